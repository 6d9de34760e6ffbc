package sheet

import "fmt"

const maxWarnings = 50

// warnings keeps the first maxWarnings and counts the rest.
type warnings struct {
	kept    []string
	dropped int
}

func (w *warnings) addf(format string, args ...any) {
	if len(w.kept) == maxWarnings {
		w.dropped++
		return
	}
	w.kept = append(w.kept, fmt.Sprintf(format, args...))
}

func (w *warnings) list() []string {
	if w.dropped == 0 {
		return w.kept
	}
	return append(w.kept, fmt.Sprintf("and %d more", w.dropped))
}
