package main

import "testing"

func TestTheRoomForGarbageStaysNear16MiB(t *testing.T) {
	for liveMiB, want := range map[uint64]int{0: 400, 8: 200, 32: 50, 1024: 25} {
		if got := gcPercent(liveMiB << 20); got != want {
			t.Errorf("with %d MiB live GOGC is %d, want %d", liveMiB, got, want)
		}
	}
}
