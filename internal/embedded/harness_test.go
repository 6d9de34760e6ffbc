package embedded

import (
	"context"
	"log/slog"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"
	goredis "github.com/redis/go-redis/v9"
	"go.uber.org/goleak"
)

func TestMain(m *testing.M) {
	if path := os.Getenv(ownerVariable); path != "" {
		runOwner(path)
	}
	goleak.VerifyTestMain(m)
}

var quiet = slog.New(slog.DiscardHandler)

func must[T any](value T, err error) func(*testing.T) T {
	return func(t *testing.T) T {
		t.Helper()
		check(t, err)
		return value
	}
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantError(t *testing.T, err error, parts ...string) {
	t.Helper()
	if err == nil {
		t.Fatalf("no error; want one that says %q", parts)
	}
	for _, part := range parts {
		if !strings.Contains(err.Error(), part) {
			t.Errorf("error does not say %q:\n%v", part, err)
		}
	}
}

// shortTemp returns a folder of mode 0700 whose path leaves room for a socket.
func shortTemp(t *testing.T) string {
	t.Helper()
	path := must(os.MkdirTemp("/tmp", "embedded"))(t)
	t.Cleanup(func() { check(t, os.RemoveAll(path)) })
	return path
}

func open(t *testing.T, path string) *Dir {
	t.Helper()
	d := must(Open(path))(t)
	t.Cleanup(func() { check(t, d.Close()) })
	return d
}

func write(t *testing.T, path, text string) {
	t.Helper()
	check(t, os.MkdirAll(filepath.Dir(path), 0o755))
	check(t, os.WriteFile(path, []byte(text), 0o755))
}

func connect(t *testing.T, url string) *pgx.Conn {
	t.Helper()
	conn := must(pgx.Connect(t.Context(), url))(t)
	t.Cleanup(func() { conn.Close(context.Background()) })
	return conn
}

func ask(t *testing.T, conn *pgx.Conn, query string) string {
	t.Helper()
	var answer string
	check(t, conn.QueryRow(t.Context(), "SELECT ("+query+")::text").Scan(&answer))
	return answer
}

func dialRedis(t *testing.T, url string) *goredis.Client {
	t.Helper()
	client := goredis.NewClient(must(goredis.ParseURL(url))(t))
	t.Cleanup(func() { client.Close() })
	return client
}

// eventually polls for a change in another process, which gives no signal.
func eventually(t *testing.T, what string, done func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !done(); time.Sleep(pollInterval) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting until %s", what)
		}
	}
}
