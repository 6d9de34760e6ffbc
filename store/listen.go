package store

import (
	"context"
	"errors"
	"time"

	"github.com/jackc/pgx/v5"
)

// listenQuiet is how long the listening connection may be silent before it is pinged.
const listenQuiet = 3 * time.Second

// Listen calls listening once it is, and then notified whenever someone other
// than a server fills the outbox. It returns when ctx ends or the connection fails.
func (s *Store) Listen(ctx context.Context, listening, notified func()) error {
	conn, err := pgx.ConnectConfig(ctx, s.readPath.Config().ConnConfig)
	if err != nil {
		return err
	}
	within := func(ctx context.Context, limit time.Duration, do func(context.Context) error) error {
		ctx, cancel := context.WithTimeout(ctx, limit)
		defer cancel()
		return do(ctx)
	}
	defer within(context.WithoutCancel(ctx), time.Second, conn.Close) //nolint:errcheck // nothing is left to do with it

	if err := within(ctx, connectTimeout, func(ctx context.Context) error {
		_, err := conn.Exec(ctx, `LISTEN scorehub_outbox`)
		return err
	}); err != nil {
		return err
	}
	listening()
	for {
		err := within(ctx, listenQuiet, func(ctx context.Context) error {
			_, err := conn.WaitForNotification(ctx)
			return err
		})
		if errors.Is(err, context.DeadlineExceeded) {
			err = within(ctx, connectTimeout, conn.Ping)
		} else if err == nil {
			notified()
		}
		if err != nil {
			return err
		}
	}
}
