package hub

import (
	"cmp"
	"container/list"
	"encoding/json"
	"slices"
	"strconv"
	"sync"
	"sync/atomic"
	"time"
)

const (
	// maxTombstones bounds a topic's memory of removed keys. A cursor from before
	// the oldest that is kept gets a snapshot.
	maxTombstones = 10_000
	// maxCachedFrames bounds the frames shared at one sequence number. Subscribers
	// of one sweep stand at only a few different places.
	maxCachedFrames = 8
)

// topic is one topic's documents and subscribers.
type topic struct {
	name  string
	group string // set by the first load, before anyone subscribes
	// audience has each sweeper's share of the subscribers, under that sweeper's mu.
	audience []audience
	// revision rises whenever subscribers have something new to be sent.
	revision atomic.Uint64
	// lastStep lets the next subscriber in the same place go on without taking mu.
	lastStep atomic.Pointer[step]

	// Under Hub.mu.
	holders   int
	idleSince time.Duration

	mu         sync.Mutex
	epoch      string
	mark       string // of its cursors
	seq, floor uint64 // seq is zero until the first load
	history    uint64 // rises when the contents are replaced; older positions then mean nothing
	restricted bool
	gone       bool
	entries    map[string]*entry
	documents  list.List // of *entry, by seq
	tombstones list.List // of *entry, by seq
	frames     []cachedFrame
	loader
}

type entry struct {
	key     string
	seq     uint64
	encoded []byte // "key":document
	in      *list.List
	element *list.Element
}

// step is one subscriber's way from a place in an unrestricted topic to its head.
type step struct {
	revision, history, from, to uint64
	frame                       frame
}

type cachedFrame struct {
	since uint64 // zero for the snapshot
	frame frame
}

// apply takes in a change that starts at or before t.seq. t.mu is held.
func (t *topic) apply(c Change) {
	entries := c.Entries
	bySeq := func(a, b Entry) int { return cmp.Compare(a.Seq, b.Seq) }
	if !slices.IsSortedFunc(entries, bySeq) {
		entries = slices.SortedFunc(slices.Values(entries), bySeq)
	}
	for _, e := range entries {
		if e.Seq > t.seq {
			t.put(e)
		}
	}
	for t.tombstones.Len() > maxTombstones {
		oldest := t.tombstones.Remove(t.tombstones.Front()).(*entry)
		delete(t.entries, oldest.key)
		t.floor = oldest.seq
	}
	t.seq, t.restricted = c.Seq, c.Restricted
	clear(t.frames)
	t.frames = t.frames[:0]
	t.lastStep.Store(nil)
	t.revision.Add(1)
}

// replace takes in a whole topic. t.mu is held.
func (t *topic) replace(c Change) {
	t.epoch, t.mark, t.seq, t.floor = c.Epoch, cursorMark(c.Epoch, t.name), 0, c.Floor
	if t.history == 0 {
		t.group = c.Group
	}
	t.history++
	t.entries = make(map[string]*entry, len(c.Entries))
	t.documents.Init()
	t.tombstones.Init()
	t.apply(c)
}

func (t *topic) put(given Entry) {
	if old := t.entries[given.Key]; old != nil {
		old.in.Remove(old.element)
	}
	e, data := &entry{key: given.Key, seq: given.Seq, in: &t.documents}, given.Data
	if data == nil {
		e.in, data = &t.tombstones, []byte("null")
	}
	key, _ := json.Marshal(given.Key) // a string always encodes
	e.encoded = slices.Concat(key, []byte(":"), data)
	e.element = e.in.PushBack(e)
	t.entries[e.key] = e
}

// frameSince returns the message that brings a subscriber from since to the
// present; a since of zero gives the snapshot. t.mu is held.
func (t *topic) frameSince(since uint64) frame {
	for _, cached := range t.frames {
		if cached.since == since {
			return cached.frame
		}
	}
	kind := "snapshot"
	var members [][]byte
	if since > 0 {
		kind = "update"
		members = appendNewer(members, &t.tombstones, since)
	}
	members = appendNewer(members, &t.documents, since)
	f := topicFrame(kind, t.name, t.mark+strconv.FormatUint(t.seq, 10), members)

	if len(t.frames) == maxCachedFrames {
		// The snapshot stays, as it is the dearest to make again.
		oldest := slices.IndexFunc(t.frames, func(c cachedFrame) bool { return c.since > 0 })
		t.frames = slices.Delete(t.frames, oldest, oldest+1)
	}
	t.frames = append(t.frames, cachedFrame{since, f})
	return f
}

// appendNewer appends the entries after since, oldest first.
func appendNewer(members [][]byte, entries *list.List, since uint64) [][]byte {
	start := len(members)
	for el := entries.Back(); el != nil && el.Value.(*entry).seq > since; el = el.Prev() {
		members = append(members, el.Value.(*entry).encoded)
	}
	slices.Reverse(members[start:])
	return members
}
