package hub

import (
	"context"
	"net"
	"time"

	"golang.org/x/sys/unix"
)

const (
	// maxUnsent bounds what the kernel queues for a peer that is not reading. Left
	// alone it takes megabytes, all of it stale by the time that it is read.
	maxUnsent = 64 << 10
	// deadPeerAfter is how long sent bytes may go unacknowledged. Heartbeats see to
	// it that there are some, so a vanished peer is found without a ping.
	deadPeerAfter = 90 * time.Second
)

type connKey struct{}

// ConnContext is for [net/http.Server.ConnContext]. It lets the hub bound the
// kernel's memory for an event stream and notice a vanished peer, as it does for
// a socket.
func ConnContext(ctx context.Context, conn net.Conn) context.Context {
	return context.WithValue(ctx, connKey{}, conn)
}

// tuneTCP is best effort: a connection works without it.
func tuneTCP(conn net.Conn) {
	tcp, ok := bare(conn).(*net.TCPConn)
	if !ok {
		return
	}
	raw, err := tcp.SyscallConn()
	if err != nil {
		return
	}
	_ = raw.Control(func(fd uintptr) {
		_ = unix.SetsockoptInt(int(fd), unix.IPPROTO_TCP, unix.TCP_NOTSENT_LOWAT, maxUnsent)
		_ = unix.SetsockoptInt(int(fd), unix.IPPROTO_TCP, deadPeerOption, int(deadPeerAfter/deadPeerUnit))
	})
}
