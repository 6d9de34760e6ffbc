package store

import (
	"scorehub/internal/model"
)

const tournamentColumns = `t.id, t.name, t.sport, t.format, t.visibility, t.time_zone, t.rules, t.version, t.created_at`

func tournamentFields(t *model.Tournament) []any {
	return []any{&t.ID, &t.Name, &t.Sport, &t.Format, &t.Visibility, &t.TimeZone, &t.Rules, &t.Version, &t.CreatedAt}
}

// The caller's membership of the tournament t.
const (
	memberJoin    = ` LEFT JOIN members m ON m.tournament_id = t.id AND m.user_id = caller_id() `
	memberColumns = `m.role, m.overrides, m.venues`
)

type memberRow struct {
	role   *string
	member model.Member
}

func (m *memberRow) fields() []any { return []any{&m.role, &m.member.Overrides, &m.member.Venues} }

func (m *memberRow) access(u model.User, sport string, public bool) model.Access {
	a := model.Access{User: u, Sport: sport, Public: public}
	if m.role != nil {
		m.member.Role = *m.role
		a.Member = &m.member
	}
	return a
}

// Tournament returns a tournament with the caller's access to it.
func (tx *Tx) Tournament(id string) (model.Tournament, model.Access, error) {
	var t model.Tournament
	var m memberRow
	tournament := tx.queueRow(`SELECT `+tournamentColumns+`, `+memberColumns+` FROM tournaments t`+memberJoin+`WHERE t.id = $1`, id).
		into(append(tournamentFields(&t), m.fields()...)...)
	if err := tx.flush(); err != nil {
		return t, model.Access{}, err
	}
	if !tournament.found {
		return t, model.Access{}, model.Absent("tournament")
	}
	return t, m.access(tx.user, t.Sport, t.Visibility == model.Public), nil
}

// LockTournament makes this the only transaction that is changing the
// tournament's settings, teams or list of fixtures. Scoring goes on.
func (tx *Tx) LockTournament(id string) {
	tx.queue(`SELECT pg_advisory_xact_lock($1, hashtext($2))`, tournamentLock, id)
}

// Tournaments lists those that the caller may see, newest first. An empty
// search or sport matches all.
func (tx *Tx) Tournaments(search, sport string, page model.Page) ([]model.Tournament, int, error) {
	return listPage(tx, scanFields(tournamentFields), tournamentColumns,
		`tournaments t WHERE strpos(fold(name), fold($1)) > 0 AND ($2 = '' OR fold(sport) = fold($2))`,
		`created_at DESC, id`, page, search, sport)
}

// CreateTournament adds a tournament that the caller owns.
func (tx *Tx) CreateTournament(t model.Tournament) {
	tx.queueChange(`INSERT INTO tournaments (id, name, sport, format, visibility, time_zone, rules) VALUES ($1, $2, $3, $4, $5, $6, $7)`,
		t.ID, t.Name, t.Sport, t.Format, t.Visibility, t.TimeZone, t.Rules)
}

// UpdateTournament saves a tournament's settings, and fills in its new version.
func (tx *Tx) UpdateTournament(t *model.Tournament) error {
	tx.queueChange(`WITH changed AS (
			UPDATE tournaments SET name = $2, visibility = $3, time_zone = $4, rules = $5 WHERE id = $1 RETURNING 1)
		SELECT expect_rows(count(*), 1) FROM changed`, t.ID, t.Name, t.Visibility, t.TimeZone, t.Rules)
	tx.queueRow(`SELECT version FROM tournaments WHERE id = $1`, t.ID).into(&t.Version)
	return tx.flush()
}

// DeleteTournament removes a tournament with its teams, fixtures and history.
func (tx *Tx) DeleteTournament(id string) {
	tx.queueChange(`WITH gone AS (DELETE FROM tournaments WHERE id = $1 RETURNING 1) SELECT expect_rows(count(*), 1) FROM gone`, id)
}
