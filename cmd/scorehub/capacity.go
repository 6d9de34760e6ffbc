package main

import (
	"log/slog"
	"math"
	"syscall"
)

// spareFiles are kept from spectators, so that a full server can still reach its
// database, take a score over HTTP and say that it is full.
const spareFiles = 200

// maxSockets returns the cap on sockets: the one asked for, or else what the
// limit on open files leaves room for. Go has raised that limit as far as it may.
func maxSockets(asked uint32, log *slog.Logger) int {
	var files syscall.Rlimit
	if err := syscall.Getrlimit(syscall.RLIMIT_NOFILE, &files); err != nil {
		return int(asked)
	}
	limit := int(min(files.Cur, math.MaxInt32))
	room := max(limit-spareFiles, limit/2)
	if int(asked) > room {
		log.Warn("--max-sockets is more than the limit on open files allows; raise that with ulimit -n or LimitNOFILE",
			"asked", asked, "using", room)
	}
	if asked == 0 {
		return room
	}
	return min(int(asked), room)
}
