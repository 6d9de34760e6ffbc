package model

import "time"

// Role is a person's standing on the whole server.
type Role string

// The platform roles.
const (
	Founder   Role = "founder"
	Admin     Role = "admin"
	Moderator Role = "moderator"
	Viewer    Role = "viewer"
)

// Permission is one of the six things that staff can be given.
type Permission string

// The platform permissions.
const (
	ManageUsers      Permission = "canManageUsers"
	ManageContent    Permission = "canManageContent"
	ManageReports    Permission = "canManageReports"
	ManageModerators Permission = "canManageModerators"
	ViewLogs         Permission = "canViewLogs"
	ManageSettings   Permission = "canManageSettings"
)

// Permissions lists all six.
var Permissions = []Permission{ManageUsers, ManageContent, ManageReports, ManageModerators, ViewLogs, ManageSettings}

// Assignments say what a moderator may score. A nil list means all, and an
// empty one none.
type Assignments struct {
	Sports []string `json:"sports"`
	Venues []string `json:"venues"`
}

// User is an account. The zero User is a stranger who has not signed in.
type User struct {
	ID    string `json:"id" format:"uuid"`
	Email string `json:"email"`
	Name  string `json:"name"`
	Role  Role   `json:"role" enum:"founder,admin,moderator,viewer"`

	Permissions  []Permission `json:"-"`
	Assignments  Assignments  `json:"-"`
	Organization *string      `json:"-"`
	Active       bool         `json:"-"`
	LastLogin    *time.Time   `json:"-"`
	CreatedAt    time.Time    `json:"-"`
}

// Caller is what a token proves: who is asking, under which sign-in, and
// until when. The zero Caller is a stranger. Rights are never taken from it.
type Caller struct {
	UserID    string
	SessionID string
	Expires   time.Time
}

// Flag is one right within a tournament.
type Flag string

// The flags that something is checked against.
const (
	OverrideMatches   Flag = "can_override_matches"
	RescheduleMatches Flag = "can_reschedule_matches"
	DeleteTournament  Flag = "can_delete_tournament"
	ManagePlayers     Flag = "can_manage_players"
	ManageScores      Flag = "can_manage_scores"
	VerifyScores      Flag = "can_verify_scores"
	ManageSchedule    Flag = "can_manage_schedule"
)

// Member is a person's place in one tournament.
type Member struct {
	Role      string        // admin, moderator, assistant, observer, player or spectator
	Overrides map[Flag]bool // departures from the role's defaults
	Venues    []string      // where they may score; nil means anywhere
}

// Access is all that decides what one person may do in one tournament.
type Access struct {
	User   User
	Member *Member // nil for an outsider
	Sport  string
	Public bool
}
