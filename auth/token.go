package auth

import (
	"errors"
	"fmt"
	"time"

	"github.com/golang-jwt/jwt/v5"

	"scorehub/internal/model"
)

const (
	issuer        = "scorehub"
	apiAudience   = "scorehub"
	setupAudience = "scorehub-setup"
	minKeyBytes   = 32
)

// Tokens signs and verifies JWTs with the installation's key.
type Tokens struct {
	key []byte
}

type claims struct {
	jwt.RegisteredClaims
	SessionID string     `json:"sid,omitempty"`
	Role      model.Role `json:"role,omitempty"` // a hint for the interface
}

// NewTokens refuses a short key, which the JWT library would accept.
func NewTokens(key []byte) (*Tokens, error) {
	if len(key) < minKeyBytes {
		return nil, fmt.Errorf("the signing key has %d bytes and needs %d", len(key), minKeyBytes)
	}
	return &Tokens{key: key}, nil
}

// Issue returns a token that proves caller until caller.Expires.
func (t *Tokens) Issue(caller model.Caller, role model.Role) (string, error) {
	c := claims{SessionID: caller.SessionID, Role: role}
	c.Subject = caller.UserID
	return t.sign(c, apiAudience, caller.Expires)
}

// Verify returns whom a token proves. Whether that sign-in still stands is for
// the database to say.
func (t *Tokens) Verify(token string) (model.Caller, error) {
	c, err := t.parse(token, apiAudience)
	if errors.Is(err, jwt.ErrTokenExpired) {
		return model.Caller{}, Expired()
	}
	user, userOK := model.ParseID(c.Subject)
	session, sessionOK := model.ParseID(c.SessionID)
	if err != nil || !userOK || !sessionOK {
		return model.Caller{}, model.Unauthenticated.Errorf("the token is not valid here; sign in again")
	}
	return model.Caller{UserID: user, SessionID: session, Expires: c.ExpiresAt.Time}, nil
}

// Expired is the refusal of a token whose time has passed.
func Expired() error {
	return model.Unauthenticated.Errorf("the token has expired; refresh it or sign in again")
}

// IssueSetup returns the secret of a link that creates the founder.
func (t *Tokens) IssueSetup(expires time.Time) (string, error) {
	return t.sign(claims{}, setupAudience, expires)
}

// VerifySetup checks a secret from [Tokens.IssueSetup].
func (t *Tokens) VerifySetup(token string) error {
	if _, err := t.parse(token, setupAudience); err != nil {
		return model.Unauthenticated.Errorf("this setup link is wrong or has expired; restart the server for a new one")
	}
	return nil
}

func (t *Tokens) sign(c claims, audience string, expires time.Time) (string, error) {
	c.Issuer, c.Audience, c.ExpiresAt = issuer, jwt.ClaimStrings{audience}, jwt.NewNumericDate(expires)
	return jwt.NewWithClaims(jwt.SigningMethodHS256, c).SignedString(t.key)
}

func (t *Tokens) parse(token, audience string) (claims, error) {
	var c claims
	_, err := jwt.ParseWithClaims(token, &c, func(*jwt.Token) (any, error) { return t.key, nil },
		jwt.WithValidMethods([]string{jwt.SigningMethodHS256.Alg()}),
		jwt.WithExpirationRequired(), jwt.WithIssuer(issuer), jwt.WithAudience(audience))
	return c, err
}
