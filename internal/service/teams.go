package service

import (
	"cmp"
	"context"

	"github.com/google/uuid"

	"scorehub/internal/model"
	"scorehub/store"
)

// NewTeam adds a team to a tournament.
type NewTeam struct {
	Name  string `json:"name" maxLength:"200"`
	Group string `json:"group,omitempty" maxLength:"200"`
	Seed  *int   `json:"seed,omitempty" minimum:"1"`
}

// CreateTeam adds a team, whose name must be new to the tournament in any letter case.
func (s *Service) CreateTeam(ctx context.Context, caller model.Caller, tournamentID string, n NewTeam) (team model.Team, err error) {
	err = s.asUser(ctx, caller, func(tx *store.Tx) error {
		t, _, err := manageTournament(tx, tournamentID, model.ManagePlayers)
		if err != nil {
			return err
		}
		name, nameErr := model.Name("name", n.Name)
		group, groupErr := model.OptionalName("group", n.Group)
		if err := cmp.Or(nameErr, groupErr); err != nil {
			return err
		}
		if n.Seed != nil && (*n.Seed < 1 || *n.Seed > model.MaxTeams) {
			return model.Invalid.Errorf("seed must be from 1 to %d", model.MaxTeams)
		}
		r, err := openRoster(tx, t.ID, []string{name})
		if err != nil {
			return err
		}
		if r.enter(name, group); len(r.added) == 0 {
			return model.Conflict.Errorf("this tournament already has a team named %q", name)
		}
		r.added[0].Seed = n.Seed
		team = r.added[0]
		return r.save(tx)
	})
	return team, err
}

// Teams lists a tournament's teams by group and name.
func (s *Service) Teams(ctx context.Context, caller model.Caller, tournamentID string, page model.Page) (list []model.Team, total int, err error) {
	err = s.store.As(ctx, caller, func(tx *store.Tx) error {
		t, _, err := seeTournament(tx, tournamentID)
		if err == nil {
			list, total, err = tx.Teams(t.ID, page)
		}
		return err
	})
	return list, total, err
}

// roster finds a locked tournament's teams by name, and makes those that are new.
type roster struct {
	tournamentID string
	byName       map[string]*model.Ref
	existing     int
	added        []model.Team
}

// openRoster knows of no existing team but those named.
func openRoster(tx *store.Tx, tournamentID string, names []string) (*roster, error) {
	teams, total, err := tx.TeamsNamed(tournamentID, names)
	r := &roster{tournamentID: tournamentID, byName: map[string]*model.Ref{}, existing: total}
	for _, team := range teams {
		r.byName[model.Fold(team.Name)] = &model.Ref{ID: team.ID, Name: team.Name}
	}
	return r, err
}

// enter returns the team of that name; a new one joins group.
func (r *roster) enter(name string, group *string) *model.Ref {
	folded := model.Fold(name)
	if r.byName[folded] == nil {
		team := model.Team{ID: uuid.NewString(), Name: name, Group: group}
		r.added = append(r.added, team)
		r.byName[folded] = &model.Ref{ID: team.ID, Name: name}
	}
	return r.byName[folded]
}

func (r *roster) check() error {
	if n := r.existing + len(r.added); n > model.MaxTeams {
		return model.Conflict.Errorf("that would make %d teams, and a tournament has at most %d", n, model.MaxTeams)
	}
	return nil
}

func (r *roster) save(tx *store.Tx) error {
	err := r.check()
	if err == nil && len(r.added) > 0 {
		tx.CreateTeams(r.tournamentID, r.added)
	}
	return err
}
