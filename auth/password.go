package auth

import (
	"context"
	"crypto/rand"
	"runtime"
	"sync"
	"time"
	"unicode/utf8"

	"golang.org/x/crypto/bcrypt"

	"scorehub/internal/model"
)

const (
	minPasswordLength = 8
	maxPasswordBytes  = 72 // all that bcrypt reads
	maxHashWait       = 10 * time.Second
)

// Passwords hashes and checks passwords. It lets bcrypt have at most half of
// the cores, so that a rush of sign-ins cannot hold up the scores.
type Passwords struct {
	cost  int
	slots chan struct{}
	decoy func() ([]byte, error)
}

// NewPasswords takes bcrypt's cost; zero means bcrypt's default.
func NewPasswords(cost int) *Passwords {
	return &Passwords{
		cost:  cost,
		slots: make(chan struct{}, max(1, runtime.GOMAXPROCS(0)/2)),
		decoy: sync.OnceValues(func() ([]byte, error) { return bcrypt.GenerateFromPassword([]byte(rand.Text()), cost) }),
	}
}

// Hash refuses a password that is too short or too long, and hashes any other.
func (p *Passwords) Hash(ctx context.Context, password string) (string, error) {
	if utf8.RuneCountInString(password) < minPasswordLength {
		return "", model.Invalid.Errorf("password needs at least %d characters", minPasswordLength)
	}
	if len(password) > maxPasswordBytes {
		return "", model.Invalid.Errorf("password has %d bytes; the most is %d", len(password), maxPasswordBytes)
	}
	if err := p.takeSlot(ctx); err != nil {
		return "", err
	}
	defer func() { <-p.slots }()
	hash, err := bcrypt.GenerateFromPassword([]byte(password), p.cost)
	return string(hash), err
}

// Match reports whether password made hash. An empty hash, as for an unknown
// account, matches nothing but takes as long as any other.
func (p *Passwords) Match(ctx context.Context, hash, password string) (bool, error) {
	if err := p.takeSlot(ctx); err != nil {
		return false, err
	}
	defer func() { <-p.slots }()
	against := []byte(hash)
	if hash == "" {
		var err error
		if against, err = p.decoy(); err != nil {
			return false, err
		}
	}
	// bcrypt would accept a longer password by its first 72 bytes.
	return bcrypt.CompareHashAndPassword(against, []byte(password)) == nil && len(password) <= maxPasswordBytes, nil
}

func (p *Passwords) takeSlot(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, maxHashWait)
	defer cancel()
	select {
	case p.slots <- struct{}{}:
		return nil
	case <-ctx.Done():
		return model.Unavailable.Errorf("too many people are signing in at once; try again in a moment")
	}
}
