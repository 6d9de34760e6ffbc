package hub

import (
	"context"
	"sync"
	"sync/atomic"
	"time"
)

// yieldEvery is about the longest that a sweep keeps a reply or a ping waiting.
const yieldEvery = time.Millisecond

// sweeper writes to its share of the connections.
type sweeper struct {
	index    int
	wake     chan struct{}
	messages atomic.Uint64 // sent to its connections
	_        [64]byte      // keeps the counters of two sweepers on different cache lines

	mu    sync.Mutex
	dirty []*topic // changed since this sweeper last gathered their audience
}

// audience is one sweeper's subscribers of one topic.
type audience struct {
	subs  []*subscription
	dirty bool
}

// announce has every subscriber of t brought up to date soon.
func (h *Hub) announce(t *topic) {
	for _, s := range h.sweepers {
		s.mu.Lock()
		if a := &t.audience[s.index]; len(a.subs) > 0 && !a.dirty {
			a.dirty = true
			s.dirty = append(s.dirty, t)
			select {
			case s.wake <- struct{}{}:
			default:
			}
		}
		s.mu.Unlock()
	}
}

func (s *sweeper) run(ctx context.Context) {
	others := newYielder()
	defer others.close()
	var behind []*Conn
	scratch := make([][]byte, 0, MaxTopics)
	for pass := uint64(1); ; pass++ {
		select {
		case <-s.wake:
		case <-ctx.Done():
			return
		}
		behind = s.gather(behind[:0], pass)
		yieldAt := time.Now().Add(yieldEvery)
		for i, c := range behind {
			if i%16 == 15 && time.Now().After(yieldAt) {
				// It then works as long as it waited, so a busy process cannot starve it.
				began := time.Now()
				others.yield()
				yieldAt = time.Now().Add(max(yieldEvery, time.Since(began)))
			}
			c.mu.Lock()
			c.flush(scratch)
			c.mu.Unlock()
		}
		clear(behind)
		clear(scratch[:cap(scratch)])
	}
}

// gather lists the connections that hold a dirty topic, each once.
func (s *sweeper) gather(behind []*Conn, pass uint64) []*Conn {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, t := range s.dirty {
		a := &t.audience[s.index]
		a.dirty = false
		for _, sub := range a.subs {
			if c := sub.conn; c.gathered != pass {
				c.gathered = pass
				behind = append(behind, c)
			}
		}
	}
	clear(s.dirty)
	s.dirty = s.dirty[:0]
	return behind
}

func (s *sweeper) join(sub *subscription) {
	s.mu.Lock()
	defer s.mu.Unlock()
	a := &sub.topic.audience[s.index]
	sub.slot = len(a.subs)
	a.subs = append(a.subs, sub)
}

func (s *sweeper) leave(sub *subscription) {
	s.mu.Lock()
	defer s.mu.Unlock()
	a := &sub.topic.audience[s.index]
	last := len(a.subs) - 1
	a.subs[sub.slot], a.subs[last].slot = a.subs[last], sub.slot
	a.subs[last] = nil
	a.subs = a.subs[:last]
}

func (s *sweeper) appendAudience(conns []*Conn, t *topic) []*Conn {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, sub := range t.audience[s.index].subs {
		conns = append(conns, sub.conn)
	}
	return conns
}
