package realtime

import (
	"context"
	"log/slog"
	"maps"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"scorehub/hub"
	"scorehub/internal/model"
	"scorehub/store"
)

const (
	checkEvery  = time.Second
	settleLimit = 250 * time.Millisecond
	catchUpWait = 3 * time.Second
)

// Config is what a [Feed] is made from.
type Config struct {
	Store     *store.Store
	Redis     *Redis // nil runs as during a Redis outage
	Standings Standings
	Hub       hub.Options
	Log       *slog.Logger
}

// Stats are a feed's running totals and present states.
type Stats struct {
	Relayed, SetAside uint64 // outbox rows
	Repairs           uint64 // topics that a check found behind
	DatabaseUp        bool
	Listening         bool
}

// Feed keeps one node's hub equal to the database.
type Feed struct {
	store *store.Store
	hub   *hub.Hub
	relay *relay
	bus   *bus // nil without Redis

	repairs  atomic.Uint64
	doubt    chan struct{}
	mu       sync.Mutex
	doubtful map[string]struct{} // topics to check now
}

// NewFeed returns a feed with a hub of its own. Both need to be run.
func NewFeed(c Config) *Feed {
	f := &Feed{store: c.Store, doubt: make(chan struct{}, 1), doubtful: map[string]struct{}{}}
	f.hub = hub.New(source{f}, c.Hub)
	f.relay = &relay{
		store: c.Store, standings: c.Standings, deliver: f.deliver, log: c.Log,
		wake: make(chan struct{}, 1), settled: make(chan struct{}),
		database: health{log: c.Log, lost: "the outbox cannot be relayed; spectators keep the scores that they have", regain: "the outbox is being relayed again"},
		listener: health{log: c.Log, lost: "LISTEN is down; changes made outside the server are found by polling", regain: "LISTEN is back"},
	}
	if c.Redis != nil {
		f.bus = newBus(c.Redis, f.hub.Publish, f.checkSoon)
	}
	return f
}

// Hub returns the hub that the feed fills.
func (f *Feed) Hub() *hub.Hub { return f.hub }

// Run works until ctx ends.
func (f *Feed) Run(ctx context.Context) {
	var work sync.WaitGroup
	work.Go(func() { f.relay.run(ctx) })
	work.Go(func() { f.relay.listen(ctx) })
	work.Go(func() { f.watch(ctx) })
	work.Go(func() { f.reportAudiences(ctx) })
	if f.bus != nil {
		work.Go(func() { f.bus.run(ctx) })
	}
	work.Wait()
}

// Settle waits, briefly and without a query, until the writes that this node has
// acknowledged are in its hub. Someone who writes and then subscribes thus finds
// their write in the snapshot.
func (f *Feed) Settle(ctx context.Context) { f.relay.await(ctx, settleLimit) }

// Stats returns the feed's figures.
func (f *Feed) Stats() Stats {
	return Stats{
		Relayed: f.relay.rows.Load(), SetAside: f.relay.setAside.Load(), Repairs: f.repairs.Load(),
		DatabaseUp: !f.relay.database.down.Load(), Listening: !f.relay.listener.down.Load(),
	}
}

// deliver hands committed changes to this node's hub, and then to the others.
func (f *Feed) deliver(committed []store.TopicChange) {
	changes := make([]hub.Change, 0, len(committed))
	for _, c := range committed {
		if c.Removed {
			f.hub.Refresh(c.Topic) // other nodes find out by their next check
			continue
		}
		changes = append(changes, hubChange(c))
		f.hub.Publish(changes[len(changes)-1])
	}
	if f.bus != nil && len(changes) > 0 {
		f.bus.send(changes)
	}
}

func hubChange(c store.TopicChange) hub.Change {
	entries := make([]hub.Entry, len(c.Entries))
	for i, e := range c.Entries {
		entries[i] = hub.Entry(e)
	}
	return hub.Change{
		Position: hub.Position{Topic: c.Topic, Epoch: c.Epoch, Seq: c.Seq},
		After:    c.After, Floor: c.Floor, Entries: entries, Restricted: !c.Public, Group: c.TournamentID,
	}
}

// checkSoon is for a topic whose messages may have been missed until now.
func (f *Feed) checkSoon(topic string) {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.doubtful[topic] = struct{}{}
	signal(f.doubt)
}

// watch compares the hub with the database. It is what finds a lost message that
// no later one gives away.
func (f *Feed) watch(ctx context.Context) {
	ticker := time.NewTicker(checkEvery)
	defer ticker.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
			f.check(ctx, f.hub.Positions())
		case <-f.doubt:
			f.mu.Lock()
			topics := slices.Collect(maps.Keys(f.doubtful))
			clear(f.doubtful)
			f.mu.Unlock()
			if len(topics) > 0 {
				f.check(ctx, f.hub.Positions(topics...))
			}
		}
	}
}

func (f *Feed) check(ctx context.Context, before []hub.Position) {
	var topics []string
	was := map[string]uint64{}
	for _, p := range before {
		if p.Seq > 0 {
			topics, was[p.Topic] = append(topics, p.Topic), p.Seq
		}
	}
	if len(topics) == 0 {
		return
	}
	epoch, heads, err := f.store.TopicHeads(ctx, topics)
	if err != nil {
		return // the relay reports an outage
	}
	for _, now := range f.hub.Positions(topics...) {
		// Behind the database; or ahead of it even before it was asked, as after a restore.
		if head := heads[now.Topic]; now.Seq > 0 && (now.Epoch != epoch || now.Seq < head || was[now.Topic] > head) {
			f.repairs.Add(1)
			f.hub.Refresh(now.Topic)
		}
	}
}

// source is the feed as its hub sees it.
type source struct{ *Feed }

func (s source) Load(ctx context.Context, from hub.Position) (hub.Change, error) {
	caughtUp := true
	if from.Seq == 0 { // the topic of something just created may still be in the outbox
		s.relay.ask()
		caughtUp = s.relay.await(ctx, catchUpWait)
	}
	c, err := s.store.LoadTopic(ctx, from.Topic, from.Epoch, from.Seq)
	switch {
	case err != nil:
		return hub.Change{}, err
	case c.Removed && !caughtUp:
		return hub.Change{}, model.Unavailable.Errorf("the server is still publishing earlier changes; subscribe again in a moment")
	case c.Removed:
		return hub.Change{}, hub.ErrNoTopic
	}
	return hubChange(c), nil
}

func (s source) Hold(topic string, held bool) {
	if s.bus != nil {
		s.bus.hold(topic, held)
	}
}
