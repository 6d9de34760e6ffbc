package hub

import (
	"net"
	"testing"

	"golang.org/x/sys/unix"
)

// Finding a vanished peer is the kernel's work, and takes a minute and a half.
func TestTheKernelIsToldToDropADeadPeerAndToBoundItsQueue(t *testing.T) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer listener.Close()
	conn, err := net.Dial("tcp", listener.Addr().String())
	if err != nil {
		t.Fatal(err)
	}
	defer conn.Close()
	tuneTCP(conn)
	for option, want := range map[int]int{unix.TCP_USER_TIMEOUT: 90_000, unix.TCP_NOTSENT_LOWAT: 65_536} {
		if got, err := unix.GetsockoptInt(int(descriptorOf(conn)), unix.IPPROTO_TCP, option); got != want {
			t.Errorf("option %d is %d (%v), want %d", option, got, err, want)
		}
	}
}
