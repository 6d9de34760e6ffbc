package service

import (
	"context"
	"encoding/json"
	"maps"
	"slices"
	"time"

	"scorehub/auth"
	"scorehub/internal/model"
	"scorehub/store"
)

const maxAssignments = 200

// NameList is a list of names in which null, meaning all, differs from being left out.
type NameList struct {
	Given bool
	Names []string
}

// UnmarshalJSON is called for null too, but not for a field that is left out.
func (l *NameList) UnmarshalJSON(data []byte) error {
	l.Given = true
	return json.Unmarshal(data, &l.Names)
}

// NewModerator appoints an admin or a moderator.
type NewModerator struct {
	NewAccount
	Role           model.Role                `json:"role" enum:"admin,moderator"`
	Permissions    map[model.Permission]bool `json:"permissions,omitempty" doc:"canManageUsers, canManageContent, canManageReports, canViewLogs; for admins also canManageModerators and canManageSettings."`
	Organization   string                    `json:"organization,omitempty" doc:"The appointer's, if left out."`
	AssignedSports NameList                  `json:"assigned_sports,omitzero" doc:"Null means all. Left out: none, or all if venues are named."`
	AssignedVenues NameList                  `json:"assigned_venues,omitzero" doc:"Null or left out means all."`
}

// Moderator is a member of the platform's staff.
type Moderator struct {
	ID             string                    `json:"_id" format:"uuid"`
	Email          string                    `json:"email"`
	Name           string                    `json:"name"`
	Role           model.Role                `json:"role" enum:"admin,moderator"`
	Permissions    map[model.Permission]bool `json:"permissions"`
	IsActive       bool                      `json:"isActive"`
	LastLogin      *time.Time                `json:"lastLogin"`
	CreatedAt      time.Time                 `json:"createdAt"`
	Organization   *string                   `json:"organization"`
	AssignedSports []string                  `json:"assigned_sports"`
	AssignedVenues []string                  `json:"assigned_venues"`
}

func moderatorOf(u model.User) Moderator {
	permissions := map[model.Permission]bool{}
	for _, p := range model.Permissions {
		permissions[p] = slices.Contains(u.Permissions, p)
	}
	return Moderator{
		ID: u.ID, Email: u.Email, Name: u.Name, Role: u.Role, Permissions: permissions, IsActive: u.Active,
		LastLogin: u.LastLogin, CreatedAt: u.CreatedAt, Organization: u.Organization,
		AssignedSports: u.Assignments.Sports, AssignedVenues: u.Assignments.Venues,
	}
}

func manageStaff(tx *store.Tx) (model.User, error) {
	u, err := tx.User()
	if err == nil && !auth.Holds(u, model.ManageModerators) {
		err = model.Forbidden.Errorf("this needs the permission %s; ask the founder", model.ManageModerators)
	}
	return u, err
}

// Moderators lists the platform's staff, newest first.
func (s *Service) Moderators(ctx context.Context, caller model.Caller, page model.Page) (list []Moderator, total int, err error) {
	var users []model.User
	err = s.asUser(ctx, caller, func(tx *store.Tx) error {
		if _, err := manageStaff(tx); err != nil {
			return err
		}
		users, total, err = tx.Staff(page)
		return err
	})
	list = make([]Moderator, len(users))
	for i, u := range users {
		list[i] = moderatorOf(u)
	}
	return list, total, err
}

// CreateModerator appoints an admin or a moderator.
func (s *Service) CreateModerator(ctx context.Context, caller model.Caller, m NewModerator) (Moderator, error) {
	// Rights are checked before the slow hash, which must not hold a connection, and again with the write.
	if err := s.asUser(ctx, caller, func(tx *store.Tx) error {
		_, err := manageStaff(tx)
		return err
	}); err != nil {
		return Moderator{}, err
	}
	u, hash, err := s.newModerator(ctx, m)
	if err != nil {
		return Moderator{}, err
	}
	err = s.asUser(ctx, caller, func(tx *store.Tx) error {
		appointer, err := manageStaff(tx)
		if err != nil {
			return err
		}
		if !auth.CanAppoint(appointer, u.Role, u.Permissions) {
			return model.Forbidden.Errorf("you cannot grant a permission that you do not hold yourself")
		}
		if u.Organization == nil {
			u.Organization = appointer.Organization
		}
		return tx.CreateUser(&u, hash)
	})
	return moderatorOf(u), err
}

// Appoint makes a member of staff on the operator's word. If the account exists,
// it only gets the password.
func (s *Service) Appoint(ctx context.Context, m NewModerator) error {
	u, hash, err := s.newModerator(ctx, m)
	if err != nil {
		return err
	}
	if err = s.store.CreateUser(ctx, &u, hash); model.CodeOf(err) == model.Conflict {
		return s.store.SetPassword(ctx, u.Email, hash)
	}
	return err
}

func (s *Service) newModerator(ctx context.Context, m NewModerator) (model.User, string, error) {
	if m.Role != model.Admin && m.Role != model.Moderator {
		return model.User{}, "", model.Invalid.Errorf("role must be admin or moderator")
	}
	u, hash, err := s.newUser(ctx, m.NewAccount, m.Role)
	if err == nil {
		err = m.applyTo(&u)
	}
	return u, hash, err
}

// applyTo checks the rights that m gives, and sets them on u.
func (m NewModerator) applyTo(u *model.User) (err error) {
	for _, p := range slices.Sorted(maps.Keys(m.Permissions)) {
		switch {
		case !slices.Contains(model.Permissions, p):
			return model.Invalid.Errorf("permissions: %.40q is not one of %v", p, model.Permissions)
		case !m.Permissions[p]:
		case m.Role != model.Admin && (p == model.ManageModerators || p == model.ManageSettings):
			return model.Invalid.Errorf("permissions: %s is for admins only", p)
		default:
			u.Permissions = append(u.Permissions, p)
		}
	}
	if u.Organization, err = model.OptionalName("organization", m.Organization); err != nil {
		return err
	}
	a := &u.Assignments
	if a.Venues, err = tidyNames("assigned_venues", m.AssignedVenues.Names); err != nil {
		return err
	}
	if m.AssignedSports.Given || len(a.Venues) > 0 {
		if a.Sports, err = tidyNames("assigned_sports", m.AssignedSports.Names); err != nil {
			return err
		}
	}
	none := func(names []string) bool { return names != nil && len(names) == 0 }
	if m.Role == model.Moderator && len(u.Permissions) == 0 && (none(a.Sports) || none(a.Venues)) {
		return model.Invalid.Errorf("a moderator needs one of the permissions, or something to score in assigned_sports and assigned_venues")
	}
	return nil
}

// tidyNames keeps nil apart from empty.
func tidyNames(field string, given []string) (names []string, err error) {
	if len(given) > maxAssignments {
		return nil, model.Invalid.Errorf("%s has %d names; the most is %d", field, len(given), maxAssignments)
	}
	names = slices.Clone(given)
	for i := range names {
		if names[i], err = model.Name("each name in "+field, names[i]); err != nil {
			return nil, err
		}
	}
	return names, nil
}
