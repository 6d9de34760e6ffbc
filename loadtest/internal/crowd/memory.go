package crowd

import (
	"bytes"
	"hash/maphash"
)

// memoryBudget bounds the messages and steps that are remembered, in bytes.
const memoryBudget = 96 << 20

// memory keeps recent messages and the steps that they led to. Forgetting the
// oldest costs only a second parse, should it come again.
type memory struct {
	catalog  *catalog
	pong     func([]byte) []byte
	schedule schedule
	budget   int

	byHash map[uint64]*message
	oldest []remembered // first
	size   int
}

type remembered struct {
	hash    uint64
	message *message
}

func (y *memory) message(text []byte) *message {
	hash := maphash.Bytes(seed, text)
	if m := y.byHash[hash]; m != nil && bytes.Equal(m.text, text) {
		return m
	}
	for y.size > y.budget && len(y.oldest) > 0 {
		y.forgetOldest()
	}
	m := y.catalog.parse(text)
	if m.topic == "" && len(m.entries) == 0 {
		m.pong = y.pong(m.text)
	}
	y.byHash[hash], y.oldest = m, append(y.oldest, remembered{hash, m})
	y.charge(m, 256+len(text)+16*len(m.entries))
	return m
}

func (y *memory) step(from *holding, m *message) *step {
	st := m.steps[from.digest]
	if st == nil {
		if m.steps == nil {
			m.steps = map[uint64]*step{}
		}
		st = from.apply(m, y.schedule)
		m.steps[from.digest] = st
		pages := len(st.to.pages)
		y.charge(m, 256+8*(len(st.due)+pages+pageSize*min(pages, len(m.entries))))
	}
	from.next = st
	return st
}

func (y *memory) charge(m *message, size int) {
	m.size += size
	y.size += size
}

// forgetOldest also cuts the chain of steps, which a stalled reader's holding
// would otherwise keep alive from there to the present.
func (y *memory) forgetOldest() {
	old := y.oldest[0]
	y.oldest = y.oldest[1:]
	delete(y.byHash, old.hash)
	y.size -= old.message.size
	for _, st := range old.message.steps {
		*st = step{message: old.message}
	}
	*old.message = message{}
}

// expected returns the step last taken from h, if payload's first line is its message.
func (h *holding) expected(payload []byte) *step {
	st := h.next
	if st == nil || st.to == nil {
		return nil
	}
	text := st.message.text
	if n := len(text); len(payload) < n || len(payload) > n && payload[n] != '\n' || !bytes.Equal(payload[:n], text) {
		return nil
	}
	return st
}
