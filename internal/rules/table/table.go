// Package table turns results into a league table. It is pure, and its answer
// never depends on the order of the teams or the results.
package table

import (
	"cmp"
	"math"
	"slices"

	"scorehub/internal/model"
)

// record is one team's tally.
type record struct {
	row                  *model.Row
	won, drawn, lost     int
	scored, conceded     int
	awayWins, awayScored int
	points               float64
}

func (r *record) add(scored, conceded int, away bool) {
	r.scored += scored
	r.conceded += conceded
	switch {
	case scored > conceded:
		r.won++
	case scored < conceded:
		r.lost++
	default:
		r.drawn++
	}
	if away {
		r.awayScored += scored
		if scored > conceded {
			r.awayWins++
		}
	}
}

// Compute returns a row for every team, in the order of [Sort]. It fails only
// for rules that [Check] refuses.
func Compute(season model.Season) ([]model.Row, error) {
	if err := Check(season.Rules); err != nil {
		return nil, err
	}
	rows := make([]model.Row, len(season.Teams))
	for i, team := range season.Teams {
		rows[i] = model.Row{ID: team.ID, Name: team.Name, Group: team.Group}
	}
	for _, group := range tally(season, rows, false) {
		rank(group, season.Rules.Ranking, 1, func(level []*record, position int, decidedBy *string) {
			for _, r := range level {
				row := r.row
				row.Position, row.Tied, row.Points = position, len(level) > 1, r.points
				row.Played, row.Won, row.Drawn, row.Lost = r.won+r.drawn+r.lost, r.won, r.drawn, r.lost
				row.Scored, row.Conceded, row.Difference = r.scored, r.conceded, r.scored-r.conceded
			}
			// Nothing puts a row above one that is level with it.
			slices.MaxFunc(level, func(a, b *record) int { return byName(*a.row, *b.row) }).row.DecidedBy = decidedBy
		}, nil)
	}
	for _, group := range tally(season, rows, true) {
		rank(group, season.Rules.Ranking, 1, func(level []*record, position int, _ *string) {
			for _, r := range level {
				r.row.LivePosition, r.row.LivePoints = position, r.points
			}
		}, nil)
	}
	Sort(rows)
	return rows, nil
}

// Sort orders rows by group, then position, and level rows by name.
func Sort(rows []model.Row) {
	slices.SortFunc(rows, func(a, b model.Row) int {
		if c := cmp.Or(cmp.Compare(groupOf(a), groupOf(b)), cmp.Compare(a.Position, b.Position)); c != 0 {
			return c
		}
		return byName(a, b)
	})
}

func byName(a, b model.Row) int {
	return cmp.Or(cmp.Compare(model.Fold(a.Name), model.Fold(b.Name)), cmp.Compare(a.ID, b.ID))
}

func groupOf(row model.Row) string {
	if row.Group == nil {
		return ""
	}
	return model.Fold(*row.Group)
}

// tally adds up the results and returns the teams' records by group.
func tally(season model.Season, rows []model.Row, countLive bool) map[string][]*record {
	records := make([]record, len(rows))
	byTeam := make(map[string]*record, len(rows))
	for i := range rows {
		records[i].row = &rows[i]
		byTeam[rows[i].ID] = &records[i]
	}
	for _, result := range season.Results {
		home, away := byTeam[result.TeamA], byTeam[result.TeamB]
		if home == nil || away == nil || result.Live && !countLive {
			continue
		}
		home.add(result.TeamAScore, result.TeamBScore, false)
		away.add(result.TeamBScore, result.TeamAScore, true)
	}
	groups := map[string][]*record{}
	worth := season.Rules.Points
	for i := range records {
		r := &records[i]
		points := float64(r.won)*worth.Win + float64(r.drawn)*worth.Draw + float64(r.lost)*worth.Loss
		// Rounded, so that three times 0.1 is level with 0.3.
		r.points = math.Round(points*1e6) / 1e6
		group := groupOf(*r.row)
		groups[group] = append(groups[group], r)
	}
	return groups
}

// rank splits teams that are level so far by each remaining criterion in turn.
// It calls place for every set that nothing splits, with the criterion that
// puts that set above the next; below is that criterion for the last set.
func rank(level []*record, ranking []string, position int, place func(level []*record, position int, decidedBy *string), below *string) {
	if len(level) == 1 || len(ranking) == 0 {
		place(level, position, below)
		return
	}
	criterion := ranking[0]
	value := criteria[criterion]
	slices.SortFunc(level, func(a, b *record) int { return cmp.Compare(value(b), value(a)) })
	for start := 0; start < len(level); {
		end := start + 1
		for end < len(level) && value(level[end]) == value(level[start]) {
			end++
		}
		decidedBy := &criterion
		if end == len(level) {
			decidedBy = below
		}
		rank(level[start:end], ranking[1:], position+start, place, decidedBy)
		start = end
	}
}
