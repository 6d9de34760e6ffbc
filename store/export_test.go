package store

// Lanes returns how many lanes are free, and how many writes are waiting for one.
func (s *Store) Lanes() (idle, waiting int) {
	s.convoys.mu.Lock()
	defer s.convoys.mu.Unlock()
	return s.convoys.idle, len(s.convoys.waiting)
}
