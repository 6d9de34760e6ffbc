package service

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/json"
	"unicode/utf8"

	"scorehub/auth"
	"scorehub/internal/model"
	"scorehub/store"
)

// Guards make a write safe beside other scorers, and safe to send again.
type Guards struct {
	ExpectedVersion *int   `json:"expected_version,omitempty" doc:"The write is refused unless the fixture is at this version."`
	IdempotencyKey  string `json:"idempotency_key,omitempty" maxLength:"200" doc:"A repeat within a day gets the first answer and changes nothing."`
}

func (g Guards) guards() Guards { return g }

// request is the body of a scorer's write.
type request interface {
	guards() Guards
	// check refuses what is wrong whatever the fixture's state.
	check() error
}

// incidentAction is the one write that makes no version.
const incidentAction model.Action = "incident"

// write is the one way of every scorer's write: under the fixture's lock it checks
// rights, answers a repeat, checks the request and the version, lets apply queue
// the change, spends the allowance, and commits with the receipt.
//
// The allowance is spent last, so that a scorer is not charged for a refusal.
func write[A any](ctx context.Context, s *Service, caller model.Caller, fixtureID string, action model.Action, r request,
	apply func(*store.Tx, model.Fixture) (A, error),
) (answer A, err error) {
	if err := SignedIn(caller); err != nil {
		return answer, err
	}
	fixtureID, ok := model.ParseID(fixtureID)
	if !ok {
		return answer, model.Absent("fixture")
	}
	g, spent := r.guards(), false
	err = s.store.WriteAs(ctx, caller, fixtureID, func(tx *store.Tx) error {
		var receipt store.Receipt
		answer = *new(A)
		tx.LockFixture(fixtureID)
		if g.IdempotencyKey != "" {
			tx.FindReceipt(fixtureID, g.IdempotencyKey, &receipt)
		}
		f, access, err := seeFixture(tx, fixtureID)
		if err != nil {
			return err
		}
		if !auth.CanScore(access, f.Venue) {
			return model.Forbidden.Errorf("you are not assigned to score this fixture; ask an admin for its sport and venue")
		}

		var hash []byte
		if g.IdempotencyKey != "" {
			if hash, err = fingerprint(action, r); err != nil {
				return err
			}
		}
		if receipt.RequestHash != nil {
			if !bytes.Equal(receipt.RequestHash, hash) {
				return model.Conflict.Errorf("this idempotency_key was used for a different write; give each write its own")
			}
			return json.Unmarshal(receipt.Answer, &answer)
		}

		if final := checkNotFinal(f, access); final != nil && action != incidentAction {
			return final
		}
		if err := checkRequest(r, f); err != nil {
			return err
		}
		if answer, err = apply(tx, f); err != nil {
			return err
		}
		if !spent { // the store may run this twice
			if err := s.spend(ctx, caller, f.ID, action == model.ActionEvent); err != nil {
				return err
			}
			spent = true
		}
		if hash == nil {
			return nil
		}
		encoded, err := json.Marshal(answer)
		tx.SaveReceipt(f.ID, g.IdempotencyKey, store.Receipt{RequestHash: hash, Answer: encoded})
		return err
	})
	return answer, err
}

func checkNotFinal(f model.Fixture, access model.Access) *model.Error {
	if f.Final && !auth.Has(access, model.OverrideMatches) {
		return model.ResultFinal.Errorf("this result is final; only someone with %s can change it", model.OverrideMatches)
	}
	return nil
}

func checkRequest(r request, f model.Fixture) error {
	g := r.guards()
	if utf8.RuneCountInString(g.IdempotencyKey) > model.MaxName {
		return model.Invalid.Errorf("idempotency_key has more than %d characters", model.MaxName)
	}
	if err := r.check(); err != nil {
		return err
	}
	if g.ExpectedVersion != nil && *g.ExpectedVersion != f.Version {
		stale := model.VersionConflict.Errorf("the fixture is at version %d, not %d: someone else has changed it; check its score and try again",
			f.Version, *g.ExpectedVersion)
		stale.Fixture = &f
		return stale
	}
	return nil
}

// fingerprint is the same for the same write, whatever its transport, spacing or order of keys.
func fingerprint(action model.Action, r request) ([]byte, error) {
	encoded, err := json.Marshal(r)
	sum := sha256.Sum256(append([]byte(action), encoded...))
	return sum[:], err
}

// rescore queues score as the fixture's next version, and returns the fixture as it will be.
func rescore(tx *store.Tx, f model.Fixture, score model.Score, action model.Action, note string) model.Fixture {
	f.SetScore(score)
	tx.Describe(action, note)
	tx.SaveScore(f)
	f.Version++
	return f
}
