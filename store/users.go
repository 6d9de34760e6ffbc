package store

import (
	"context"

	"scorehub/internal/model"
)

const userColumns = `id, email, name, role, permissions, assigned_sports, assigned_venues, organization, active, last_login, created_at`

func userFields(u *model.User) []any {
	return []any{
		&u.ID, &u.Email, &u.Name, &u.Role, &u.Permissions, &u.Assignments.Sports, &u.Assignments.Venues,
		&u.Organization, &u.Active, &u.LastLogin, &u.CreatedAt,
	}
}

// CreateUser adds an account on the caller's authority, and fills in the rest of it.
func (tx *Tx) CreateUser(u *model.User, passwordHash string) error {
	tx.queueRow(`INSERT INTO users (email, name, password_hash, role, permissions, assigned_sports, assigned_venues, organization)
		VALUES ($1, $2, $3, $4, coalesce($5::text[], '{}'), $6, $7, $8) RETURNING `+userColumns,
		u.Email, u.Name, passwordHash, u.Role, u.Permissions, u.Assignments.Sports, u.Assignments.Venues, u.Organization).
		into(userFields(u)...)
	return tx.flush()
}

// CreateUser adds an account that nobody appoints: the founder's, or a viewer's own.
func (s *Store) CreateUser(ctx context.Context, u *model.User, passwordHash string) error {
	return s.asOwner(ctx, s.requests, func(tx *Tx) error { return tx.CreateUser(u, passwordHash) })
}

// Credentials returns the account with this email and its password hash, which
// is empty if there is none.
func (s *Store) Credentials(ctx context.Context, email string) (u model.User, passwordHash string, err error) {
	err = s.asOwner(ctx, s.requests, func(tx *Tx) error {
		tx.queueRow(`SELECT `+userColumns+`, password_hash FROM users WHERE email = $1`, email).
			into(append(userFields(&u), &passwordHash)...)
		return nil
	})
	return u, passwordHash, err
}

// SetPassword replaces an account's password hash.
func (s *Store) SetPassword(ctx context.Context, email, passwordHash string) error {
	return s.asOwner(ctx, s.requests, func(tx *Tx) error {
		tx.queue(`UPDATE users SET password_hash = $2 WHERE email = $1`, email, passwordHash)
		return nil
	})
}

// HasFounder reports whether the first run has been completed.
func (s *Store) HasFounder(ctx context.Context) (found bool, err error) {
	err = s.asOwner(ctx, s.requests, func(tx *Tx) error {
		tx.queueRow(`SELECT EXISTS (SELECT FROM users WHERE role = 'founder')`).into(&found)
		return nil
	})
	return found, err
}

// Staff lists the admins and moderators, newest first.
func (tx *Tx) Staff(page model.Page) ([]model.User, int, error) {
	return listPage(tx, scanFields(userFields), userColumns,
		`users WHERE role IN ('admin', 'moderator')`, `created_at DESC, id`, page)
}
