package embedded

import (
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"testing"
)

func TestSecondOpenIsRefusedUntilClose(t *testing.T) {
	t.Parallel()
	path := filepath.Join(shortTemp(t), "new", "data")
	first := open(t, path)
	_, err := Open(path)
	wantError(t, err, path, "pid "+strconv.Itoa(os.Getpid()))

	open(t, filepath.Join(path, "demo"))

	check(t, first.Close())
	open(t, path)
	_, err = first.StartRedis(t.Context(), quiet)
	wantError(t, err, "is closed")
}

func TestOpenNamesAPathThatIsNoFolder(t *testing.T) {
	t.Parallel()
	path := filepath.Join(shortTemp(t), "file")
	write(t, path, "text")
	_, err := Open(path)
	wantError(t, err, path, "not a directory")
}

func TestDefaultDirFollowsTheUser(t *testing.T) {
	t.Setenv("HOME", "/home/ann")
	underHome := "/home/ann/.local/share/scorehub"
	if runtime.GOOS == "darwin" {
		underHome = "/home/ann/Library/Application Support/scorehub"
	}
	for xdg, want := range map[string]string{"": underHome, "relative": underHome, "/data": "/data/scorehub"} {
		if os.Geteuid() == 0 {
			want = "/var/lib/scorehub"
		}
		t.Setenv("XDG_DATA_HOME", xdg)
		if got := must(DefaultDir())(t); got != want {
			t.Errorf("with XDG_DATA_HOME=%q: %s, want %s", xdg, got, want)
		}
	}
}

func TestFoldersThatAreNotOursAreLeftAlone(t *testing.T) {
	t.Parallel()
	path := shortTemp(t)
	files := []string{filepath.Join(path, "run", "notes.txt"), filepath.Join(path, "postgres", "notes.txt")}
	for _, file := range files {
		write(t, file, "mine")
	}
	d := open(t, path)
	_, err := d.StartRedis(t.Context(), quiet)
	wantError(t, err, filepath.Join(path, "run"), "notes.txt")
	_, err = d.StartPostgres(t.Context(), quiet)
	wantError(t, err, filepath.Join(path, "postgres"), "no PG_VERSION")
	check(t, d.Close())
	for _, file := range files {
		if text := must(os.ReadFile(file))(t); string(text) != "mine" {
			t.Errorf("%s now holds %q", file, text)
		}
	}
}
