package store

import (
	"context"
	"time"

	"scorehub/internal/model"
)

// RefreshToken is what is kept of one.
type RefreshToken struct {
	Hash    []byte
	Expires time.Time
}

// StartSession records a sign-in with its first refresh token.
func (s *Store) StartSession(ctx context.Context, sessionID, userID string, token RefreshToken) error {
	return s.asOwner(ctx, s.requests, func(tx *Tx) error {
		tx.queue(`INSERT INTO sessions (id, user_id, expires_at) VALUES ($1, $2, $3)`, sessionID, userID, token.Expires)
		tx.queue(`UPDATE users SET last_login = now() WHERE id = $1`, userID)
		tx.addRefreshToken(sessionID, token)
		return nil
	})
}

func (tx *Tx) addRefreshToken(sessionID string, token RefreshToken) {
	tx.queue(`INSERT INTO refresh_tokens (hash, session_id, expires_at) VALUES ($1, $2, $3)`, token.Hash, sessionID, token.Expires)
}

// RenewSession exchanges a refresh token for the next, and returns an empty
// session id if it cannot. A token that was used before ends its sign-in.
func (s *Store) RenewSession(ctx context.Context, hash []byte, next RefreshToken) (sessionID string, u model.User, err error) {
	err = s.asOwner(ctx, s.requests, func(tx *Tx) error {
		var id string
		var used bool
		tx.queue(`SELECT FROM sessions WHERE id = (SELECT session_id FROM refresh_tokens WHERE hash = $1) FOR UPDATE`, hash)
		token := tx.queueRow(`SELECT session_id, used, u.* FROM refresh_tokens r JOIN sessions s ON s.id = session_id,
				LATERAL (SELECT `+userColumns+` FROM users WHERE id = s.user_id AND active) u
			WHERE hash = $1 AND r.expires_at > now()`, hash).into(append([]any{&id, &used}, userFields(&u)...)...)
		if err := tx.flush(); err != nil || !token.found {
			return err
		}
		if used {
			tx.queue(`DELETE FROM sessions WHERE id = $1`, id)
			return nil
		}
		sessionID = id
		tx.queue(`UPDATE refresh_tokens SET used = true WHERE hash = $1`, hash)
		tx.queue(`UPDATE sessions SET expires_at = $2 WHERE id = $1`, id, next.Expires)
		tx.addRefreshToken(id, next)
		return nil
	})
	return sessionID, u, err
}

// EndSession revokes the caller's sign-in with all of its tokens.
func (tx *Tx) EndSession() {
	tx.queue(`DELETE FROM sessions WHERE id = $1`, tx.caller.SessionID)
}
