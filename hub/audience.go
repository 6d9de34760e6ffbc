package hub

import "slices"

// Audiences returns how many connections hold a topic of each [Change.Group]. A
// connection counts once for a group, however many of its topics it holds.
func (h *Hub) Audiences() map[string]int {
	counts := map[string]int{}
	var groups []string
	for _, c := range h.connections() {
		groups = groups[:0]
		c.mu.Lock()
		for _, sub := range c.subs {
			if group := sub.topic.group; group != "" && !slices.Contains(groups, group) {
				groups = append(groups, group)
				counts[group]++
			}
		}
		c.mu.Unlock()
	}
	return counts
}

// RestrictedAudience returns the subscribers of each restricted topic, so that
// their rights can be checked again.
func (h *Hub) RestrictedAudience() map[string][]*Conn {
	audiences := map[string][]*Conn{}
	h.mu.RLock()
	defer h.mu.RUnlock()
	for name, t := range h.topics {
		t.mu.Lock()
		if t.restricted {
			for _, s := range h.sweepers {
				audiences[name] = s.appendAudience(audiences[name], t)
			}
		}
		t.mu.Unlock()
	}
	return audiences
}
