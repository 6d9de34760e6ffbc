package service

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"scorehub/auth"
	"scorehub/internal/model"
	"scorehub/internal/sheet"
	"scorehub/store"
)

// ImportOptions say how a sheet is read and applied.
type ImportOptions struct {
	DateOrder   string // "", "dmy" or "mdy"
	DryRun      bool
	SkipResults bool // leave scores and statuses alone
	ListRows    bool
}

// ImportReport says what an import did, or in a dry run would do.
type ImportReport struct {
	Created   int         `json:"created"`
	Updated   int         `json:"updated"`
	Unchanged int         `json:"unchanged"`
	Warnings  []string    `json:"warnings"`
	Rows      []ImportRow `json:"rows,omitempty" doc:"Only with rows=true."`
}

// ImportRow is one row as it was understood.
type ImportRow struct {
	Row       int    `json:"row"`
	FixtureID string `json:"fixture_id,omitempty" format:"uuid" doc:"Left out for a fixture that a dry run would create."`
	Action    string `json:"action" enum:"created,updated,unchanged"`
	TeamA     string `json:"team_a"`
	TeamB     string `json:"team_b"`
	model.Slot
	TeamAScore *int         `json:"team_a_score"`
	TeamBScore *int         `json:"team_b_score"`
	Status     model.Status `json:"status"`
}

// Import creates and updates a tournament's fixtures from a sheet: all of it or none.
func (s *Service) Import(ctx context.Context, caller model.Caller, tournamentID string, read func() ([]byte, error), o ImportOptions) (report ImportReport, err error) {
	// The file is read only for someone who may import it, and outside any transaction.
	var t model.Tournament
	if err := s.asUser(ctx, caller, func(tx *store.Tx) (err error) {
		t, _, err = permitTournament(tx, tournamentID, model.ManageSchedule)
		return err
	}); err != nil {
		return report, err
	}
	zone, err := time.LoadLocation(t.TimeZone)
	if err != nil {
		return report, err
	}
	file, err := read()
	if err != nil {
		return report, err
	}
	rows, warnings, err := sheet.ReadFixtures(file, sheet.Options{DateOrder: o.DateOrder, Location: zone})
	if err != nil {
		return report, model.Invalid.Errorf("%v", err)
	}

	err = s.asUserInBulk(ctx, caller, func(tx *store.Tx) error {
		_, access, err := manageTournament(tx, t.ID, model.ManageSchedule)
		if err != nil {
			return err
		}
		if !o.DryRun {
			tx.LockFixtures(t.ID)
		}
		existing, _, err := tx.Fixtures(t.ID, nil, model.Page{Limit: model.MaxFixtures})
		if err != nil {
			return err
		}
		teams, err := openRoster(tx, t.ID, teamNames(rows))
		if err != nil {
			return err
		}
		plan := importPlan{options: o, access: access, zone: zone, teams: teams}
		plan.report.Warnings = append([]string{}, warnings...)
		if err := plan.make(rows, existing); err != nil {
			return err
		}
		report = plan.report
		if err := cmp.Or(teams.check(), checkFixtureCount(len(existing)+len(plan.created))); err != nil || o.DryRun {
			return err
		}
		tx.Describe(model.ActionImport, "")
		if err := teams.save(tx); err != nil {
			return err
		}
		tx.CreateFixtures(t.ID, plan.created)
		tx.UpdateFixtures(plan.updated)
		return nil
	})
	return report, err
}

func teamNames(rows []sheet.Fixture) []string {
	names := make([]string, 0, 2*len(rows))
	for _, row := range rows {
		names = append(names, row.TeamA, row.TeamB)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// importPlan is the difference between a sheet and a tournament.
type importPlan struct {
	options ImportOptions
	access  model.Access
	zone    *time.Location
	teams   *roster

	created, updated []model.Fixture
	report           ImportReport
}

func (p *importPlan) make(rows []sheet.Fixture, existing []model.Fixture) error {
	// In a sheet of groups, the rows outside any group are its knockout stage.
	grouped := 0
	for _, row := range rows {
		if row.Group != "" { // first, so that each team joins its group
			grouped++
			p.teams.enter(row.TeamA, &row.Group)
			p.teams.enter(row.TeamB, &row.Group)
		}
	}
	if grouped > 0 && grouped < len(rows) {
		p.report.Warnings = append(p.report.Warnings, fmt.Sprintf(
			"%d rows have no group, so they are taken as knockout fixtures and count in no table", len(rows)-grouped))
	}
	listed := make([]model.Fixture, len(rows))
	for i, row := range rows {
		listed[i] = newFixture(p.teams.enter(row.TeamA, nil), p.teams.enter(row.TeamB, nil))
		if listed[i].TeamA == listed[i].TeamB {
			return model.Invalid.Errorf("row %d: %q cannot play itself", row.Row, row.TeamA)
		}
		p.setSlot(&listed[i].Slot, row)
		listed[i].Knockout = grouped > 0 && row.Group == ""
		setResult(&listed[i].Score, row)
	}

	matches, err := matchFixtures(rows, listed, existing, p.zone)
	if err != nil {
		return err
	}
	for i, row := range rows {
		if err := p.add(row, listed[i], matches[i]); err != nil {
			refusal := *err
			refusal.Message = fmt.Sprintf("row %d: %s", row.Row, err.Message)
			return &refusal
		}
	}
	return nil
}

// add plans one row, which reads as listed and is the fixture old unless that is nil.
func (p *importPlan) add(row sheet.Fixture, listed model.Fixture, old *model.Fixture) *model.Error {
	before := listed
	before.Score = model.Score{Status: model.Scheduled}
	if old != nil {
		before = *old
	}
	after := before
	p.setSlot(&after.Slot, row)
	if !p.options.SkipResults {
		setResult(&after.Score, row)
	}
	rescored := after.TeamAScore != before.TeamAScore || after.TeamBScore != before.TeamBScore || after.Status != before.Status
	if rescored && !auth.CanScore(p.access, before.Venue) {
		return model.Forbidden.Errorf("importing a result or a status needs %s", model.ManageScores)
	}
	if final := checkNotFinal(before, p.access); rescored && final != nil {
		return final
	}

	line := ImportRow{Row: row.Row, FixtureID: after.ID, TeamA: listed.TeamA.Name, TeamB: listed.TeamB.Name, Slot: listed.Slot, Status: listed.Status}
	switch {
	case old == nil:
		line.Action, p.created = "created", append(p.created, after)
		p.report.Created++
		if p.options.DryRun {
			line.FixtureID = ""
		}
	case rescored || after.Slot != before.Slot:
		line.Action, p.updated = "updated", append(p.updated, after)
		p.report.Updated++
	default:
		line.Action = "unchanged"
		p.report.Unchanged++
	}
	if p.options.ListRows {
		if row.Score != nil && (line.Status == model.Completed || line.Status == model.Live) {
			line.TeamAScore, line.TeamBScore = &row.Score[0], &row.Score[1]
		}
		p.report.Rows = append(p.report.Rows, line)
	}
	return nil
}

// setSlot takes what the row gives. It replaces a pointer only when the value
// differs, so that slots can be compared with ==.
func (p *importPlan) setSlot(slot *model.Slot, row sheet.Fixture) {
	for field, given := range map[**string]string{&slot.Venue: row.Venue, &slot.Group: row.Group, &slot.Round: row.Round} {
		if given != "" && (*field == nil || **field != given) {
			*field = &given
		}
	}
	old := slot.ScheduledTime
	// A bare date does not wipe the time of a fixture on that day.
	same := old != nil && (old.Equal(row.Time) || !row.HasClock && day(*old, p.zone) == day(row.Time, p.zone))
	if !row.Time.IsZero() && !same {
		slot.ScheduledTime = new(row.Time.UTC())
	}
}

// setResult takes the row's result. A row without one never wipes a score.
func setResult(score *model.Score, row sheet.Fixture) {
	status := model.Status(row.Status)
	switch {
	case row.Score != nil && (status == "" || status == model.Completed || status == model.Live):
		score.TeamAScore, score.TeamBScore, score.Status = row.Score[0], row.Score[1], cmp.Or(status, model.Completed)
	case status != "" && score.Status != model.Completed && score.Status != model.Live:
		score.Status = status
	}
}
