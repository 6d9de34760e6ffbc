package store

import (
	"context"
	"maps"
	"slices"
	"time"

	"scorehub/internal/model"
)

// The first keys of our advisory locks.
const (
	relayLock int32 = 0x5C0BE + iota
	tournamentLock
	pruneLock
)

// relayTimeout bounds one batch, with its wait for another node's.
const relayTimeout = 30 * time.Second

// Batch is the present state of whatever some outbox rows name. A nil map value
// is a thing that has been deleted.
type Batch struct {
	Tournaments map[string]*TournamentState
	Fixtures    []FixtureState
	Updates     []model.Update
	Incidents   []IncidentState
}

// TournamentState is a tournament that a batch touches.
type TournamentState struct {
	model.Tournament
	Changed bool          // the tournament's own row
	Season  *model.Season // nil if its table cannot have moved
	Teams   []string      // the teams that were added, changed or deleted
}

// FixtureState is a fixture that a batch touches.
type FixtureState struct {
	ID, TournamentID string
	Fixture          *model.Fixture
}

// IncidentState is an incident that a batch announces.
type IncidentState struct {
	TournamentID string
	Incident     model.Incident
}

type outboxRow struct {
	id                           int64
	tournamentID, kind, entityID string
	version                      *int
	bulk                         bool
}

// dueRows are the next $1 outbox rows that are not set aside. No cursor is
// kept, since ids commit out of order.
const dueRows = `FROM outbox WHERE retry_at IS NULL OR retry_at <= now() ORDER BY bulk, id LIMIT $1`

// Relay takes up to limit rows from the outbox and stores what render makes of
// them, in one transaction. One node at a time does so. It returns the rows' ids
// even if it fails.
func (s *Store) Relay(ctx context.Context, limit int, render func(*Batch) (*Rendering, error)) (changes []TopicChange, taken []int64, err error) {
	err = s.transact(ctx, s.relay, relayTimeout, func(tx *Tx) error {
		tx.becomeRelay()
		var rows []outboxRow
		queueRows(tx, &rows, scanFields(func(r *outboxRow) []any {
			return []any{&r.id, &r.tournamentID, &r.kind, &r.entityID, &r.version, &r.bulk}
		}), `DELETE FROM outbox WHERE ctid = ANY (ARRAY(SELECT ctid `+dueRows+`)) RETURNING id, tournament_id, kind, entity_id, version, bulk`, limit)
		if err := tx.flush(); err != nil || len(rows) == 0 {
			return err
		}
		taken = column(rows, func(r *outboxRow) int64 { return r.id })
		var next string
		if len(rows) == limit {
			tx.queueRow(`SELECT tournament_id FROM (SELECT * `+dueRows+`) AS next WHERE kind <> 'incident'`, 1).into(&next)
			if err := tx.flush(); err != nil {
				return err
			}
		}
		batch, err := tx.readBatch(rows, next)
		if err != nil {
			return err
		}
		rendering, err := render(batch)
		if err != nil {
			return err
		}
		tx.queueRendering(rendering, &changes)
		return nil
	})
	return changes, taken, err
}

// OutboxDue reports whether [Store.Relay] has anything to do, at a fraction of its cost.
func (s *Store) OutboxDue(ctx context.Context) (due bool, err error) {
	ctx, cancel := context.WithTimeout(ctx, connectTimeout)
	defer cancel()
	err = s.relay.QueryRow(ctx, `SELECT EXISTS (SELECT `+dueRows+`)`, 1).Scan(&due)
	return due, refusal(err)
}

// becomeRelay waits for the relay's lock. The idle limit takes it from a node
// that freezes while holding it. The planner settings keep every look-up on its
// index, since a plan made while the tables were small is kept as they grow.
func (tx *Tx) becomeRelay() {
	tx.queue(`SELECT set_config('idle_in_transaction_session_timeout', '5s', true),
		set_config('plan_cache_mode', 'force_generic_plan', true), set_config('jit', 'off', true),
		set_config('enable_seqscan', 'off', true), set_config('enable_bitmapscan', 'off', true),
		set_config('enable_hashjoin', 'off', true), set_config('enable_mergejoin', 'off', true),
		pg_advisory_xact_lock($1, 0)`, relayLock)
}

// SetAside puts an outbox row off for a while, with the reason.
func (s *Store) SetAside(ctx context.Context, id int64, reason string, wait time.Duration) (kind, entityID string, err error) {
	err = s.asOwner(ctx, s.relay, func(tx *Tx) error {
		tx.becomeRelay()
		tx.queueRow(`UPDATE outbox SET retry_at = now() + $2, error = $3 WHERE bulk IN (false, true) AND id = $1 RETURNING kind, entity_id`,
			id, wait, reason).into(&kind, &entityID)
		return nil
	})
	return kind, entityID, err
}

// readBatch is told the tournament of the next row in the outbox, so that a bulk
// change of many batches computes its table only in the last.
func (tx *Tx) readBatch(rows []outboxRow, next string) (*Batch, error) {
	batch := &Batch{Tournaments: map[string]*TournamentState{}}
	states := map[string]*TournamentState{}
	tournamentOf := map[string]string{} // by fixture
	incidentIn := map[string]string{}   // tournament by incident
	var versionIDs []string
	var versionNumbers []int
	for _, row := range rows {
		state := states[row.tournamentID]
		if state == nil {
			state = &TournamentState{}
			states[row.tournamentID] = state
			batch.Tournaments[row.tournamentID] = nil
		}
		switch row.kind {
		case "incident":
			incidentIn[row.entityID] = row.tournamentID
			continue
		case "tournament":
			state.Changed = true
		case "team":
			state.Teams = append(state.Teams, row.entityID)
		case "fixture":
			tournamentOf[row.entityID] = row.tournamentID
			if row.version != nil {
				versionIDs, versionNumbers = append(versionIDs, row.entityID), append(versionNumbers, *row.version)
			}
		}
		if state.Season == nil && (!row.bulk || row.tournamentID != next) {
			state.Season = &model.Season{}
			tx.queueSeason(row.tournamentID, state.Season)
		}
	}

	var fixtures []model.Fixture
	var incidents []model.Incident
	var tournaments []model.Tournament
	if len(tournamentOf) > 0 {
		queueRows(tx, &fixtures, scanFixture, `SELECT `+fixtureColumns+` FROM `+fixtureTables+` WHERE f.id = ANY ($1::text[]::uuid[])`,
			slices.Collect(maps.Keys(tournamentOf)))
	}
	if len(versionIDs) > 0 {
		tx.queueUpdates(&batch.Updates, versionIDs, versionNumbers)
	}
	if len(incidentIn) > 0 {
		queueRows(tx, &incidents, scanIncident, `SELECT `+incidentColumns+` FROM `+incidentTables+`
			WHERE i.id = ANY ($1::text[]::uuid[])`, slices.Collect(maps.Keys(incidentIn)))
	}
	// Read last: a score written after a tournament went private is never sent as public.
	queueRows(tx, &tournaments, scanFields(tournamentFields), `SELECT `+tournamentColumns+` FROM tournaments t
		WHERE id = ANY ($1::text[]::uuid[])`, slices.Collect(maps.Keys(states)))
	if err := tx.flush(); err != nil {
		return nil, err
	}

	for _, t := range tournaments {
		state := states[t.ID]
		state.Tournament = t
		if state.Season != nil {
			state.Season.Rules = t.Rules
		}
		batch.Tournaments[t.ID] = state
	}
	for i, f := range fixtures {
		batch.Fixtures = append(batch.Fixtures, FixtureState{ID: f.ID, TournamentID: f.TournamentID, Fixture: &fixtures[i]})
		delete(tournamentOf, f.ID)
	}
	for id, tournamentID := range tournamentOf {
		batch.Fixtures = append(batch.Fixtures, FixtureState{ID: id, TournamentID: tournamentID})
	}
	for _, incident := range incidents {
		batch.Incidents = append(batch.Incidents, IncidentState{TournamentID: incidentIn[incident.ID], Incident: incident})
	}
	return batch, nil
}
