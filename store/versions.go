package store

import (
	"github.com/jackc/pgx/v5"

	"scorehub/internal/model"
)

// UndoTarget returns the score that an undo would restore, or nil at the
// bottom of the fixture's stack.
func (tx *Tx) UndoTarget(fixtureID string) (*model.Score, error) {
	var score *model.Score
	tx.queueRow(`SELECT v.data FROM fixtures f JOIN versions v ON v.entity_id = f.id AND v.version_number = f.undo_to
		WHERE f.id = $1`, fixtureID).into(&score)
	err := tx.flush()
	return score, err
}

// ScorerStats sums up the caller's scoring and incidents over the last days.
func (tx *Tx) ScorerStats(days int) (model.ScorerStats, error) {
	stats := model.ScorerStats{DaysPeriod: days}
	tx.queueRow(`WITH writes AS (
			SELECT entity_id AS fixture_id, created_at FROM versions
			WHERE created_by = $1 AND created_at > now() - make_interval(days => $2) AND action IN ('score', 'note', 'event', 'undo')
			UNION ALL
			SELECT fixture_id, created_at FROM incidents
			WHERE created_by = $1 AND created_at > now() - make_interval(days => $2))
		SELECT count(*), count(*) FILTER (WHERE w.created_at >= date_trunc('day', now(), t.time_zone)),
			count(DISTINCT f.id), mode() WITHIN GROUP (ORDER BY t.sport)
		FROM writes w JOIN fixtures f ON f.id = w.fixture_id JOIN tournaments t ON t.id = f.tournament_id`,
		tx.caller.UserID, days).into(&stats.TotalUpdates, &stats.UpdatesToday, &stats.FixturesUpdated, &stats.MostActiveSport)
	err := tx.flush()
	return stats, err
}

// queueVersions reads the given versions of fixtures, each with its predecessor.
func (tx *Tx) queueVersions(into *[]model.Version, fixtureIDs []string, numbers []int) {
	queueRows(tx, into, func(row pgx.CollectableRow) (v model.Version, err error) {
		var authorID, authorName *string
		err = row.Scan(&v.ID, &v.FixtureID, &v.Number, &v.Action, &v.Note, &authorID, &authorName, &v.CreatedAt, &v.Before, &v.After)
		v.Author = ref(authorID, authorName)
		return v, err
	}, `SELECT v.id, v.entity_id, v.version_number, v.action, v.note, p.id, p.name, v.created_at, before.data, v.data
		FROM unnest($1::text[]::uuid[], $2::integer[]) AS wanted (id, number)
		JOIN versions v ON v.entity_id = wanted.id AND v.version_number = wanted.number
		JOIN versions before ON before.entity_id = wanted.id AND before.version_number = wanted.number - 1
		LEFT JOIN people p ON p.id = v.created_by`, fixtureIDs, numbers)
}
