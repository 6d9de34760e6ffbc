package hub

import (
	"time"

	"golang.org/x/sys/unix"
)

const (
	deadPeerOption = unix.TCP_USER_TIMEOUT
	deadPeerUnit   = time.Millisecond
)
