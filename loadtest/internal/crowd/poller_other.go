//go:build !linux

package crowd

import (
	"errors"
	"net"
)

// poller exists only on Linux. Here none is started, and every socket is a connWire.
type poller struct{}

func (*crowd) startPoller() error { return nil }

func (*poller) stop() {}

func (*poller) adopt(*spectator, *net.TCPConn) (wire, error) { return nil, errors.ErrUnsupported }
