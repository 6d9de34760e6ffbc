package board

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"time"

	"scorehub/client"
)

// update is a change to a fixture, or an incident.
type update struct {
	Type         string `json:"type"`
	Action       string `json:"action"`
	IncidentType string `json:"incident_type"`
	ChangeType   string `json:"change_type"`
	Version      int    `json:"version"`
	Changes      struct {
		TeamAScore *change[int]             `json:"team_a_score"`
		TeamBScore *change[int]             `json:"team_b_score"`
		Status     *change[client.Status]   `json:"status"`
		Time       *change[json.RawMessage] `json:"scheduled_time"`
	} `json:"changes"`
	Note      string    `json:"note"`
	CreatedAt time.Time `json:"created_at"`
}

type change[T any] struct {
	From T `json:"from"`
	To   T `json:"to"`
}

func layOutFixture(v View, width int) (string, []line) {
	fixtures := documents[client.Fixture](v, "fixture")
	if len(fixtures) == 0 {
		return "Fixture", []line{{"This fixture has been deleted.", normal}}
	}
	f := fixtures[0]
	a, b := teamName(f.TeamA), teamName(f.TeamB)
	const scoreRoom = 6
	names := max(min(max(cells(a), cells(b)), width-scoreRoom), 1)
	lines := []line{
		{alignLeft(a, names) + alignRight(fmt.Sprint(f.TeamAScore), scoreRoom), cmp.Or(styleOf(f), strong)},
		{alignLeft(b, names) + alignRight(fmt.Sprint(f.TeamBScore), scoreRoom), cmp.Or(styleOf(f), strong)},
		{join(" · ", standing(v, f), roundName(f.Round), Plain(f.Venue)), faint},
	}

	updates := documents[update](v, "update")
	slices.SortStableFunc(updates, func(a, b update) int {
		return cmp.Or(b.CreatedAt.Compare(a.CreatedAt), cmp.Compare(b.Version, a.Version))
	})
	if len(updates) > 0 {
		lines = append(lines, line{})
	}
	for _, u := range updates {
		lines = append(lines, line{u.CreatedAt.In(v.Zone).Format(time.TimeOnly) + "  " + u.describe(a, b), normal})
	}
	return a + " v " + b, lines
}

func (u update) describe(teamA, teamB string) string {
	if u.Type == "incident" {
		return join(": ", sentence(cmp.Or(u.ChangeType, u.IncidentType, u.Type)), Plain(u.Note))
	}
	var undone, status, moved string
	if u.Action == "undo" {
		undone = "Undone"
	}
	if c := u.Changes.Status; c != nil {
		status = statusWords[c.To]
	}
	if u.Changes.Time != nil {
		moved = "New start time"
	}
	what := join(", ", status, scoreChange(teamA, u.Changes.TeamAScore), scoreChange(teamB, u.Changes.TeamBScore), moved)
	return cmp.Or(join(": ", undone, what, Plain(u.Note)), "Details changed")
}

func scoreChange(team string, c *change[int]) string {
	if c == nil {
		return ""
	}
	return fmt.Sprintf("%s %d → %d", team, c.From, c.To)
}

// roundName puts a word before a round that is only a number.
func roundName(round string) string {
	if round != "" && strings.Trim(round, "0123456789") == "" {
		return "Round " + round
	}
	return Plain(round)
}

// join joins the parts that are not empty.
func join(separator string, parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), separator)
}
