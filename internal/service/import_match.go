package service

import (
	"time"

	"scorehub/internal/model"
	"scorehub/internal/sheet"
)

func day(t time.Time, zone *time.Location) string { return t.In(zone).Format(time.DateOnly) }

// meeting is what a row and a fixture must share to be the same match.
type meeting struct{ home, away, when, round string }

// matchFixtures returns the existing fixture, or nil, for each of a sheet's rows,
// which read as listed. No fixture is matched twice, and the surer ways go first:
// a pair can meet twice on one day, or twice in one round.
func matchFixtures(rows []sheet.Fixture, listed, existing []model.Fixture, zone *time.Location) ([]*model.Fixture, error) {
	matches := make([]*model.Fixture, len(rows))
	free := make(map[string]*model.Fixture, len(existing))
	for i, f := range existing {
		if f.TeamA != nil && f.TeamB != nil {
			free[f.ID] = &existing[i]
		}
	}
	for i, row := range rows {
		if f := free[row.ID]; f != nil {
			if f.TeamA.ID != listed[i].TeamA.ID || f.TeamB.ID != listed[i].TeamB.ID {
				return nil, model.Conflict.Errorf("row %d: its id is that of %s v %s; an import cannot change who plays",
					row.Row, f.TeamA.Name, f.TeamB.Name)
			}
			matches[i] = f
			delete(free, f.ID)
		}
	}

	// pair matches what is still unmatched, in order. A key of false rules one out.
	type keyFunc func(model.Slot) (meeting, bool)
	pair := func(ofRow, ofFixture keyFunc) {
		waiting := map[meeting][]*model.Fixture{}
		for i := range existing {
			f := &existing[i]
			if m, ok := ofFixture(f.Slot); ok && free[f.ID] != nil {
				m.home, m.away = f.TeamA.ID, f.TeamB.ID
				waiting[m] = append(waiting[m], f)
			}
		}
		for i, f := range listed {
			m, ok := ofRow(f.Slot)
			m.home, m.away = f.TeamA.ID, f.TeamB.ID
			if ok && matches[i] == nil && len(waiting[m]) > 0 {
				matches[i], waiting[m] = waiting[m][0], waiting[m][1:]
				delete(free, matches[i].ID)
			}
		}
	}
	var (
		round keyFunc = func(s model.Slot) (meeting, bool) {
			if s.Round == nil {
				return meeting{}, false
			}
			return meeting{round: model.Fold(*s.Round)}, true
		}
		date keyFunc = func(s model.Slot) (meeting, bool) {
			if s.ScheduledTime == nil {
				return meeting{}, false
			}
			return meeting{when: day(*s.ScheduledTime, zone)}, true
		}
		exact keyFunc = func(s model.Slot) (meeting, bool) {
			m, _ := round(s)
			if s.ScheduledTime != nil {
				m.when = s.ScheduledTime.UTC().Format(time.RFC3339)
			}
			return m, true
		}
		unplaced keyFunc = func(s model.Slot) (meeting, bool) { return meeting{}, s.ScheduledTime == nil && s.Round == nil }
		anywhere keyFunc = func(model.Slot) (meeting, bool) { return meeting{}, true }
	)
	pair(exact, exact)
	pair(date, date)
	pair(round, round)
	pair(anywhere, unplaced) // a fixture that is now given its place
	pair(unplaced, anywhere) // a sheet of nothing but teams and scores
	return matches, nil
}
