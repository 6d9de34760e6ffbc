package hub

import (
	"strconv"
	"strings"
	"testing"
)

func FuzzCursor(f *testing.F) {
	t := &topic{mark: cursorMark("epoch", "live")}
	for _, seed := range []string{"", "-", t.mark + "7", "other-1," + t.mark + "2", t.mark + "-1", t.mark + "99999999999999999999", "\xff\x00"} {
		f.Add(seed)
	}
	f.Fuzz(func(test *testing.T, cursors string) {
		seq := t.seqOf(cursors)
		if seq != 0 && (!strings.Contains(cursors, t.mark) || !strings.Contains(cursors, strconv.FormatUint(seq, 10))) {
			test.Errorf("%q gave %d, which it does not hold", cursors, seq)
		}
	})
}
