package store

import (
	"encoding/json"

	"scorehub/internal/model"
)

// SettledTable returns the rows that the relay last published, in no order,
// unless a change to the tournament is still on its way to them.
func (tx *Tx) SettledTable(tournamentID string) (rows []model.Row, settled bool, err error) {
	var documents []string
	tx.queueRow(`SELECT settled_table($1)`, tournamentID).into(&documents)
	if err := tx.flush(); err != nil || documents == nil {
		return nil, false, err
	}
	rows = make([]model.Row, len(documents))
	for i, document := range documents {
		if err := json.Unmarshal([]byte(document), &rows[i]); err != nil {
			return nil, false, err
		}
	}
	return rows, true, nil
}

// Season returns all that a tournament's table is computed from.
func (tx *Tx) Season(t model.Tournament) (model.Season, error) {
	season := model.Season{Rules: t.Rules}
	tx.queueSeason(t.ID, &season)
	err := tx.flush()
	return season, err
}

// queueSeason reads the results before the teams, so that every result finds its two.
func (tx *Tx) queueSeason(tournamentID string, season *model.Season) {
	queueRows(tx, &season.Results,
		scanFields(func(r *model.Result) []any { return []any{&r.TeamA, &r.TeamB, &r.TeamAScore, &r.TeamBScore, &r.Live} }),
		`SELECT team_a_id, team_b_id, team_a_score, team_b_score, status = 'live' FROM fixtures
		WHERE tournament_id = $1 AND status IN ('live', 'completed') AND NOT knockout
			AND team_a_id IS NOT NULL AND team_b_id IS NOT NULL`, tournamentID)
	queueRows(tx, &season.Teams, scanFields(teamFields), `SELECT `+teamColumns+` FROM teams WHERE tournament_id = $1`, tournamentID)
}
