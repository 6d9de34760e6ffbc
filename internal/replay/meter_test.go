package replay

import (
	"strings"
	"testing"
)

func TestALogGetsALineForEachTenth(t *testing.T) {
	var log strings.Builder
	m := NewLogMeter(&log)
	for played := range 381 {
		m.Progress(Progress{Results: 380, Played: played, Points: 3 * played})
	}
	m.Close()
	lines := strings.Split(strings.TrimSuffix(log.String(), "\n"), "\n")
	if len(lines) != 10 || lines[9] != "380/380 matches, 1140 scored" || strings.ContainsAny(log.String(), "\r\x1b") {
		t.Errorf("the log is %q", log.String())
	}
}

func TestTheBarFitsItsLineAndGivesWayToANotice(t *testing.T) {
	var terminal strings.Builder
	m := NewBarMeter(&terminal, func() int { return 27 })
	m.Progress(Progress{Results: 4, Played: 2, Points: 5})
	m.Notice("Ash\x1b[2J waits")
	m.Close()
	const bar = "██░░ 2/4 matches, 5 scored"
	if want := "\r" + bar + "\x1b[K" + "\r\x1b[KAsh\ufffd[2J waits\n" + bar + "\r\x1b[K"; terminal.String() != want {
		t.Errorf("got %q, want %q", terminal.String(), want)
	}
}
