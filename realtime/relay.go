package realtime

import (
	"context"
	"log/slog"
	"sync"
	"sync/atomic"
	"time"

	"scorehub/internal/model"
	"scorehub/store"
)

const (
	batchRows     = 500
	pollEvery     = 500 * time.Millisecond // backs up NOTIFY, and a node that died after its commit
	setAsideFor   = 30 * time.Second
	relistenAfter = time.Second
)

// A batch costs much the same however small it is, so under steady load the relay
// rests until it has worked only a share of the time, and its batches grow. It
// rests only if writes came while it worked, and the slack lets a short burst go at once.
const (
	relayShare = 10 // one part in
	maxRest    = 80 * time.Millisecond
	restSlack  = 100 * time.Millisecond
)

// relay drains the outbox into topics.
type relay struct {
	store     *store.Store
	standings Standings
	deliver   func([]store.TopicChange)
	log       *slog.Logger
	wake      chan struct{}

	database, listener health
	rows, setAside     atomic.Uint64

	// A ticket is the number of reasons to drain that there have been so far.
	asked   atomic.Uint64
	mu      sync.Mutex
	served  uint64        // the ticket when the last finished drain began
	settled chan struct{} // closed and replaced when served is set
}

func (r *relay) ticket() uint64 { return r.store.Writes() + r.asked.Load() }

func (r *relay) ask() {
	r.asked.Add(1)
	signal(r.wake)
}

// await reports whether all that had been asked for was attempted within the limit.
func (r *relay) await(ctx context.Context, limit time.Duration) bool {
	ticket := r.ticket()
	var timeout <-chan time.Time
	for {
		r.mu.Lock()
		served, settled := r.served, r.settled
		r.mu.Unlock()
		if served >= ticket {
			return true
		}
		if timeout == nil {
			timeout = time.After(limit)
		}
		select {
		case <-settled:
		case <-timeout:
			return false
		case <-ctx.Done():
			return false
		}
	}
}

func (r *relay) run(ctx context.Context) {
	poll := time.NewTicker(pollEvery)
	defer poll.Stop()
	var writes uint64      // of this node, as of the last round
	var owed time.Duration // from lastStarted, until the work so far has been a fair share
	var lastStarted time.Time
	for ctx.Err() == nil {
		ticket, started := r.ticket(), time.Now()
		due, err := r.store.Writes() != writes, error(nil)
		if writes = r.store.Writes(); !due {
			due, err = r.store.OutboxDue(ctx)
		}
		if due {
			err = r.drain(ctx)
		}
		if ctx.Err() == nil {
			r.database.observe(err)
		}
		r.mu.Lock()
		r.served = ticket
		close(r.settled)
		r.settled = make(chan struct{})
		r.mu.Unlock()

		owed = min(max(owed-started.Sub(lastStarted), 0)+relayShare*time.Since(started), restSlack+maxRest)
		lastStarted = started
		if rest := owed - restSlack; rest > 0 && r.store.Writes() != writes {
			pause(ctx, rest)
		}
		select {
		case <-r.store.Wrote():
		case <-r.wake:
		case <-poll.C:
		case <-ctx.Done():
		}
	}
}

// drain relays until a batch is not full. When one fails for a reason of its own,
// smaller ones find the row to blame, which is set aside so that it blocks nothing.
func (r *relay) drain(ctx context.Context) error {
	for limit := batchRows; ctx.Err() == nil; {
		changes, taken, err := r.store.Relay(ctx, limit, func(batch *store.Batch) (*store.Rendering, error) {
			return render(batch, r.standings)
		})
		switch {
		case err == nil:
			r.rows.Add(uint64(len(taken)))
			r.deliver(changes)
			if len(taken) < limit {
				return nil
			}
			limit = min(2*limit, batchRows)
		case model.CodeOf(err) == model.Unavailable, len(taken) == 0:
			return err
		case len(taken) > 1:
			limit = len(taken) / 2
		default:
			kind, id, asideErr := r.store.SetAside(ctx, taken[0], err.Error(), setAsideFor)
			if asideErr != nil {
				return asideErr
			}
			r.setAside.Add(1)
			r.log.Error("a change cannot be published and is set aside; correct the row and it will be",
				"kind", kind, "id", id, "error", err)
		}
	}
	return nil
}

func (r *relay) listen(ctx context.Context) {
	for {
		err := r.store.Listen(ctx, func() {
			r.listener.observe(nil)
			r.ask() // for what was written while nobody listened
		}, r.ask)
		if ctx.Err() != nil {
			return
		}
		r.listener.observe(err)
		pause(ctx, relistenAfter)
	}
}
