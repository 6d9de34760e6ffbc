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

// queueUpdates reads the given versions of fixtures as changes from the ones before.
func (tx *Tx) queueUpdates(into *[]model.Update, fixtureIDs []string, numbers []int) {
	queueRows(tx, into, func(row pgx.CollectableRow) (model.Update, error) {
		u := model.Update{Type: "fixture_update"}
		var authorID, authorName *string
		err := row.Scan(&u.ID, &u.FixtureID, &u.Version, &u.Action, &u.Note, &authorID, &authorName, &u.CreatedAt, (*[]byte)(&u.Changes))
		u.UpdatedBy = ref(authorID, authorName)
		return u, err
	}, `SELECT v.id, v.entity_id, v.version_number, v.action, v.note, p.id, p.name, v.created_at, (
			SELECT coalesce(json_object_agg(replace(name, 'group_name', 'group'),
				json_build_object('from', before.data->name, 'to', v.data->name)), '{}')
			FROM unnest('{team_a_score,team_b_score,status,extra,scheduled_time,venue,group_name,round,team_a_id,team_b_id}'::text[]) AS name
			WHERE before.data->name <> v.data->name)
		FROM unnest($1::text[]::uuid[], $2::integer[]) AS wanted (id, number)
		JOIN versions v ON v.entity_id = wanted.id AND v.version_number = wanted.number
		JOIN versions before ON before.entity_id = wanted.id AND before.version_number = wanted.number - 1
		LEFT JOIN people p ON p.id = v.created_by`, fixtureIDs, numbers)
}
