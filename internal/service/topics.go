package service

import (
	"context"

	"scorehub/auth"
	"scorehub/internal/model"
	"scorehub/store"
)

// Reader is someone who wants, or has, a topic.
type Reader = store.Reader

// CheckReaders returns for each reader nil if they may read their topic, and
// otherwise Unauthenticated, NotFound or Forbidden. It takes one query for all.
// Only someone who had the topic may be told Forbidden: it shows that it exists.
func (s *Service) CheckReaders(ctx context.Context, readers []Reader) ([]*model.Error, error) {
	access, err := s.store.ReaderAccess(ctx, readers)
	if err != nil {
		return nil, err
	}
	refusals := make([]*model.Error, len(readers))
	for i, a := range access {
		caller := readers[i].Caller
		switch {
		case a != nil && a.Public:
		case caller.UserID != "" && (SignedIn(caller) != nil || a != nil && !a.User.Active):
			refusals[i] = model.Unauthenticated.Errorf("the token has expired or its sign-in has ended; send auth again, then subscribe")
		case a == nil:
			refusals[i] = model.Absent("topic")
		case !auth.CanSee(*a):
			refusals[i] = model.Forbidden.Errorf("this tournament is private, and you are not one of its members")
		}
	}
	return refusals, nil
}

// Audience returns how many connections, on all nodes, hold one of a tournament's
// topics. It is a few seconds old.
func (s *Service) Audience(ctx context.Context, caller model.Caller, tournamentID string) (watching int, err error) {
	err = s.asUser(ctx, caller, func(tx *store.Tx) error {
		t, access, err := seeTournament(tx, tournamentID)
		if err != nil {
			return err
		}
		if !auth.IsStaff(access) {
			return model.Forbidden.Errorf("only this tournament's staff may see how many are watching")
		}
		watching, err = tx.Audience(t.ID)
		return err
	})
	return watching, err
}
