package hub

import (
	"errors"
	"net"
	"syscall"

	"golang.org/x/sys/unix"
)

// maxParts is below every system's limit on the buffers of one writev.
const maxParts = 512

// directWriter writes to a TCP socket without ever waiting. Its zero value writes
// nothing. It is used under Conn.mu.
type directWriter struct {
	raw syscall.RawConn
	// A closure for each write would allocate, so one is made once and passes its
	// arguments and results through these fields.
	call  func(fd uintptr)
	parts [][]byte
	n     int
	err   error
}

func (d *directWriter) open(conn *net.TCPConn) {
	raw, err := conn.SyscallConn()
	if err != nil {
		return
	}
	d.raw = raw
	d.call = func(fd uintptr) {
		if len(d.parts) == 1 {
			d.n, d.err = unix.Write(int(fd), d.parts[0])
		} else {
			d.n, d.err = unix.Writev(int(fd), d.parts)
		}
	}
}

func (d *directWriter) write(parts [][]byte) (int, error) {
	if d.raw == nil {
		return 0, nil
	}
	d.parts = parts[:min(len(parts), maxParts)]
	err := d.raw.Control(d.call)
	d.parts = nil
	switch {
	case err != nil:
		return 0, err
	case d.err == nil:
		return d.n, nil
	case errors.Is(d.err, unix.EAGAIN), errors.Is(d.err, unix.EINTR):
		return 0, nil
	}
	return 0, d.err
}
