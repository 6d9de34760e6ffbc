// Package store is all of scorehub's SQL, one file to a noun.
//
// A request's work runs in a [Tx], as the role scorehub_app under row-level
// security. Methods on [Store] itself run as the database's owner: they serve
// signing in, when there is no caller yet, and the read path, which acts for
// nobody. Every value is a parameter, and every call has a deadline.
package store

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"sync/atomic"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgtype"
	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/jackc/pgx/v5/stdlib"
	"github.com/pressly/goose/v3"
	"github.com/pressly/goose/v3/lock"

	"scorehub/migrations"
)

const (
	requestConnections  = 16 // unless the URL gives pool_max_conns
	readPathConnections = 3
	connectTimeout      = 3 * time.Second
)

// Store is a pool of connections to one migrated database.
type Store struct {
	requests *pgxpool.Pool
	// These are apart, so that no rush of requests or subscribers holds up the scores.
	readPath, relay *pgxpool.Pool
	// lockWaiters has a place for each request that may wait long for a lock.
	lockWaiters chan struct{}
	convoys     convoys

	writes atomic.Uint64
	wrote  chan struct{}
}

// Open connects and brings the schema up to date. Nodes that start together
// take turns at it.
func Open(ctx context.Context, url string) (*Store, error) {
	config, err := pgxpool.ParseConfig(url)
	if err != nil {
		return nil, fmt.Errorf("reading the database URL: %w", err)
	}
	if !strings.Contains(url, "pool_max_conns") {
		config.MaxConns = requestConnections
	}
	if config.ConnConfig.ConnectTimeout == 0 {
		config.ConnConfig.ConnectTimeout = connectTimeout
	}
	config.AfterConnect = func(_ context.Context, conn *pgx.Conn) error {
		conn.TypeMap().RegisterType(&pgtype.Type{
			Name: "timestamptz", OID: pgtype.TimestamptzOID, Codec: &pgtype.TimestamptzCodec{ScanLocation: time.UTC},
		})
		return nil
	}
	if err := migrate(ctx, config.ConnConfig); err != nil {
		return nil, err
	}

	pool := func(size int32) (*pgxpool.Pool, error) {
		sized := config.Copy()
		sized.MaxConns, sized.MinConns = size, min(size, sized.MinConns)
		return pgxpool.NewWithConfig(context.WithoutCancel(ctx), sized)
	}
	s := &Store{wrote: make(chan struct{}, 1), lockWaiters: make(chan struct{}, max(1, config.MaxConns/4))}
	s.convoys.idle = max(1, min(max(2, runtime.GOMAXPROCS(0)), int(config.MaxConns)/2))
	s.convoys.contended = map[string]time.Time{}
	var errs [3]error // only for a size below one
	s.requests, errs[0] = pool(config.MaxConns)
	s.readPath, errs[1] = pool(readPathConnections)
	s.relay, errs[2] = pool(1)
	return s, errors.Join(errs[:]...)
}

func migrate(ctx context.Context, config *pgx.ConnConfig) error {
	db := stdlib.OpenDB(*config)
	defer db.Close()
	if err := db.PingContext(ctx); err != nil {
		return fmt.Errorf("connecting to PostgreSQL: %w", err)
	}
	locker, err := lock.NewPostgresSessionLocker(lock.WithLockTimeout(1, 600))
	if err != nil {
		return err
	}
	provider, err := goose.NewProvider(goose.DialectPostgres, db, migrations.Files, goose.WithSessionLocker(locker))
	if err != nil {
		return err
	}
	if _, err := provider.Up(ctx); err != nil {
		return fmt.Errorf("migrating the database: %w", err)
	}
	return nil
}

// Close waits for the work in flight and closes every connection.
func (s *Store) Close() {
	s.requests.Close()
	s.readPath.Close()
	s.relay.Close()
}

// Ping reports whether the database answers.
func (s *Store) Ping(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, connectTimeout)
	defer cancel()
	return refusal(s.readPath.Ping(ctx))
}

// Writes counts the transactions of this Store that may have filled the outbox.
func (s *Store) Writes() uint64 { return s.writes.Load() }

// Wrote receives a value some time after each rise of [Store.Writes].
func (s *Store) Wrote() <-chan struct{} { return s.wrote }

// Installation is what all the nodes on one database share.
type Installation struct {
	ID         string
	SigningKey []byte
}

// Install returns the installation, making it on the first run. A database
// holds either the demo or real data for good, and is refused for the other.
func (s *Store) Install(ctx context.Context, demo bool) (Installation, error) {
	key := make([]byte, 32)
	_, _ = rand.Read(key) // never fails
	var in Installation
	var holdsDemo bool
	err := s.asOwner(ctx, s.requests, func(tx *Tx) error {
		tx.queue(`INSERT INTO installation (signing_key, demo) VALUES ($1, $2) ON CONFLICT DO NOTHING`, key, demo)
		tx.queueRow(`SELECT id, signing_key, demo FROM installation`).into(&in.ID, &in.SigningKey, &holdsDemo)
		return nil
	})
	switch {
	case err != nil:
		return in, err
	case demo && !holdsDemo:
		return in, errors.New("this database is for real data, so --demo will not touch it; give the demo an empty database, or leave out --database-url")
	case holdsDemo && !demo:
		return in, errors.New("this database holds the made-up demo; pass --demo, or give real data a database of its own")
	}
	return in, nil
}
