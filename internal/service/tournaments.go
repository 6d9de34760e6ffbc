package service

import (
	"cmp"
	"context"
	"time"

	"github.com/google/uuid"

	"scorehub/auth"
	"scorehub/internal/model"
	"scorehub/internal/rules/table"
	"scorehub/store"
)

// TournamentSettings are the parts of a tournament that can change. What is left out stays.
type TournamentSettings struct {
	Name       *string      `json:"name,omitempty" maxLength:"200"`
	Visibility *string      `json:"visibility,omitempty" enum:"public,private"`
	TimeZone   *string      `json:"time_zone,omitempty" example:"Europe/London"`
	Rules      *RuleChanges `json:"rules,omitempty"`
}

// RuleChanges are departures from the rules so far, or from the sport's defaults.
type RuleChanges struct {
	Points struct {
		Win      *float64 `json:"win,omitempty"`
		Draw     *float64 `json:"draw,omitempty"`
		Loss     *float64 `json:"loss,omitempty"`
		NoResult *float64 `json:"no_result,omitempty"`
	} `json:"points,omitzero"`
	Ranking []string `json:"ranking,omitempty" doc:"Of points, wins, difference, scored, away_scored and away_wins, in order."`
}

// NewTournament needs a name and a sport.
type NewTournament struct {
	TournamentSettings
	Sport  string  `json:"sport" maxLength:"200"`
	Format string  `json:"format,omitempty" enum:"league"`
	ClubID *string `json:"club_id,omitempty" doc:"Null: this server has no clubs."`
}

// set replaces *field if a value is given.
func set[T any](field, value *T) {
	if value != nil {
		*field = *value
	}
}

func (c TournamentSettings) applyTo(t *model.Tournament) (err error) {
	set(&t.Name, c.Name)
	set(&t.Visibility, c.Visibility)
	set(&t.TimeZone, c.TimeZone)
	if r := c.Rules; r != nil {
		set(&t.Rules.Points.Win, r.Points.Win)
		set(&t.Rules.Points.Draw, r.Points.Draw)
		set(&t.Rules.Points.Loss, r.Points.Loss)
		set(&t.Rules.Points.NoResult, r.Points.NoResult)
		if r.Ranking != nil {
			t.Rules.Ranking = r.Ranking
		}
	}
	if t.Name, err = model.Name("name", t.Name); err != nil {
		return err
	}
	if t.Visibility != model.Public && t.Visibility != model.Private {
		return model.Invalid.Errorf("visibility must be public or private")
	}
	if _, err := time.LoadLocation(t.TimeZone); err != nil || t.TimeZone == "" || t.TimeZone == "Local" {
		return model.Invalid.Errorf("time_zone %.60q is not a zone such as Europe/London or UTC", t.TimeZone)
	}
	return table.Check(t.Rules)
}

// CreateTournament starts a tournament, with the caller as its owner and first admin.
func (s *Service) CreateTournament(ctx context.Context, caller model.Caller, n NewTournament) (t model.Tournament, err error) {
	err = s.asUser(ctx, caller, func(tx *store.Tx) error {
		u, err := tx.User()
		if err != nil {
			return err
		}
		if !auth.CanCreateTournament(u) {
			return model.Forbidden.Errorf("creating a tournament needs an admin, or the permission %s", model.ManageContent)
		}
		t = model.Tournament{ID: uuid.NewString(), Format: model.League, Visibility: model.Public, TimeZone: "UTC"}
		var sportErr error
		t.Sport, sportErr = model.Name("sport", n.Sport)
		t.Rules = table.Defaults(t.Sport)
		if err := cmp.Or(n.applyTo(&t), sportErr); err != nil {
			return err
		}
		if n.Format != "" && n.Format != model.League {
			return model.Invalid.Errorf("format %.40q is not one that this server runs; use league", n.Format)
		}
		if n.ClubID != nil {
			return model.Invalid.Errorf("club_id names no club on this server; leave it out")
		}
		tx.CreateTournament(t)
		t, _, err = tx.Tournament(t.ID)
		return err
	})
	return t, err
}

// Tournaments lists those that the caller may see, newest first.
func (s *Service) Tournaments(ctx context.Context, caller model.Caller, search, sport string, page model.Page) (list []model.Tournament, total int, err error) {
	err = s.store.As(ctx, caller, func(tx *store.Tx) error {
		list, total, err = tx.Tournaments(search, sport, page)
		return err
	})
	return list, total, err
}

// Tournament returns one tournament.
func (s *Service) Tournament(ctx context.Context, caller model.Caller, id string) (t model.Tournament, err error) {
	err = s.store.As(ctx, caller, func(tx *store.Tx) error {
		t, _, err = seeTournament(tx, id)
		return err
	})
	return t, err
}

// UpdateTournament changes a tournament's settings.
func (s *Service) UpdateTournament(ctx context.Context, caller model.Caller, id string, settings TournamentSettings) (t model.Tournament, err error) {
	err = s.asUserInBulk(ctx, caller, func(tx *store.Tx) error {
		seen, access, err := seeTournament(tx, id)
		if err != nil {
			return err
		}
		if !auth.CanEdit(access) {
			return model.Forbidden.Errorf("only this tournament's admins may change it")
		}
		tx.LockTournament(seen.ID)
		if t, _, err = tx.Tournament(seen.ID); err != nil { // as the last holder of the lock left it
			return err
		}
		if err := settings.applyTo(&t); err != nil {
			return err
		}
		return tx.UpdateTournament(&t)
	})
	return t, err
}

// DeleteTournament removes a tournament with all that is in it.
func (s *Service) DeleteTournament(ctx context.Context, caller model.Caller, id string) error {
	return s.asUserInBulk(ctx, caller, func(tx *store.Tx) error {
		t, _, err := manageTournament(tx, id, model.DeleteTournament)
		if err == nil {
			tx.DeleteTournament(t.ID)
		}
		return err
	})
}

// Leaderboard returns a tournament's table, by group and then position.
func (s *Service) Leaderboard(ctx context.Context, caller model.Caller, id string) (rows []model.Row, err error) {
	err = s.store.As(ctx, caller, func(tx *store.Tx) error {
		t, _, err := seeTournament(tx, id)
		if err != nil {
			return err
		}
		var settled bool
		if rows, settled, err = tx.SettledTable(t.ID); err != nil || settled {
			table.Sort(rows)
			return err
		}
		season, err := tx.Season(t)
		if err != nil {
			return err
		}
		rows, err = table.Compute(season)
		return err
	})
	return rows, err
}
