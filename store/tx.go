package store

import (
	"context"
	"errors"
	"strconv"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/pgxpool"

	"scorehub/internal/model"
)

// Time limits on a transaction, from the wait for a connection to the commit.
const (
	requestTimeout = 5 * time.Second
	bulkTimeout    = 2 * time.Minute
)

const (
	briefLockWait    = 100 * time.Millisecond
	lockNotAvailable = "55P03"
)

// Tx is one transaction. Statements are queued and travel together when an
// answer is needed, so a read followed by any number of writes and the commit
// takes two round trips. An error of a queued write therefore comes from a
// later read, or from the commit.
type Tx struct {
	ctx     context.Context
	conn    *pgxpool.Conn
	batch   *pgx.Batch
	changed bool // may have filled the outbox

	afterCommit func()

	caller model.Caller
	user   model.User
	// signedIn is nil for a stranger, and otherwise filled by the first round trip.
	signedIn *row
}

// As runs fn in a transaction with the caller's rights, and commits unless fn
// fails. A caller whose sign-in has ended is refused by the first read. fn may be
// run twice, the first time without effect.
func (s *Store) As(ctx context.Context, caller model.Caller, fn func(*Tx) error) error {
	return s.as(ctx, caller, requestTimeout, fn)
}

// BulkAs is [Store.As] with time enough for work on a whole tournament.
func (s *Store) BulkAs(ctx context.Context, caller model.Caller, fn func(*Tx) error) error {
	return s.as(ctx, caller, bulkTimeout, fn)
}

// as gives a locked row only a moment. If that is not enough it starts again as
// one of the few that may wait, so that a lock cannot take every connection.
func (s *Store) as(ctx context.Context, caller model.Caller, timeout time.Duration, fn func(*Tx) error) error {
	deadline := time.Now().Add(timeout)
	err := s.attempt(ctx, caller, timeout, briefLockWait, fn)
	if pg, ok := errors.AsType[*pgconn.PgError](err); !ok || pg.Code != lockNotAvailable {
		return err
	}
	select {
	case s.lockWaiters <- struct{}{}:
		defer func() { <-s.lockWaiters }()
	case <-time.After(time.Until(deadline)):
		return err
	}
	return s.attempt(ctx, caller, timeout, max(time.Until(deadline)-briefLockWait, briefLockWait), fn)
}

func (s *Store) attempt(ctx context.Context, caller model.Caller, timeout, lockWait time.Duration, fn func(*Tx) error) error {
	return s.transact(ctx, s.requests, timeout, func(tx *Tx) error {
		// The idle limit frees the rows that a frozen node has locked.
		tx.queue(`SELECT set_config('role', 'scorehub_app', true), set_config('app.current_user_id', $1, true),
			set_config('app.wakes_relay', 'on', true), set_config('idle_in_transaction_session_timeout', $2, true),
			set_config('lock_timeout', $3, true)`,
			caller.UserID, strconv.FormatInt(timeout.Milliseconds(), 10), strconv.FormatInt(lockWait.Milliseconds(), 10))
		tx.caller = caller
		if caller.UserID != "" {
			tx.signedIn = tx.queueRow(`SELECT `+userColumns+` FROM users
				WHERE id = $1 AND active AND EXISTS (SELECT FROM sessions WHERE id = $2)`, caller.UserID, caller.SessionID).
				into(userFields(&tx.user)...)
		}
		return fn(tx)
	})
}

func (s *Store) asOwner(ctx context.Context, pool *pgxpool.Pool, fn func(*Tx) error) error {
	return s.transact(ctx, pool, requestTimeout, fn)
}

func (s *Store) transact(ctx context.Context, pool *pgxpool.Pool, timeout time.Duration, fn func(*Tx) error) error {
	// A caller who hangs up does not cancel the work: pgx would close the
	// connection, and a phone with a poor signal should not cost us one.
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), timeout)
	defer cancel()
	conn, err := pool.Acquire(ctx)
	if err != nil {
		return unavailable(err)
	}
	defer conn.Release() // closes a connection that is still in a transaction

	tx := &Tx{ctx: ctx, conn: conn, batch: &pgx.Batch{}}
	tx.queue(`BEGIN ISOLATION LEVEL READ COMMITTED`)
	if err = fn(tx); err == nil {
		tx.queue(`COMMIT`)
		if err = tx.flush(); err == nil && tx.afterCommit != nil {
			tx.afterCommit()
		}
		if tx.changed { // even after an error, which may have followed the commit
			s.writes.Add(1)
			select {
			case s.wrote <- struct{}{}:
			default:
			}
		}
	}
	if conn.Conn().PgConn().TxStatus() != 'I' {
		_, _ = conn.Exec(ctx, `ROLLBACK`) // Release covers a failure
	}
	return refusal(err)
}

// User returns the caller's account as it is now; the zero User for a stranger.
func (tx *Tx) User() (model.User, error) {
	if tx.signedIn != nil && !tx.signedIn.found {
		if err := tx.flush(); err != nil {
			return model.User{}, err
		}
	}
	return tx.user, nil
}

// flush sends the queued statements and runs their callbacks.
func (tx *Tx) flush() error {
	batch := tx.batch
	tx.batch = &pgx.Batch{}
	if err := tx.conn.SendBatch(tx.ctx, batch).Close(); err != nil {
		return err
	}
	if tx.signedIn != nil && !tx.signedIn.found {
		return model.Unauthenticated.Errorf("this sign-in has ended; sign in again")
	}
	return nil
}

func (tx *Tx) queue(sql string, args ...any) *pgx.QueuedQuery {
	return tx.batch.Queue(sql, args...)
}

// queueChange queues a statement whose triggers fill the outbox.
func (tx *Tx) queueChange(sql string, args ...any) {
	tx.changed = true
	tx.queue(sql, args...)
}

// Describe says what the versions written from here on are to record.
func (tx *Tx) Describe(action model.Action, note string) {
	tx.queue(`SELECT set_config('app.action', $1, true), set_config('app.note', $2, true)`, string(action), note)
}

// row is a queued query for one row that may be missing.
type row struct {
	query *pgx.QueuedQuery
	found bool
}

func (tx *Tx) queueRow(sql string, args ...any) *row {
	return &row{query: tx.queue(sql, args...)}
}

func (r *row) into(fields ...any) *row {
	r.query.QueryRow(func(row pgx.Row) error {
		err := row.Scan(fields...)
		r.found = err == nil
		if errors.Is(err, pgx.ErrNoRows) {
			return nil
		}
		return err
	})
	return r
}

// queueRows queues a query whose rows go to *list, which is then never nil.
func queueRows[T any](tx *Tx, list *[]T, scan pgx.RowToFunc[T], sql string, args ...any) {
	tx.queue(sql, args...).Query(func(rows pgx.Rows) (err error) {
		*list, err = pgx.CollectRows(rows, scan)
		return err
	})
}

// scanFields makes a row scanner from a function that lists a value's fields.
func scanFields[T any](fields func(*T) []any) pgx.RowToFunc[T] {
	return func(row pgx.CollectableRow) (value T, err error) {
		err = row.Scan(fields(&value)...)
		return value, err
	}
}

// listPage returns one page of "SELECT columns FROM from ORDER BY order", and
// the length of the whole list.
func listPage[T any](tx *Tx, scan pgx.RowToFunc[T], columns, from, order string, page model.Page, args ...any) (list []T, total int, err error) {
	n := len(args)
	tx.queueRow(`SELECT count(*) FROM `+from, args...).into(&total)
	queueRows(tx, &list, scan,
		`SELECT `+columns+` FROM `+from+` ORDER BY `+order+` LIMIT $`+strconv.Itoa(n+1)+` OFFSET $`+strconv.Itoa(n+2),
		append(args[:n:n], page.Limit, page.Offset)...)
	err = tx.flush()
	return list, total, err
}

// column gives one field of every item, as an array parameter for unnest.
func column[T, F any](items []T, field func(*T) F) []F {
	values := make([]F, len(items))
	for i := range items {
		values[i] = field(&items[i])
	}
	return values
}

// ref joins the two columns of an outer join.
func ref(id, name *string) *model.Ref {
	if id == nil || name == nil {
		return nil
	}
	return &model.Ref{ID: *id, Name: *name}
}
