package hub

import (
	"errors"
	"net"

	"golang.org/x/sys/unix"
)

// maxParts is below every system's limit on the buffers of one writev.
const maxParts = 512

// descriptor is a TCP socket's file descriptor, for writing without ever waiting.
//
// Going through net.Conn would touch four more objects for each delivery, none of
// them in the cache. It is safe to go round it because the socket is closed only
// under Conn.mu, as Conn.ended is set, and written only under Conn.mu before that.
type descriptor int

// noDescriptor stands for a connection that is not plain TCP. It takes nothing.
const noDescriptor descriptor = -1

func descriptorOf(conn net.Conn) descriptor {
	d := noDescriptor
	if tcp, plain := conn.(*net.TCPConn); plain {
		if raw, err := tcp.SyscallConn(); err == nil {
			_ = raw.Control(func(fd uintptr) { d = descriptor(fd) }) // fails only once it is closed
		}
	}
	return d
}

// write gives the kernel what it takes at once, which may be nothing.
func (d descriptor) write(parts [][]byte) (n int, err error) {
	switch {
	case d == noDescriptor:
		return 0, nil
	case len(parts) == 1:
		n, err = writeNow(int(d), parts[0])
	default:
		n, err = unix.Writev(int(d), parts[:min(len(parts), maxParts)])
	}
	if err != nil && (errors.Is(err, unix.EAGAIN) || errors.Is(err, unix.EINTR)) {
		return 0, nil
	}
	return n, err
}
