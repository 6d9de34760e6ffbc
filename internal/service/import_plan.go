package service

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"scorehub/auth"
	"scorehub/internal/model"
	"scorehub/internal/sheet"
)

// importPlan is the difference between a sheet and a tournament.
type importPlan struct {
	options ImportOptions
	access  model.Access
	zone    *time.Location
	teams   *roster
	// Where there are groups, the fixtures outside them are the knockout stage.
	grouped   bool
	knockouts int

	created, updated []model.Fixture
	report           ImportReport
}

func (p *importPlan) make(rows []sheet.Fixture, existing []model.Fixture) error {
	p.grouped = slices.ContainsFunc(existing, func(f model.Fixture) bool { return f.Group != nil })
	for _, row := range rows {
		if row.Group != "" { // first, so that each team joins its group
			p.grouped = true
			p.teams.enter(row.TeamA, &row.Group)
			p.teams.enter(row.TeamB, &row.Group)
		}
	}
	listed := make([]model.Fixture, len(rows))
	for i, row := range rows {
		listed[i] = newFixture(p.teams.enter(row.TeamA, nil), p.teams.enter(row.TeamB, nil))
		if listed[i].TeamA == listed[i].TeamB {
			return model.Invalid.Errorf("row %d: %q cannot play itself", row.Row, row.TeamA)
		}
		p.setSlot(&listed[i].Slot, row)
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
	if p.knockouts > 0 {
		p.report.Warnings = append(p.report.Warnings, fmt.Sprintf(
			"rows with no group are taken as knockout fixtures, which count in no table: there are %d", p.knockouts))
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
	if after.Knockout {
		p.knockouts++
	}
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

	listed.Knockout = after.Knockout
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
	if p.grouped {
		slot.Knockout = slot.Group == nil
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
