package client

import (
	"context"
	"errors"
	"math/rand/v2"
	"time"
)

const (
	firstCeiling = 250 * time.Millisecond
	lastCeiling  = 10 * time.Second
)

// backoff spaces out attempts at random, so that a crowd cut off together
// does not come back together.
type backoff struct{ ceiling time.Duration }

// next is the wait after a failure, on top of any that the server asked for.
func (b *backoff) next(failure error) time.Duration {
	b.ceiling = min(max(2*b.ceiling, firstCeiling), lastCeiling)
	wait := rand.N(b.ceiling)
	if refused, ok := errors.AsType[*Error](failure); ok {
		wait += refused.RetryAfter
	}
	return wait
}

func (b *backoff) wait(ctx context.Context, failure error) error {
	select {
	case <-time.After(b.next(failure)):
		return nil
	case <-ctx.Done():
		return context.Cause(ctx)
	}
}
