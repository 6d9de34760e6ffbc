package embedded

import (
	"fmt"
	"os"
	"runtime"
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

// inspect runs look with the account's rights over files. Root in a container
// usually lacks CAP_SYS_PTRACE, and cannot otherwise see into its own children.
func (a account) inspect(look func()) {
	if a.foreign {
		runtime.LockOSThread() // these ids belong to the thread
		defer runtime.UnlockOSThread()
		_, _ = syscall.Setfsgid(int(a.gid)), syscall.Setfsuid(int(a.uid))
		defer func() { _, _ = syscall.Setfsuid(os.Geteuid()), syscall.Setfsgid(os.Getegid()) }()
	}
	look()
}

// killHolders kills the account's processes that inherited mark.
func (a account) killHolders(mark *os.File) {
	name, nameErr := os.Readlink(fmt.Sprintf("%s/%d", descriptorFolder, mark.Fd()))
	info, infoErr := mark.Stat()
	if nameErr != nil || infoErr != nil {
		return
	}
	holds := func(pid int) bool {
		link := fmt.Sprintf("/proc/%d/fd/%d", pid, markFD)
		// The name comes first, because a stat of a stranger's file can hang.
		target, _ := os.Readlink(link)
		return target == name && leadsTo(link, info)
	}
	a.inspect(func() {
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
	})
}

// worksIn reports whether pid is a live process of the account with folder as
// its working directory.
func (a account) worksIn(pid int, folder string) (found bool) {
	if info, err := os.Stat(folder); err == nil {
		a.inspect(func() { found = leadsTo(fmt.Sprintf("/proc/%d/cwd", pid), info) })
	}
	return found
}

func leadsTo(link string, want os.FileInfo) bool {
	got, err := os.Stat(link)
	return err == nil && os.SameFile(got, want)
}
