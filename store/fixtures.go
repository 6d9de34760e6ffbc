package store

import (
	"time"

	"github.com/jackc/pgx/v5"

	"scorehub/internal/model"
)

const (
	fixtureTables = `fixtures f JOIN tournaments t ON t.id = f.tournament_id
		LEFT JOIN teams a ON a.id = f.team_a_id LEFT JOIN teams b ON b.id = f.team_b_id`
	fixtureColumns = `f.id, f.tournament_id, t.sport, a.id, a.name, b.id, b.name,
		f.team_a_score, f.team_b_score, f.status, f.extra, f.version,
		f.scheduled_time, f.venue, f.group_name, f.round, f.knockout, is_final(f.completed_at)`
	fixtureOrder = `f.scheduled_time, f.entered`
)

type fixtureRow struct {
	model.Fixture
	aID, aName, bID, bName *string
}

func (r *fixtureRow) fields() []any {
	return []any{
		&r.ID, &r.TournamentID, &r.Sport, &r.aID, &r.aName, &r.bID, &r.bName,
		&r.TeamAScore, &r.TeamBScore, &r.Status, (*[]byte)(&r.Extra), &r.Version,
		&r.ScheduledTime, &r.Venue, &r.Group, &r.Round, &r.Knockout, &r.Final,
	}
}

func (r *fixtureRow) fixture() model.Fixture {
	r.TeamA, r.TeamB = ref(r.aID, r.aName), ref(r.bID, r.bName)
	r.SetScore(r.Score)
	return r.Fixture
}

func scanFixture(row pgx.CollectableRow) (model.Fixture, error) {
	var r fixtureRow
	err := row.Scan(r.fields()...)
	return r.fixture(), err
}

// Fixture returns a fixture with the caller's access to its tournament.
func (tx *Tx) Fixture(id string) (model.Fixture, model.Access, error) {
	var f fixtureRow
	var m memberRow
	var public bool
	fixture := tx.queueRow(`SELECT `+fixtureColumns+`, `+memberColumns+`, t.visibility = 'public'
		FROM `+fixtureTables+memberJoin+`WHERE f.id = $1`, id).into(append(append(f.fields(), m.fields()...), &public)...)
	if err := tx.flush(); err != nil {
		return model.Fixture{}, model.Access{}, err
	}
	if !fixture.found {
		return model.Fixture{}, model.Access{}, model.Absent("fixture")
	}
	return f.fixture(), m.access(tx.user, f.Sport, public), nil
}

// LockFixture makes this the fixture's only writer, if the caller may write to
// it at all. Later reads see whatever the writer before it committed.
func (tx *Tx) LockFixture(id string) {
	tx.queue(`SELECT FROM fixtures WHERE id = $1 FOR NO KEY UPDATE`, id)
}

// LockFixtures is [Tx.LockFixture] for all of a tournament's.
func (tx *Tx) LockFixtures(tournamentID string) {
	tx.queue(`SELECT count(*) FROM (SELECT FROM fixtures WHERE tournament_id = $1 FOR NO KEY UPDATE) AS locked`, tournamentID)
}

// SaveScore writes the score of f as its next version. The commit fails if
// f.Version is not the one in the database.
func (tx *Tx) SaveScore(f model.Fixture) {
	tx.queueChange(`WITH changed AS (
			UPDATE fixtures SET team_a_score = $3::integer, team_b_score = $4::integer, status = $5::text, extra = $6::jsonb,
				version = version + 1
			WHERE id = $1 AND version = $2 RETURNING 1)
		SELECT expect_rows(count(*), 1) FROM changed`,
		f.ID, f.Version, f.TeamAScore, f.TeamBScore, string(f.Status), []byte(f.Extra))
}

// Fixtures lists a tournament's fixtures in order of play. No statuses means any.
func (tx *Tx) Fixtures(tournamentID string, statuses []model.Status, page model.Page) ([]model.Fixture, int, error) {
	return listPage(tx, scanFixture, fixtureColumns,
		fixtureTables+` WHERE f.tournament_id = $1 AND ($2::text[] IS NULL OR f.status = ANY ($2))`,
		fixtureOrder, page, tournamentID, statuses)
}

// FixturesToScore lists the fixtures that the caller may score: the live ones,
// then those to come, then the rest. No statuses means any.
func (tx *Tx) FixturesToScore(statuses []model.Status, page model.Page) ([]model.Fixture, int, error) {
	return listPage(tx, scanFixture, fixtureColumns,
		// OFFSET 0 keeps can_score outside, to be asked once for each venue and not for each fixture.
		fixtureTables+` WHERE ($1::text[] IS NULL OR f.status = ANY ($1)) AND (f.tournament_id, coalesce(f.venue, '')) IN (
			SELECT tournament_id, coalesce(venue, '') FROM (SELECT DISTINCT tournament_id, venue FROM fixtures OFFSET 0) AS pitch
			WHERE can_score(tournament_id, venue))`,
		`f.status <> 'live', f.status <> 'scheduled', `+fixtureOrder, page, statuses)
}

// CountFixtures returns how many fixtures a tournament has.
func (tx *Tx) CountFixtures(tournamentID string) (n int, err error) {
	tx.queueRow(`SELECT count(*) FROM fixtures WHERE tournament_id = $1`, tournamentID).into(&n)
	err = tx.flush()
	return n, err
}

// The columns that CreateFixtures and UpdateFixtures set, from fixtureArrays.
const (
	givenColumns  = `team_a_score, team_b_score, status, scheduled_time, venue, group_name, round, knockout`
	givenFixtures = `unnest($1::text[]::uuid[], $2::integer[], $3::text[]::uuid[], $4::text[]::uuid[],
			$5::integer[], $6::integer[], $7::text[], $8::timestamptz[], $9::text[], $10::text[], $11::text[], $12::boolean[])
		AS given (id, version, team_a_id, team_b_id, ` + givenColumns + `)`
)

func fixtureArrays(fixtures []model.Fixture) []any {
	type fixture = model.Fixture
	return []any{
		column(fixtures, func(f *fixture) string { return f.ID }),
		column(fixtures, func(f *fixture) int { return f.Version }),
		column(fixtures, func(f *fixture) string { return f.TeamA.ID }),
		column(fixtures, func(f *fixture) string { return f.TeamB.ID }),
		column(fixtures, func(f *fixture) int { return f.TeamAScore }),
		column(fixtures, func(f *fixture) int { return f.TeamBScore }),
		column(fixtures, func(f *fixture) string { return string(f.Status) }),
		column(fixtures, func(f *fixture) *time.Time { return f.ScheduledTime }),
		column(fixtures, func(f *fixture) *string { return f.Venue }),
		column(fixtures, func(f *fixture) *string { return f.Group }),
		column(fixtures, func(f *fixture) *string { return f.Round }),
		column(fixtures, func(f *fixture) bool { return f.Knockout }),
	}
}

// CreateFixtures adds fixtures, each with both of its teams, to a tournament.
func (tx *Tx) CreateFixtures(tournamentID string, fixtures []model.Fixture) {
	tx.queueChange(`INSERT INTO fixtures (tournament_id, id, team_a_id, team_b_id, `+givenColumns+`)
		SELECT $13, id, team_a_id, team_b_id, `+givenColumns+` FROM `+givenFixtures,
		append(fixtureArrays(fixtures), tournamentID)...)
}

// UpdateFixtures saves the scores, statuses and slots of fixtures. The commit
// fails if any of them has moved on from its Version.
func (tx *Tx) UpdateFixtures(fixtures []model.Fixture) {
	tx.queueChange(`WITH changed AS (
			UPDATE fixtures f SET (`+givenColumns+`) = (given.team_a_score, given.team_b_score, given.status,
				given.scheduled_time, given.venue, given.group_name, given.round, given.knockout)
			FROM `+givenFixtures+` WHERE f.id = given.id AND f.version = given.version RETURNING 1)
		SELECT expect_rows(count(*), $13) FROM changed`, append(fixtureArrays(fixtures), len(fixtures))...)
}
