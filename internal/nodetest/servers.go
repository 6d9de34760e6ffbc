// Package nodetest starts real nodes for tests, each on a database of its own in a
// real PostgreSQL, beside a real Redis. If either is not installed, the tests fail.
package nodetest

import (
	"context"
	"fmt"
	"log/slog"
	"net/url"
	"os"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/jackc/pgx/v5"
	"go.uber.org/goleak"

	"scorehub/internal/embedded"
	"scorehub/store"
)

// shared is the one PostgreSQL and Redis of a test binary, started on first use.
var shared struct {
	once            sync.Once
	err             error
	path            string
	dir             *embedded.Dir
	postgres, redis string
	databases       atomic.Int64
}

// Main is a package's TestMain. It fails the run if any goroutine is left.
func Main(m *testing.M) {
	code := m.Run()
	if shared.dir != nil {
		_ = shared.dir.Close()
	}
	_ = os.RemoveAll(shared.path)
	if err := goleak.Find(); code == 0 && err != nil {
		fmt.Fprintln(os.Stderr, err)
		code = 1
	}
	os.Exit(code)
}

func startShared() (err error) {
	ctx, quiet := context.Background(), slog.New(slog.DiscardHandler)
	if shared.path, err = os.MkdirTemp("", "scorehub-test-"); err != nil {
		return err
	}
	if shared.dir, err = embedded.Open(shared.path + "/data"); err != nil {
		return err
	}
	if err := os.Chmod(shared.path, 0o711); err != nil {
		return err
	}
	postgres, err := shared.dir.StartPostgres(ctx, quiet)
	if err != nil {
		return err
	}
	redis, err := shared.dir.StartRedis(ctx, quiet)
	if err != nil {
		return err
	}
	shared.postgres, shared.redis = postgres.URL(), redis.URL()
	template, err := store.Open(ctx, shared.postgres)
	if err == nil {
		template.Close()
	}
	return err
}

func useShared(t testing.TB) {
	t.Helper()
	shared.once.Do(func() { shared.err = startShared() })
	if shared.err != nil {
		t.Fatalf("starting PostgreSQL and Redis (scripts/setup.sh test installs them): %v", shared.err)
	}
}

// RedisURL returns the address of the shared Redis.
func RedisURL(t testing.TB) string {
	t.Helper()
	useShared(t)
	return shared.redis
}

// Database returns the URL of a new, migrated database.
func Database(t testing.TB) string {
	t.Helper()
	return newDatabase(t, "scorehub")
}

// EmptyDatabase returns the URL of a new database with no schema.
func EmptyDatabase(t testing.TB) string {
	t.Helper()
	return newDatabase(t, "template0")
}

func newDatabase(t testing.TB, template string) string {
	t.Helper()
	useShared(t)
	name := fmt.Sprintf("test_%d", shared.databases.Add(1))
	Administer(t, "CREATE DATABASE "+name+" TEMPLATE "+template)
	return databaseURL(name)
}

// Administer runs a statement as the superuser, outside any test's database.
func Administer(t testing.TB, sql string) {
	t.Helper()
	useShared(t)
	ctx := context.Background()
	conn, err := pgx.Connect(ctx, databaseURL("postgres"))
	if err != nil {
		t.Fatal(err)
	}
	defer conn.Close(ctx)
	if _, err := conn.Exec(ctx, sql); err != nil {
		t.Fatalf("%s: %v", sql, err)
	}
}

func databaseURL(name string) string {
	u, _ := url.Parse(shared.postgres) // embedded made it
	u.Path = "/" + name
	return u.String()
}
