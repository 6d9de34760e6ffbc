package crowd

import (
	"crypto/tls"
	"net"
	"sync"
	"time"
)

// wire is an open socket, whose bytes go to crowd.take. Its methods are called
// under crowd.mu.
type wire interface {
	// write sends a few bytes.
	write(data []byte) error
	// pause stops or restarts the reading.
	pause(paused bool) error
	close()
}

// connWire reads with a goroutine of its own, which works anywhere and over TLS.
type connWire struct {
	conn           net.Conn
	paused, closed bool
	woken          *sync.Cond
}

// readConn takes over conn. c.mu is held.
func (c *crowd) readConn(s *spectator, conn net.Conn) wire {
	w := &connWire{conn: conn, woken: sync.NewCond(&c.mu)}
	c.readers.Go(func() {
		buffer := make([]byte, 16<<10) // one TLS record
		for open := true; open; {
			n, err := conn.Read(buffer)
			ready := clock()
			c.mu.Lock()
			for w.paused && !w.closed {
				w.woken.Wait()
				ready = clock()
			}
			if !w.closed {
				c.take(s, buffer[:n], err, ready)
			}
			open = !w.closed
			c.mu.Unlock()
		}
	})
	return w
}

func (w *connWire) write(data []byte) error {
	if err := w.conn.SetWriteDeadline(time.Now().Add(time.Second)); err != nil {
		return err
	}
	_, err := w.conn.Write(data)
	return err
}

func (w *connWire) pause(paused bool) error {
	w.paused = paused
	w.woken.Signal()
	return nil
}

func (w *connWire) close() {
	w.closed = true
	w.woken.Signal()
	conn := w.conn
	if secure, ok := conn.(*tls.Conn); ok {
		conn = secure.NetConn() // its own Close would write, and might wait
	}
	_ = conn.Close()
}
