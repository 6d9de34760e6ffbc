package sheet

import (
	"fmt"
	"slices"
	"strings"
)

const (
	absent = -1
	// maxColumns is how far along a row headings are looked for.
	maxColumns = 1000
)

// A layout says which column holds each field.
type layout struct {
	column [fieldCount]int
	header row
	// utc is set by a heading such as "Date (UTC)".
	utc bool
}

func (l *layout) has(f field) bool { return l.column[f] != absent }

func (l *layout) cell(r row, f field) string { return r.cell(l.column[f]) }

func newLayout(header row, warn *warnings) (*layout, error) {
	l := &layout{header: row{header.number, slices.Clone(header.cells)}}
	var best [fieldCount]heading
	var columns [fieldCount][]int
	for column := range min(len(header.cells), maxColumns) {
		h, ok := recognise(header.cell(column))
		switch {
		case !ok:
		case columns[h.field] == nil || h.rank < best[h.field].rank:
			best[h.field], columns[h.field] = h, []int{column}
		case h.rank == best[h.field].rank:
			columns[h.field] = append(columns[h.field], column)
		}
	}
	if columns[fieldTeamA] == nil || columns[fieldTeamB] == nil {
		teams := pairedTeams(header)
		columns[fieldTeamA], columns[fieldTeamB] = teams[:1], teams[1:]
	}
	placeScores(header, &columns)
	for f, found := range columns {
		switch len(found) {
		case 0:
			l.column[f] = absent
		case 1:
			l.column[f] = found[0]
			l.utc = l.utc || best[f].utc
		default:
			return nil, fmt.Errorf("row %d: columns %d and %d are both headed %s; rename or remove one",
				header.number, found[0]+1, found[1]+1, quote(header.cell(found[0])))
		}
	}
	if l.has(fieldScoreA) != l.has(fieldScoreB) {
		return nil, fmt.Errorf(`row %d: %s has no matching column for the other team; head the two "Home Score" and "Away Score"`,
			header.number, quote(header.cell(max(l.column[fieldScoreA], l.column[fieldScoreB]))))
	}
	l.warnOfUnread(warn)
	return l, nil
}

// placeScores settles on a pair of score columns or on one result column, never both.
func placeScores(header row, columns *[fieldCount][]int) {
	if columns[fieldScoreA] != nil && columns[fieldScoreB] != nil {
		columns[fieldResult] = nil
		return
	}
	a, b := columns[fieldTeamA][0], columns[fieldTeamB][0]
	found := columns[fieldResult]
	if found == nil && columns[fieldScoreA] == nil && columns[fieldScoreB] == nil {
		found = unheadedScores(header, min(a, b), max(a, b))
	}
	switch len(found) {
	case 0:
	case 2:
		// Two columns under one name follow the order of the teams.
		if a > b {
			slices.Reverse(found)
		}
		columns[fieldScoreA], columns[fieldScoreB], columns[fieldResult] = found[:1], found[1:], nil
	default:
		columns[fieldScoreA], columns[fieldScoreB], columns[fieldResult] = nil, nil, found
	}
}

// unheadedScores finds the "2-1", "2,1" or "2,v,1" that sits between two teams with no heading.
func unheadedScores(header row, left, right int) []int {
	if right-left < 2 || right-left > 4 {
		return nil
	}
	for column := left + 1; column < right; column++ {
		if name := header.cell(column); !isFiller(name) {
			return nil
		}
	}
	return slices.Compact([]int{left + 1, right - 1})
}

// warnOfUnread speaks up when results or dates may be under a heading that is not known.
func (l *layout) warnOfUnread(warn *warnings) {
	var unread []string
	for column := range min(len(l.header.cells), maxColumns) {
		if name := l.header.cell(column); name != "" && !slices.Contains(l.column[:], column) {
			unread = append(unread, name)
		}
	}
	if unread == nil {
		return
	}
	names := quote(strings.Join(unread, ", "))
	if !l.has(fieldScoreA) && !l.has(fieldResult) {
		warn.addf(`row %d: no column was read as the result; if one of %s holds it, head it "Score"`, l.header.number, names)
	}
	if !l.has(fieldDate) && !l.has(fieldClock) {
		warn.addf(`row %d: no column was read as the date; if one of %s holds it, head it "Date"`, l.header.number, names)
	}
}

// repeatsHeader reports whether the row is the header again, as in sheets pasted one below another.
func (l *layout) repeatsHeader(r row) bool {
	for _, column := range l.column {
		if !strings.EqualFold(strings.Trim(r.cell(column), "\ufeff"), l.header.cell(column)) {
			return false
		}
	}
	return true
}

// overflow returns the first value to the right of the header's last column.
func (l *layout) overflow(r row) string {
	for column := len(l.header.cells); column < len(r.cells); column++ {
		if r.cells[column] != "" && r.cell(column) != "" {
			return r.cell(column)
		}
	}
	return ""
}

// followsText reports whether the field's column lies to the right of all free text.
// A good value there shows that no stray separator has shifted what is read.
func (l *layout) followsText(f field) bool {
	c := &l.column
	return c[f] > max(c[fieldTeamA], c[fieldTeamB], c[fieldVenue], c[fieldGroup], c[fieldRound])
}
