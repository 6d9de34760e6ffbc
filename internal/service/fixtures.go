package service

import (
	"cmp"
	"context"
	"time"

	"github.com/google/uuid"

	"scorehub/internal/model"
	"scorehub/store"
)

// NewFixture names its teams; a new name makes a team, in the fixture's group.
type NewFixture struct {
	TeamA         string `json:"team_a" maxLength:"200" doc:"The home side."`
	TeamB         string `json:"team_b" maxLength:"200"`
	ScheduledTime string `json:"scheduled_time,omitempty" format:"date-time"`
	Venue         string `json:"venue,omitempty" maxLength:"200"`
	Group         string `json:"group,omitempty" maxLength:"200"`
	Round         string `json:"round,omitempty" maxLength:"200"`
}

func (n NewFixture) slot() (slot model.Slot, err error) {
	var venueErr, groupErr, roundErr error
	slot.Venue, venueErr = model.OptionalName("venue", n.Venue)
	slot.Group, groupErr = model.OptionalName("group", n.Group)
	slot.Round, roundErr = model.OptionalName("round", n.Round)
	if n.ScheduledTime != "" {
		at, err := time.Parse(time.RFC3339, n.ScheduledTime)
		if year := at.UTC().Year(); err != nil || year < 1 || year > 9999 {
			return slot, model.Invalid.Errorf("scheduled_time %.40q is not an RFC 3339 time such as 2027-03-06T15:00:00Z", n.ScheduledTime)
		}
		slot.ScheduledTime = &at
	}
	return slot, cmp.Or(venueErr, groupErr, roundErr)
}

// CreateFixture adds a fixture to a tournament.
func (s *Service) CreateFixture(ctx context.Context, caller model.Caller, tournamentID string, n NewFixture) (f model.Fixture, err error) {
	err = s.asUser(ctx, caller, func(tx *store.Tx) error {
		t, _, err := manageTournament(tx, tournamentID, model.ManageSchedule)
		if err != nil {
			return err
		}
		home, homeErr := model.Name("team_a", n.TeamA)
		away, awayErr := model.Name("team_b", n.TeamB)
		slot, slotErr := n.slot()
		if err := cmp.Or(homeErr, awayErr, slotErr); err != nil {
			return err
		}
		if model.Fold(home) == model.Fold(away) {
			return model.Invalid.Errorf("team_b is the same as team_a; a team cannot play itself")
		}
		count, err := tx.CountFixtures(t.ID)
		if err := cmp.Or(err, checkFixtureCount(count+1)); err != nil {
			return err
		}
		r, err := openRoster(tx, t.ID, []string{home, away})
		if err != nil {
			return err
		}
		f = newFixture(r.enter(home, slot.Group), r.enter(away, slot.Group))
		f.Slot = slot
		if err := r.save(tx); err != nil {
			return err
		}
		tx.CreateFixtures(t.ID, []model.Fixture{f})
		f, _, err = tx.Fixture(f.ID)
		return err
	})
	return f, err
}

func newFixture(home, away *model.Ref) model.Fixture {
	return model.Fixture{ID: uuid.NewString(), TeamA: home, TeamB: away, Score: model.Score{Status: model.Scheduled}}
}

func checkFixtureCount(n int) error {
	if n > model.MaxFixtures {
		return model.Conflict.Errorf("that would make %d fixtures, and a tournament has at most %d", n, model.MaxFixtures)
	}
	return nil
}

// Fixture returns one fixture.
func (s *Service) Fixture(ctx context.Context, caller model.Caller, id string) (f model.Fixture, err error) {
	err = s.store.As(ctx, caller, func(tx *store.Tx) error {
		f, _, err = seeFixture(tx, id)
		return err
	})
	return f, err
}

// Fixtures lists a tournament's fixtures in order of play. No statuses means any.
func (s *Service) Fixtures(ctx context.Context, caller model.Caller, tournamentID string, statuses []model.Status, page model.Page) (list []model.Fixture, total int, err error) {
	err = s.store.As(ctx, caller, func(tx *store.Tx) error {
		t, _, err := seeTournament(tx, tournamentID)
		if err == nil {
			list, total, err = tx.Fixtures(t.ID, statuses, page)
		}
		return err
	})
	return list, total, err
}
