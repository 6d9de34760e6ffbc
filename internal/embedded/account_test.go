package embedded

import (
	"os"
	"path/filepath"
	"testing"
)

// A plain copy belongs to whoever made it, root included, and has loose modes.
func TestCopyOfADataDirectoryStarts(t *testing.T) {
	t.Parallel()
	original, copied := dataPath(t, "original"), dataPath(t, "copy")
	d := open(t, original)
	pg := must(d.StartPostgres(t.Context(), quiet))(t)
	must(connect(t, pg.URL()).Exec(t.Context(), "CREATE TABLE kept AS SELECT 7 AS goals"))(t)
	check(t, d.Close())
	check(t, os.CopyFS(filepath.Join(copied, "postgres"), os.DirFS(filepath.Join(original, "postgres"))))

	pg = must(open(t, copied).StartPostgres(t.Context(), quiet))(t)
	if got := ask(t, connect(t, pg.URL()), "SELECT goals FROM kept"); got != "7" {
		t.Errorf("goals = %s in the copy", got)
	}
}
