package floor

import (
	"context"
	"errors"
	"net"
	"sync"
	"syscall"
	"time"
	"unsafe"
)

// retryAfter is the wait before a socket that took a short write is tried again.
const retryAfter = 5 * time.Millisecond

type reader struct {
	conn net.Conn
	raw  syscall.RawConn
	sent int // an offset in the log
}

// sweeper writes to its share of one topic's sockets.
type sweeper struct {
	wake chan struct{}

	mu      sync.Mutex
	joining []reader
}

func (s *sweeper) rouse() {
	select {
	case s.wake <- struct{}{}:
	default:
	}
}

func (s *sweeper) join(r reader, log *frameLog) {
	s.mu.Lock()
	s.joining = append(s.joining, r)
	s.mu.Unlock()
	if r.sent < log.tail().end() {
		s.rouse()
	}
}

func (s *sweeper) run(ctx context.Context, log *frameLog) {
	var (
		readers []reader
		pending []byte
		written uintptr
		errno   syscall.Errno
	)
	// The socket never blocks, so the scheduler need not hear of the call. It is the
	// cheapest form of write, which skips the checks for files, as scorehub's is.
	write := func(fd uintptr) {
		written, _, errno = syscall.RawSyscall6(syscall.SYS_SENDTO, fd, uintptr(unsafe.Pointer(&pending[0])), uintptr(len(pending)), 0, 0, 0)
	}
	for {
		select {
		case <-s.wake:
		case <-ctx.Done():
			return
		}
		s.mu.Lock()
		readers, s.joining = append(readers, s.joining...), nil
		s.mu.Unlock()

		kept, short := readers[:0], false
		for _, r := range readers {
			t := log.tail()
			if r.sent < t.start {
				_ = r.conn.Close()
				continue
			}
			if pending = t.bytes[r.sent-t.start:]; len(pending) > 0 {
				if r.raw.Control(write) != nil || errno != 0 && !errors.Is(errno, syscall.EAGAIN) {
					continue // it has hung up, and hold closes it
				}
				if errno == 0 {
					r.sent += int(written)
				}
				short = short || r.sent < t.end()
			}
			kept = append(kept, r)
		}
		clear(readers[len(kept):])
		readers = kept
		if short {
			time.AfterFunc(retryAfter, s.rouse)
		}
	}
}
