package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"
)

const (
	maxFixtures = 100_000
	// maxSkipped bounds the rows that hold something other than a fixture.
	maxSkipped = 100_000
)

// A fixtureList gathers rows. Their times wait in moments until every date has been seen.
type fixtureList struct {
	layout   *layout
	warn     *warnings
	fixtures []Fixture
	moments  []moment
	rowByID  map[string]int
	skipped  int
}

func (l *fixtureList) add(r row) error {
	if l.layout.repeatsHeader(r) {
		return l.skip(r, "repeats the header")
	}
	f, err := l.readNames(r)
	if err != nil {
		return err
	}
	res, err := l.readResult(r)
	if isBye(f.TeamA) || isBye(f.TeamB) {
		return l.skip(r, "is a bye")
	}
	if f.TeamA == "" || f.TeamB == "" || (res.score == nil && (isUndecided(f.TeamA) || isUndecided(f.TeamB))) {
		if res.score != nil && !isTotal(r) {
			return fmt.Errorf("%s has a score but not two teams; name both, or remove the row", quote(r.text()))
		}
		return l.skip(r, "does not name two teams")
	}
	if err != nil {
		return err
	}
	if strings.EqualFold(f.TeamA, f.TeamB) {
		return fmt.Errorf("%s cannot play itself; correct one of the teams", quote(f.TeamA))
	}
	when, err := readMoment(l.layout.cell(r, fieldDate), l.layout.cell(r, fieldClock))
	if err != nil {
		return err
	}
	if l.layout.utc && when.clock.given && when.clock.zone == nil {
		when.clock.zone = time.UTC
	}
	f.Score = res.score
	if f.Status, err = l.readStatus(r, res, when); err != nil {
		return err
	}
	if err := l.checkAlignment(r, res, when); err != nil {
		return err
	}
	if f.ID, err = l.readID(r); err != nil {
		return err
	}
	if len(l.fixtures) == maxFixtures {
		return errors.New("the file has more than 100,000 fixtures; split it")
	}
	if res.warning != "" {
		l.warn.addf("row %d: %s", r.number, res.warning)
	}
	l.fixtures, l.moments = append(l.fixtures, f), append(l.moments, when)
	return nil
}

func (l *fixtureList) skip(r row, why string) error {
	if l.skipped++; l.skipped > maxSkipped {
		return errors.New("the file has more than 100,000 rows that are not fixtures; remove them")
	}
	if text := r.text(); text != "" {
		l.warn.addf("row %d: skipped, because %s %s", r.number, quote(text), why)
	}
	return nil
}

func (l *fixtureList) readNames(r row) (Fixture, error) {
	f := Fixture{Row: r.number}
	for _, name := range []struct {
		field field
		what  string
		into  *string
	}{
		{fieldTeamA, "team", &f.TeamA},
		{fieldTeamB, "team", &f.TeamB},
		{fieldVenue, "venue", &f.Venue},
		{fieldGroup, "group", &f.Group},
		{fieldRound, "round", &f.Round},
	} {
		text, err := readName(name.what, l.layout.cell(r, name.field))
		if err != nil {
			return Fixture{}, err
		}
		if strings.Trim(text, "-–—?") != "" {
			*name.into = text
		}
	}
	// A column of numbers with gaps is often saved as floats.
	if whole, ok := strings.CutSuffix(f.Round, ".0"); ok && strings.Trim(whole, digits) == "" {
		f.Round = whole
	}
	return f, nil
}

func (l *fixtureList) readResult(r row) (result, error) {
	if l.layout.has(fieldResult) {
		return readResult(l.layout.cell(r, fieldResult))
	}
	return readScores(l.layout.cell(r, fieldScoreA), l.layout.cell(r, fieldScoreB))
}

func (l *fixtureList) readStatus(r row, res result, when moment) (string, error) {
	cell := l.layout.cell(r, fieldStatus)
	status, err := readStatus(cell)
	switch {
	case err != nil:
		return "", err
	case status == completed && res.score == nil:
		return "", fmt.Errorf("the status is %s but there is no score; add the score, or change the status", quote(cell))
	case res.score != nil && when.status == postponed:
		// Beside the date of a match with a result, "(P)" records that it was played late.
		return cmp.Or(status, res.status), nil
	}
	return cmp.Or(status, res.status, when.status), nil
}

// checkAlignment refuses a row wider than the header, unless what was read is shown to be in place.
func (l *fixtureList) checkAlignment(r row, res result, when moment) error {
	extra := l.layout.overflow(r)
	if extra == "" {
		return nil
	}
	scoreInPlace := res.score != nil && (l.layout.followsText(fieldResult) || l.layout.followsText(fieldScoreA))
	dateInPlace := when.hasDate() && l.layout.followsText(fieldDate)
	if !scoreInPlace && !dateInPlace {
		return fmt.Errorf("%s lies beyond the header's last column; put quotation marks around any cell that holds the separator, or give the column a heading", quote(extra))
	}
	l.warn.addf("row %d: %s lies beyond the header's last column, and is not imported", r.number, quote(extra))
	return nil
}

var uuidShape = regexp.MustCompile(`^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$`)

func (l *fixtureList) readID(r row) (string, error) {
	id, _ := foldValue(l.layout.cell(r, fieldID))
	if !uuidShape.MatchString(id) {
		return "", nil
	}
	if first, seen := l.rowByID[id]; seen {
		return "", fmt.Errorf("the id %s is also in row %d; clear it in the row that is a new fixture", quote(id), first)
	}
	id = strings.Clone(id)
	l.rowByID[id] = r.number
	return id, nil
}

func isBye(team string) bool { return strings.EqualFold(strings.Trim(team, "()"), "bye") }

func isUndecided(team string) bool {
	return len(team) <= len("to be determined.") && slices.Contains(undecided, headingKey(team))
}

func isTotal(r row) bool {
	first, _, _ := strings.Cut(r.text(), ",")
	return len(first) <= maxHeadingBytes && slices.Contains([]string{"total", "totals", "grandtotal", "sum"}, headingKey(first))
}
