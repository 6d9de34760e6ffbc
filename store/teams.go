package store

import "scorehub/internal/model"

const teamColumns = `id, name, group_name, seed`

func teamFields(t *model.Team) []any { return []any{&t.ID, &t.Name, &t.Group, &t.Seed} }

// Teams lists a tournament's teams by group and name.
func (tx *Tx) Teams(tournamentID string, page model.Page) ([]model.Team, int, error) {
	return listPage(tx, scanFields(teamFields), teamColumns,
		`teams WHERE tournament_id = $1`, `fold(group_name) NULLS FIRST, fold(name)`, page, tournamentID)
}

// TeamsNamed returns the teams that have these names in any letter case, and
// how many teams the tournament has in all.
func (tx *Tx) TeamsNamed(tournamentID string, names []string) (teams []model.Team, total int, err error) {
	queueRows(tx, &teams, scanFields(teamFields), `SELECT `+teamColumns+` FROM teams
		WHERE tournament_id = $1 AND fold(name) IN (SELECT fold(given) FROM unnest($2::text[]) AS given)`, tournamentID, names)
	tx.queueRow(`SELECT count(*) FROM teams WHERE tournament_id = $1`, tournamentID).into(&total)
	err = tx.flush()
	return teams, total, err
}

// CreateTeams adds teams to a tournament.
func (tx *Tx) CreateTeams(tournamentID string, teams []model.Team) {
	tx.queueChange(`INSERT INTO teams (tournament_id, id, name, group_name, seed)
		SELECT $1, * FROM unnest($2::text[]::uuid[], $3::text[], $4::text[], $5::integer[])`, tournamentID,
		column(teams, func(t *model.Team) string { return t.ID }),
		column(teams, func(t *model.Team) string { return t.Name }),
		column(teams, func(t *model.Team) *string { return t.Group }),
		column(teams, func(t *model.Team) *int { return t.Seed }))
}
