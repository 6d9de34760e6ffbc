package realtime

import (
	"bytes"
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"maps"
	"os"
	"strings"
	"sync"
	"time"

	"github.com/redis/go-redis/v9"

	"scorehub/hub"
)

const (
	// maxUnsentBatches may wait for Redis. More are dropped, and repaired like any loss.
	maxUnsentBatches = 64
	busQuiet         = 3 * time.Second // of silence before a ping, and again before giving up
	resubscribeAfter = 250 * time.Millisecond
)

// bus tells other nodes of changes over Redis pub/sub, with a channel to a topic,
// so that a node hears only the topics that it holds. It may lose anything.
type bus struct {
	redis      *Redis
	sender     string // starts each of our messages, so that we skip them unread
	received   func(hub.Change)
	subscribed func(topic string)
	outgoing   chan []hub.Change

	changed chan struct{}
	mu      sync.Mutex
	held    map[string]bool
	pending map[string]bool // to subscribe to, or from, on the present connection
}

func newBus(r *Redis, received func(hub.Change), subscribed func(string)) *bus {
	return &bus{
		redis: r, sender: rand.Text(), received: received, subscribed: subscribed,
		outgoing: make(chan []hub.Change, maxUnsentBatches), changed: make(chan struct{}, 1),
		held: map[string]bool{}, pending: map[string]bool{},
	}
}

func (b *bus) send(changes []hub.Change) {
	select {
	case b.outgoing <- changes:
	default:
	}
}

func (b *bus) hold(topic string, held bool) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if held {
		b.held[topic] = true
	} else {
		delete(b.held, topic)
	}
	b.pending[topic] = held
	signal(b.changed)
}

func (b *bus) run(ctx context.Context) {
	var publishing sync.WaitGroup
	publishing.Go(func() { b.publish(ctx) })
	for ctx.Err() == nil {
		b.mu.Lock()
		b.pending = maps.Clone(b.held)
		b.mu.Unlock()
		if b.redis.Up() {
			b.subscribe(ctx)
		}
		pause(ctx, resubscribeAfter)
	}
	publishing.Wait()
}

func (b *bus) publish(ctx context.Context) {
	for {
		select {
		case <-ctx.Done():
			return
		case changes := <-b.outgoing:
			if !b.redis.Up() {
				continue
			}
			pipe := b.redis.client.Pipeline()
			for _, c := range changes {
				pipe.Publish(ctx, b.redis.prefix+c.Topic, encodeChange(b.sender, c))
			}
			_, _ = pipe.Exec(ctx) // the probe reports an outage, and the checks repair it
		}
	}
}

// subscribe keeps one connection subscribed to the held topics until it fails.
// PubSub.Channel is no use here: it hides reconnects and never waits for a pong.
func (b *bus) subscribe(ctx context.Context) {
	pubsub := b.redis.client.Subscribe(ctx)
	failed := make(chan struct{})
	go func() {
		defer close(failed)
		b.receive(ctx, pubsub)
	}()
	defer func() {
		_ = pubsub.Close() // ends receive
		<-failed
	}()
	for b.applyPending(ctx, pubsub) == nil {
		select {
		case <-b.changed:
		case <-failed:
			return
		case <-ctx.Done():
			return
		}
	}
}

func (b *bus) applyPending(ctx context.Context, pubsub *redis.PubSub) error {
	channels := map[bool][]string{}
	b.mu.Lock()
	for topic, held := range b.pending {
		channels[held] = append(channels[held], b.redis.prefix+topic)
	}
	clear(b.pending)
	b.mu.Unlock()
	if leave := channels[false]; len(leave) > 0 {
		if err := pubsub.Unsubscribe(ctx, leave...); err != nil {
			return err
		}
	}
	if join := channels[true]; len(join) > 0 {
		return pubsub.Subscribe(ctx, join...)
	}
	return nil
}

func (b *bus) receive(ctx context.Context, pubsub *redis.PubSub) {
	for pinged := false; ; {
		message, err := pubsub.ReceiveTimeout(ctx, busQuiet)
		if err != nil {
			if pinged || !errors.Is(err, os.ErrDeadlineExceeded) || pubsub.Ping(ctx) != nil {
				return
			}
			pinged = true
			continue
		}
		pinged = false
		switch m := message.(type) {
		case *redis.Subscription:
			if m.Kind == "subscribe" {
				b.subscribed(strings.TrimPrefix(m.Channel, b.redis.prefix))
			}
		case *redis.Message:
			if sender, body, _ := strings.Cut(m.Payload, "\n"); sender != b.sender {
				if c, ok := decodeChange(strings.TrimPrefix(m.Channel, b.redis.prefix), []byte(body)); ok {
					b.received(c)
				}
			}
		}
	}
}

// A message is lines: the sender, this header, then each key's document, which
// is empty for a tombstone. Documents never hold a line break.
type header struct {
	Epoch      string   `json:"epoch"`
	After      uint64   `json:"after"`
	Seq        uint64   `json:"seq"`
	Restricted bool     `json:"restricted"`
	Keys       []string `json:"keys"`
}

func encodeChange(sender string, c hub.Change) []byte {
	h := header{Epoch: c.Epoch, After: c.After, Seq: c.Seq, Restricted: c.Restricted}
	lines := make([][]byte, 2, 2+len(c.Entries))
	for _, e := range c.Entries {
		h.Keys, lines = append(h.Keys, e.Key), append(lines, e.Data)
	}
	lines[0] = []byte(sender)
	lines[1], _ = json.Marshal(h) // strings and numbers always encode
	return bytes.Join(lines, []byte("\n"))
}

func decodeChange(topic string, body []byte) (hub.Change, bool) {
	lines := bytes.Split(body, []byte("\n"))
	var h header
	if json.Unmarshal(lines[0], &h) != nil || len(h.Keys) != len(lines)-1 {
		return hub.Change{}, false
	}
	c := hub.Change{Position: hub.Position{Topic: topic, Epoch: h.Epoch, Seq: h.Seq}, After: h.After, Restricted: h.Restricted}
	for i, key := range h.Keys {
		e := hub.Entry{Key: key, Seq: h.Seq}
		if len(lines[i+1]) > 0 {
			e.Data = lines[i+1]
		}
		c.Entries = append(c.Entries, e)
	}
	return c, true
}
