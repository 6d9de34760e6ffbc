package hub

import (
	"time"

	"golang.org/x/sys/unix"
)

const (
	deadPeerOption = unix.TCP_RXT_CONNDROPTIME
	deadPeerUnit   = time.Second
)

func writeNow(fd int, p []byte) (int, error) { return unix.Write(fd, p) }
