package service

import (
	"cmp"
	"context"
	"crypto/rand"
	"crypto/sha256"
	"net/mail"
	"strings"
	"time"

	"github.com/google/uuid"

	"scorehub/internal/model"
	"scorehub/store"
)

const (
	refreshLife = 30 * 24 * time.Hour
	maxEmail    = 254

	// SetupLife is how long a first-run link works.
	SetupLife = time.Hour
)

// Credentials sign someone in.
type Credentials struct {
	Email    string `json:"email"`
	Password string `json:"password"`
	Code     string `json:"code,omitempty" doc:"A second factor. Ignored for an account that has none."`
}

// NewAccount is what every account is made from.
type NewAccount struct {
	Email    string `json:"email" maxLength:"254"`
	Password string `json:"password" minLength:"8" doc:"At most 72 bytes."`
	Name     string `json:"name,omitempty" maxLength:"200" doc:"Shown to spectators beside this person's changes."`
}

// Session is a sign-in, as its holder sees it.
type Session struct {
	Token        string     `json:"token"`
	RefreshToken string     `json:"refresh_token" doc:"Works once. Using it twice ends the sign-in."`
	ExpiresIn    int        `json:"expires_in" doc:"Seconds for which the token works."`
	User         model.User `json:"user"`
}

// Authenticate returns whom a token proves, without asking the database.
func (s *Service) Authenticate(token string) (model.Caller, error) { return s.tokens.Verify(token) }

// Me returns the caller's account.
func (s *Service) Me(ctx context.Context, caller model.Caller) (u model.User, err error) {
	err = s.asUser(ctx, caller, func(tx *store.Tx) error {
		u, err = tx.User()
		return err
	})
	return u, err
}

// Login checks a password. Its refusal does not say whether the account exists.
func (s *Service) Login(ctx context.Context, c Credentials) (Session, error) {
	switch {
	case c.Email == "":
		return Session{}, model.Invalid.Errorf("email is required")
	case c.Password == "":
		return Session{}, model.Invalid.Errorf("password is required")
	}
	u, hash, err := s.store.Credentials(ctx, tidyEmail(c.Email))
	if err != nil {
		return Session{}, err
	}
	match, err := s.passwords.Match(ctx, hash, c.Password)
	if err != nil {
		return Session{}, err
	}
	if !match || !u.Active {
		return Session{}, model.Unauthenticated.Errorf("the email or the password is wrong")
	}
	return s.signIn(ctx, u)
}

// Register makes a viewer's account and signs it in.
func (s *Service) Register(ctx context.Context, account NewAccount) (Session, error) {
	u, err := s.enrol(ctx, account, model.Viewer)
	if err != nil {
		return Session{}, err
	}
	return s.signIn(ctx, u)
}

// Refresh exchanges a refresh token for a new pair of tokens.
func (s *Service) Refresh(ctx context.Context, refreshToken string) (Session, error) {
	secret, next := newRefreshToken()
	presented := sha256.Sum256([]byte(refreshToken))
	sessionID, u, err := s.store.RenewSession(ctx, presented[:], next)
	if err != nil {
		return Session{}, err
	}
	if sessionID == "" {
		return Session{}, model.Unauthenticated.Errorf("this refresh token is unknown, expired or already used; sign in again")
	}
	return s.session(sessionID, u, secret)
}

// Logout ends the caller's sign-in.
func (s *Service) Logout(ctx context.Context, caller model.Caller) error {
	return s.asUser(ctx, caller, func(tx *store.Tx) error {
		tx.EndSession()
		return nil
	})
}

// Found makes the founder on the operator's word, unless there is one.
func (s *Service) Found(ctx context.Context, account NewAccount) error {
	if founded, err := s.store.HasFounder(ctx); err != nil || founded {
		return err
	}
	_, err := s.enrol(ctx, account, model.Founder)
	if model.CodeOf(err) == model.Conflict {
		if founded, _ := s.store.HasFounder(ctx); founded { // by a node that started with us
			return nil
		}
	}
	return err
}

// SetupToken returns the secret of a first-run link, or "" if there is a founder.
func (s *Service) SetupToken(ctx context.Context) (string, error) {
	if founded, err := s.store.HasFounder(ctx); err != nil || founded {
		return "", err
	}
	return s.tokens.IssueSetup(time.Now().Add(SetupLife))
}

// Setup makes the founder from a first-run link. It works once, as there is only one.
func (s *Service) Setup(ctx context.Context, token string, account NewAccount) (Session, error) {
	if err := s.tokens.VerifySetup(token); err != nil {
		return Session{}, err
	}
	u, err := s.enrol(ctx, account, model.Founder)
	if err != nil {
		return Session{}, err
	}
	return s.signIn(ctx, u)
}

func (s *Service) enrol(ctx context.Context, account NewAccount, role model.Role) (model.User, error) {
	u, hash, err := s.newUser(ctx, account, role)
	if err == nil {
		err = s.store.CreateUser(ctx, &u, hash)
	}
	return u, err
}

// newUser checks an account, and returns it with nothing to score and its password's hash.
func (s *Service) newUser(ctx context.Context, account NewAccount, role model.Role) (model.User, string, error) {
	u := model.User{Email: tidyEmail(account.Email), Role: role, Assignments: model.Assignments{Sports: []string{}}}
	if address, err := mail.ParseAddress(u.Email); err != nil || address.Address != u.Email || len(u.Email) > maxEmail {
		return u, "", model.Invalid.Errorf("email must be an address such as ana@example.org")
	}
	// Names are public, so a missing one is never made from the email.
	unnamed := strings.ToUpper(string(role[:1])) + string(role[1:])
	var err error
	if u.Name, err = model.Name("name", cmp.Or(strings.TrimSpace(account.Name), unnamed)); err != nil {
		return u, "", err
	}
	hash, err := s.passwords.Hash(ctx, account.Password)
	return u, hash, err
}

func tidyEmail(email string) string { return strings.ToLower(strings.TrimSpace(email)) }

func (s *Service) signIn(ctx context.Context, u model.User) (Session, error) {
	sessionID := uuid.NewString()
	secret, token := newRefreshToken()
	if err := s.store.StartSession(ctx, sessionID, u.ID, token); err != nil {
		return Session{}, err
	}
	return s.session(sessionID, u, secret)
}

func (s *Service) session(id string, u model.User, refreshToken string) (Session, error) {
	token, err := s.tokens.Issue(model.Caller{UserID: u.ID, SessionID: id, Expires: time.Now().Add(s.tokenLife)}, u.Role)
	return Session{Token: token, RefreshToken: refreshToken, ExpiresIn: int(s.tokenLife.Seconds()), User: u}, err
}

func newRefreshToken() (secret string, stored store.RefreshToken) {
	secret = rand.Text()
	hash := sha256.Sum256([]byte(secret))
	return secret, store.RefreshToken{Hash: hash[:], Expires: time.Now().Add(refreshLife)}
}
