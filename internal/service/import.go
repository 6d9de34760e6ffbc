package service

import (
	"cmp"
	"context"
	"slices"
	"time"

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
