package embedded

import (
	"fmt"
	"os"
	"strconv"
	"syscall"
)

// descriptorFolder is where a process finds its open folders by number.
const descriptorFolder = "/proc/self/fd"

// signalWhenOrphaned relies on Go setting the signal after it changes user,
// which would clear it.
func signalWhenOrphaned(attr *syscall.SysProcAttr, signal syscall.Signal) {
	attr.Pdeathsig = signal
}

// killHolders kills the processes that inherited mark.
func killHolders(mark *os.File) {
	want, err := os.Readlink(fmt.Sprintf("%s/%d", descriptorFolder, mark.Fd()))
	if err != nil {
		return
	}
	holds := func(pid int) bool {
		link := fmt.Sprintf("/proc/%d/fd/%d", pid, markFD)
		// The name comes first, because a stat of a stranger's file can hang.
		name, _ := os.Readlink(link)
		return name == want && sameFile(link, mark.Name())
	}
	entries, _ := os.ReadDir("/proc")
	for _, entry := range entries {
		pid, err := strconv.Atoi(entry.Name())
		if err != nil || pid == os.Getpid() || !holds(pid) {
			continue
		}
		// The handle pins the process, so after a second look the signal
		// cannot reach a successor to its pid.
		if process, err := os.FindProcess(pid); err == nil {
			if holds(pid) {
				_ = process.Kill()
			}
			_ = process.Release()
		}
	}
}

// worksIn reports whether pid is alive with folder as its working directory.
func worksIn(pid int, folder string) bool {
	return sameFile(fmt.Sprintf("/proc/%d/cwd", pid), folder)
}
