package main

import (
	"context"
	"os"
	"runtime/debug"
	"runtime/metrics"
	"time"
)

// Go lets garbage grow as large as all that is live. For a small server that means
// collecting all the time; for a large crowd it doubles the memory of every socket.
const (
	garbageAllowance = 16 << 20
	minGCPercent     = 25
	maxGCPercent     = 400
)

func gcPercent(liveBytes uint64) int {
	return int(min(max(100*garbageAllowance/max(liveBytes, 1), minGCPercent), maxGCPercent))
}

// steadyHeap keeps the room for garbage near a fixed size until ctx ends, unless
// the operator has set GOGC.
func steadyHeap(ctx context.Context) {
	if os.Getenv("GOGC") != "" {
		return
	}
	samples := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/gc/scan/stack:bytes"}}
	ticker := time.NewTicker(250 * time.Millisecond)
	defer ticker.Stop()
	for set := 0; ; {
		metrics.Read(samples)
		percent := gcPercent(samples[0].Value.Uint64() + samples[1].Value.Uint64())
		if percent > set*5/4 || percent < set*4/5 { // setting it stops the world
			debug.SetGCPercent(percent)
			set = percent
		}
		select {
		case <-ticker.C:
		case <-ctx.Done():
			return
		}
	}
}
