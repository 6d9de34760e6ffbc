// Package service has one method to each use case. HTTP and the socket call the
// same one, so they cannot differ in what they allow.
//
// Every method reads the caller's rights from the database in the transaction
// that acts on them. A refusal is a *model.Error, and leaves nothing changed.
package service

import (
	"context"
	"time"

	"scorehub/auth"
	"scorehub/internal/model"
	"scorehub/store"
)

// Limiter counts uses of a key in a sliding window. Take returns zero if there
// was room, and otherwise the time until there is.
type Limiter interface {
	Take(ctx context.Context, key string, limit int) time.Duration
}

// Config is what a [Service] is made from.
type Config struct {
	Store     *store.Store
	Tokens    *auth.Tokens
	Passwords *auth.Passwords
	TokenLife time.Duration
	Limit     Limit
	Limiter   Limiter // over Limit.Window
}

// Service is safe for concurrent use.
type Service struct {
	store     *store.Store
	tokens    *auth.Tokens
	passwords *auth.Passwords
	tokenLife time.Duration
	limit     Limit
	limiter   Limiter
}

// New returns the use cases over one database.
func New(c Config) *Service {
	return &Service{store: c.Store, tokens: c.Tokens, passwords: c.Passwords, tokenLife: c.TokenLife, limit: c.Limit, limiter: c.Limiter}
}

// SignedIn refuses a stranger, and a caller whose token has run out since it was checked.
func SignedIn(caller model.Caller) error {
	switch {
	case caller.UserID == "":
		return model.Unauthenticated.Errorf("sign in first, and send the token")
	case !time.Now().Before(caller.Expires):
		return auth.Expired()
	}
	return nil
}

// asUser runs fn in a transaction for a caller who must be signed in.
func (s *Service) asUser(ctx context.Context, caller model.Caller, fn func(*store.Tx) error) error {
	if err := SignedIn(caller); err != nil {
		return err
	}
	return s.store.As(ctx, caller, fn)
}

// asUserInBulk is asUser for work on a whole tournament.
func (s *Service) asUserInBulk(ctx context.Context, caller model.Caller, fn func(*store.Tx) error) error {
	if err := SignedIn(caller); err != nil {
		return err
	}
	return s.store.BulkAs(ctx, caller, fn)
}

// seeTournament returns a tournament that exists for the caller.
func seeTournament(tx *store.Tx, id string) (model.Tournament, model.Access, error) {
	id, ok := model.ParseID(id)
	if !ok {
		return model.Tournament{}, model.Access{}, model.Absent("tournament")
	}
	t, access, err := tx.Tournament(id)
	if err == nil && !auth.CanSee(access) {
		err = model.Absent("tournament")
	}
	return t, access, err
}

// permitTournament returns a tournament in which the caller holds flag.
func permitTournament(tx *store.Tx, id string, flag model.Flag) (model.Tournament, model.Access, error) {
	t, access, err := seeTournament(tx, id)
	if err == nil && !auth.Has(access, flag) {
		err = model.Forbidden.Errorf("this needs %s in this tournament; ask its organizer", flag)
	}
	return t, access, err
}

// manageTournament is permitTournament, and then takes the tournament's lock.
func manageTournament(tx *store.Tx, id string, flag model.Flag) (model.Tournament, model.Access, error) {
	t, access, err := permitTournament(tx, id, flag)
	if err == nil {
		tx.LockTournament(t.ID)
	}
	return t, access, err
}

// seeFixture returns a fixture that exists for the caller.
func seeFixture(tx *store.Tx, id string) (model.Fixture, model.Access, error) {
	id, ok := model.ParseID(id)
	if !ok {
		return model.Fixture{}, model.Access{}, model.Absent("fixture")
	}
	f, access, err := tx.Fixture(id)
	if err == nil && !auth.CanSee(access) {
		err = model.Absent("fixture")
	}
	return f, access, err
}
