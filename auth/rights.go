// Package auth proves who someone is and says what they may do.
//
// The permission rules are pure functions of what the database holds now; a
// token's claims never enter them. The same rules stand a second time as
// row-level security, and a generated test holds the two equal.
package auth

import (
	"slices"

	"scorehub/internal/model"
)

// Holds reports whether the user has a platform permission.
func Holds(u model.User, p model.Permission) bool {
	return u.Active && (u.Role == model.Founder || u.Role != model.Viewer && slices.Contains(u.Permissions, p))
}

// CanCreateTournament reports whether the user may start a tournament.
func CanCreateTournament(u model.User) bool {
	return runsPlatform(u) || Holds(u, model.ManageContent)
}

// CanAppoint reports whether the user may make a member of staff with this
// role and these permissions. Nobody grants what they lack.
func CanAppoint(u model.User, role model.Role, permissions []model.Permission) bool {
	lacks := func(p model.Permission) bool { return !Holds(u, p) }
	return runsPlatform(u) && Holds(u, model.ManageModerators) &&
		(role == model.Admin || role == model.Moderator) && !slices.ContainsFunc(permissions, lacks)
}

// CanSee reports whether the tournament exists for this person.
func CanSee(a model.Access) bool {
	return a.Public || runsPlatform(a.User) || isMember(a)
}

// CanEdit reports whether the person may change the tournament's own settings.
func CanEdit(a model.Access) bool {
	return runsPlatform(a.User) || isMember(a) && a.Member.Role == "admin" || managesContent(a)
}

// IsStaff reports whether the person may read the tournament's staff views.
func IsStaff(a model.Access) bool {
	return runsPlatform(a.User) || isMember(a) && a.Member.Role != "player" && a.Member.Role != "spectator"
}

// Has reports whether the person holds a flag in the tournament.
func Has(a model.Access, flag model.Flag) bool {
	return runsPlatform(a.User) || memberHas(a, flag) || flag == model.ManagePlayers && managesContent(a)
}

// CanScore reports whether the person may score a fixture at this venue.
func CanScore(a model.Access, venue *string) bool {
	u := a.User
	return runsPlatform(u) ||
		memberHas(a, model.ManageScores) && covers(a.Member.Venues, venue) ||
		u.Active && u.Role == model.Moderator && CanSee(a) &&
			covers(u.Assignments.Sports, &a.Sport) && covers(u.Assignments.Venues, venue)
}

func runsPlatform(u model.User) bool {
	return u.Active && (u.Role == model.Founder || u.Role == model.Admin)
}

func isMember(a model.Access) bool { return a.User.Active && a.Member != nil }

func managesContent(a model.Access) bool { return CanSee(a) && Holds(a.User, model.ManageContent) }

func memberHas(a model.Access, flag model.Flag) bool {
	if !isMember(a) {
		return false
	}
	if given, overridden := a.Member.Overrides[flag]; overridden {
		return given
	}
	switch a.Member.Role {
	case "admin":
		return true
	case "moderator":
		return flag == model.ManageScores || flag == model.RescheduleMatches
	case "assistant":
		return flag == model.ManageScores || flag == model.VerifyScores
	}
	return false
}

// covers reports whether an assignment list, where nil means all, holds name.
func covers(assigned []string, name *string) bool {
	if assigned == nil {
		return true
	}
	return name != nil && slices.ContainsFunc(assigned, func(s string) bool { return model.Fold(s) == model.Fold(*name) })
}
