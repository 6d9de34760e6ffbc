package hub

import (
	"os"
	"runtime"
	"syscall"

	"golang.org/x/sys/unix"
)

// yielder lets goroutines whose sockets have become ready go ahead of a sweep.
//
// runtime.Gosched is not enough: while every core has a goroutine that can run, Go
// looks at the network only every 10 ms, and a scorer's write waits that long at
// each of its round trips. Waiting for a pipe that is already readable makes it
// look at once, for the price of three system calls.
type yielder struct {
	r, w *os.File
	raw  syscall.RawConn // of r; nil if there was no pipe to be had
}

func newYielder() *yielder {
	y := &yielder{}
	var err error
	if y.r, y.w, err = os.Pipe(); err == nil {
		y.raw, _ = y.r.SyscallConn() // fails only for a closed file
	}
	return y
}

func (y *yielder) yield() {
	if y.raw == nil {
		runtime.Gosched()
		return
	}
	var token [1]byte
	sent := false
	_ = y.raw.Read(func(fd uintptr) (done bool) { // if it fails, the sweep just goes on
		if !sent {
			_, err := y.w.Write(token[:])
			sent = true
			return err != nil
		}
		_, _ = unix.Read(int(fd), token[:])
		return true
	})
}

func (y *yielder) close() {
	if y.r != nil {
		_, _ = y.r.Close(), y.w.Close()
	}
}
