package hub

import (
	"hash/fnv"
	"strconv"
	"strings"
)

// A cursor is "MARK-SEQ". The mark stands for the epoch and the topic, so that a
// cursor from before a restore, or from another topic, is seen to be unusable.

func cursorMark(epoch, topic string) string {
	h := fnv.New64a()
	_, _ = h.Write([]byte(epoch + " " + topic)) // a hash never fails
	return strconv.FormatUint(h.Sum64(), 36) + "-"
}

// seqOf returns the sequence number of this topic's cursor among the given ones,
// which are joined by commas, or zero if there is none. t.mu is held.
func (t *topic) seqOf(cursors string) uint64 {
	for cursor := range strings.SplitSeq(cursors, ",") {
		if digits, ours := strings.CutPrefix(cursor, t.mark); ours {
			if seq, err := strconv.ParseUint(digits, 10, 63); err == nil {
				return seq
			}
		}
	}
	return 0
}
