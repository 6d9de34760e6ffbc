// Package baseline measures what PostgreSQL can do with nothing in front of it.
package baseline

import (
	"context"
	"fmt"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"
)

const table = `
CREATE TABLE IF NOT EXISTS baseline (id int PRIMARY KEY, score int NOT NULL DEFAULT 0);
INSERT INTO baseline SELECT generate_series(0, 999) ON CONFLICT DO NOTHING`

var transactionRate = regexp.MustCompile(`(?m)^tps = ([0-9.]+)`)

func connect(ctx context.Context, url string) (*pgx.Conn, error) {
	conn, err := pgx.Connect(ctx, url)
	if err != nil {
		return nil, err
	}
	if _, err := conn.Exec(ctx, table); err != nil {
		_ = conn.Close(ctx) // err is the one to report
		return nil, err
	}
	return conn, nil
}

// Commits times n prepared updates of one row, each its own transaction, one
// every gap. A processor and a disk that have gone idle answer more slowly, so
// the gap must be the one that the server under test is given.
func Commits(ctx context.Context, url string, n int, gap time.Duration) ([]time.Duration, error) {
	conn, err := connect(ctx, url)
	if err != nil {
		return nil, err
	}
	defer func() { _ = conn.Close(ctx) }()
	if _, err := conn.Prepare(ctx, "update", "UPDATE baseline SET score = score + 1 WHERE id = $1"); err != nil {
		return nil, err
	}
	ticker := time.NewTicker(gap)
	defer ticker.Stop()
	took := make([]time.Duration, n)
	for i := range took {
		<-ticker.C
		began := time.Now()
		if _, err := conn.Exec(ctx, "update", 0); err != nil {
			return nil, err
		}
		took[i] = time.Since(began)
	}
	return took, nil
}

// Pgbench returns the updates a second of at most 1,000 clients that each
// update a row of their own, with prepared statements.
func Pgbench(ctx context.Context, url string, clients, seconds int) (float64, error) {
	conn, err := connect(ctx, url)
	if err != nil {
		return 0, err
	}
	if err := conn.Close(ctx); err != nil {
		return 0, err
	}
	cmd := exec.CommandContext(ctx, "pgbench", "--no-vacuum", "--protocol=prepared", "--file=-", "--jobs=2",
		"--client="+strconv.Itoa(clients), "--time="+strconv.Itoa(seconds), url)
	cmd.Stdin = strings.NewReader("UPDATE baseline SET score = score + 1 WHERE id = :client_id;\n")
	out, err := cmd.CombinedOutput()
	if err != nil {
		return 0, fmt.Errorf("pgbench: %w: %s", err, out)
	}
	rate := transactionRate.FindSubmatch(out)
	if rate == nil {
		return 0, fmt.Errorf("pgbench gave no rate: %s", out)
	}
	return strconv.ParseFloat(string(rate[1]), 64)
}
