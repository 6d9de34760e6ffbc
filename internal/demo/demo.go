// Package demo plays made-up leagues through the same use cases as any scorer.
package demo

import (
	"context"
	"crypto/rand"
	"log/slog"
	"strings"
	"sync"
	"time"

	"scorehub/internal/model"
	"scorehub/internal/service"
)

// Show is a demo that is ready to play.
type Show struct {
	// Scorer and Organizer are for the person trying it. Their passwords are new.
	Scorer, Organizer service.Credentials

	service *service.Service
	log     *slog.Logger
	robot   service.Credentials
	seasons []*season
}

// Prepare makes or renews the demo's accounts, and opens a new season of each
// league with some rounds played and one under way.
func Prepare(ctx context.Context, s *service.Service, log *slog.Logger) (*Show, error) {
	show := &Show{
		Scorer: newLogin("scorer"), Organizer: newLogin("organizer"), robot: newLogin("robot"),
		service: s, log: log,
	}
	if err := s.Found(ctx, service.NewAccount{Email: "founder@demo.invalid", Password: rand.Text(), Name: "Demo founder"}); err != nil {
		return nil, err
	}
	everything := service.NameList{Given: true}
	for _, m := range []service.NewModerator{
		{NewAccount: account(show.Scorer, "Demo scorer"), Role: model.Moderator, AssignedSports: everything},
		{NewAccount: account(show.Organizer, "Demo organizer"), Role: model.Admin, Permissions: map[model.Permission]bool{model.ManageModerators: true}},
		{NewAccount: account(show.robot, "Demo robot"), Role: model.Admin},
	} {
		if err := s.Appoint(ctx, m); err != nil {
			return nil, err
		}
	}
	for _, l := range leagues {
		first, err := show.open(ctx, l)
		if err != nil {
			return nil, err
		}
		show.seasons = append(show.seasons, first)
	}
	return show, nil
}

func newLogin(name string) service.Credentials {
	return service.Credentials{Email: name + "@demo.invalid", Password: strings.ToLower(rand.Text()[:12])}
}

func account(login service.Credentials, name string) service.NewAccount {
	return service.NewAccount{Email: login.Email, Password: login.Password, Name: name}
}

// Run plays until ctx ends. A finished season is replaced, so the database stays small.
func (show *Show) Run(ctx context.Context) {
	var playing sync.WaitGroup
	for _, s := range show.seasons {
		playing.Go(func() {
			ticker := time.NewTicker(tick)
			defer ticker.Stop()
			for {
				select {
				case <-ticker.C:
				case <-ctx.Done():
					return
				}
				over, err := s.step(ctx)
				if over || err != nil && model.CodeOf(err) != model.Unavailable { // as when someone has deleted it
					var next *season
					if next, err = show.open(ctx, s.league); err == nil {
						s = next
					}
				}
				if err != nil && ctx.Err() == nil {
					show.log.Warn("the demo could not play on", "error", err)
				}
			}
		})
	}
	playing.Wait()
}
