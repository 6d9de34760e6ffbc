package service

import (
	"context"

	"scorehub/internal/model"
	"scorehub/store"
)

// ScorerReport is what a scorer has done, and what they are given to do.
type ScorerReport struct {
	Stats       model.ScorerStats `json:"stats"`
	Assignments model.Assignments `json:"assignments" doc:"Null means all."`
	User        model.User        `json:"user"`
}

// FixturesToScore lists the fixtures that the caller may score, live ones first.
func (s *Service) FixturesToScore(ctx context.Context, caller model.Caller, statuses []model.Status, page model.Page) (list []model.Fixture, total int, err error) {
	err = s.asUser(ctx, caller, func(tx *store.Tx) error {
		list, total, err = tx.FixturesToScore(statuses, page)
		return err
	})
	return list, total, err
}

// ScorerStats sums up the caller's own writes over the last days.
func (s *Service) ScorerStats(ctx context.Context, caller model.Caller, days int) (r ScorerReport, err error) {
	err = s.asUser(ctx, caller, func(tx *store.Tx) error {
		if r.Stats, err = tx.ScorerStats(days); err == nil {
			r.User, err = tx.User()
		}
		return err
	})
	if r.User.Role != model.Founder && r.User.Role != model.Admin { // who score everything
		r.Assignments = r.User.Assignments
	}
	return r, err
}
