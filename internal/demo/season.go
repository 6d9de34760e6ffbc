package demo

import (
	"context"
	"fmt"
	"math/rand/v2"
	"time"

	"scorehub/internal/model"
	"scorehub/internal/service"
)

const (
	tick         = time.Second
	matchTicks   = 90
	roundsPlayed = 3 // before the season is first seen
)

// season is one run of a league. The robot leaves the score of one match in each
// round to the person trying the console.
type season struct {
	league
	service *service.Service
	robot   model.Caller
	rounds  [][]string // fixture ids, from the round in play
	ticks   int        // into that round
}

// open replaces the league's last season with a new one.
func (show *Show) open(ctx context.Context, l league) (*season, error) {
	svc := show.service
	session, err := svc.Login(ctx, show.robot)
	if err != nil {
		return nil, err
	}
	s := &season{league: l, service: svc}
	if s.robot, err = svc.Authenticate(session.Token); err != nil {
		return nil, err
	}
	s.robot.Expires = time.Now().Add(24 * time.Hour) // it holds no token, and signs in again each season

	old, _, err := svc.Tournaments(ctx, s.robot, l.name, l.sport, model.Page{Limit: 100})
	if err != nil {
		return nil, err
	}
	for _, t := range old {
		if t.Name != l.name {
			continue
		}
		if err := svc.DeleteTournament(ctx, s.robot, t.ID); err != nil {
			return nil, err
		}
	}
	t, err := svc.CreateTournament(ctx, s.robot, service.NewTournament{TournamentSettings: service.TournamentSettings{Name: &l.name}, Sport: l.sport})
	if err != nil {
		return nil, err
	}
	for round, pairs := range l.rounds() {
		kickOff := time.Now().Add(time.Duration(round-roundsPlayed) * matchTicks * tick)
		var ids []string
		for i, pair := range pairs {
			f, err := svc.CreateFixture(ctx, s.robot, t.ID, service.NewFixture{
				TeamA: pair[0], TeamB: pair[1], Venue: l.venues[i], Round: fmt.Sprint(round + 1), ScheduledTime: kickOff.Format(time.RFC3339),
			})
			if err == nil && round < roundsPlayed {
				_, err = svc.UpdateScore(ctx, s.robot, f.ID, service.ScoreUpdate{
					TeamAScore: new(rand.N(int(l.goals))), TeamBScore: new(rand.N(int(l.goals))), Status: new(model.Completed),
				})
			}
			if err != nil {
				return nil, err
			}
			ids = append(ids, f.ID)
		}
		if round >= roundsPlayed {
			s.rounds = append(s.rounds, ids)
		}
	}
	return s, s.setStatus(ctx, s.rounds[0], model.Scheduled, model.Live)
}

// step plays one tick, and reports whether the season has ended.
func (s *season) step(ctx context.Context) (over bool, err error) {
	if s.ticks++; s.ticks >= matchTicks {
		if len(s.rounds) == 1 {
			return true, nil
		}
		if err := s.setStatus(ctx, s.rounds[1], model.Scheduled, model.Live); err != nil {
			return false, err
		}
		if err := s.setStatus(ctx, s.rounds[0], model.Live, model.Completed); err != nil {
			return false, err
		}
		s.rounds, s.ticks = s.rounds[1:], 0
	}
	for _, id := range s.rounds[0][1:] {
		side := []string{"a", "b"}[rand.N(2)]
		switch luck := rand.Float64() * matchTicks; {
		case luck < s.goals:
			_, err = s.service.RecordEvent(ctx, s.robot, id, service.NewEvent{Event: service.Event{Type: "point", Team: side}})
		case luck < s.goals+1:
			_, err = s.service.RecordIncident(ctx, s.robot, id, service.NewIncident{ChangeType: "yellow_card", Note: "Booked for a late tackle"})
		}
		if err = unlessOverruled(err); err != nil {
			return false, err
		}
	}
	return false, nil
}

// setStatus moves on the fixtures that a person has not moved already.
func (s *season) setStatus(ctx context.Context, ids []string, from, to model.Status) error {
	for _, id := range ids {
		f, err := s.service.Fixture(ctx, s.robot, id)
		if err == nil && f.Status == from {
			_, err = s.service.UpdateScore(ctx, s.robot, id, service.ScoreUpdate{Status: &to})
		}
		if err = unlessOverruled(err); err != nil {
			return err
		}
	}
	return nil
}

// unlessOverruled drops a refusal that comes of a person's scoring, or of a tight limit.
func unlessOverruled(err error) error {
	if code := model.CodeOf(err); code == model.Conflict || code == model.Invalid || code == model.RateLimited {
		return nil
	}
	return err
}
