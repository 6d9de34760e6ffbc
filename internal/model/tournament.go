package model

import "time"

// Who may see a tournament.
const (
	Public  = "public"
	Private = "private"
)

// League is the format in which every fixture counts towards a table.
const League = "league"

// Bounds on one tournament.
const (
	MaxTeams    = 10_000
	MaxFixtures = 100_000
)

// Tournament is one competition in one sport.
type Tournament struct {
	ID         string    `json:"id" format:"uuid"`
	Name       string    `json:"name"`
	Sport      string    `json:"sport"`
	Format     string    `json:"format"`
	Visibility string    `json:"visibility" enum:"public,private"`
	TimeZone   string    `json:"time_zone"`
	Rules      Rules     `json:"rules"`
	Version    int       `json:"version"`
	CreatedAt  time.Time `json:"created_at"`
}

// Rules say how results become a table.
type Rules struct {
	Points  Points   `json:"points"`
	Ranking []string `json:"ranking"`
}

// Points are what each outcome is worth.
type Points struct {
	Win      float64 `json:"win"`
	Draw     float64 `json:"draw"`
	Loss     float64 `json:"loss"`
	NoResult float64 `json:"no_result"`
}

// Team is one side in one tournament.
type Team struct {
	ID    string  `json:"id" format:"uuid"`
	Name  string  `json:"name"`
	Group *string `json:"group"`
	Seed  *int    `json:"seed"`
}

// Result is a completed or running fixture, as a table needs it.
type Result struct {
	TeamA, TeamB           string
	TeamAScore, TeamBScore int
	Live                   bool
}

// Season is all that a table is computed from.
type Season struct {
	Rules   Rules
	Teams   []Team
	Results []Result
}

// Row is one team's line in a table. Only completed fixtures count, except in
// the two live fields, which count running ones as they stand.
type Row struct {
	ID           string  `json:"id" format:"uuid"`
	Name         string  `json:"name"`
	Group        *string `json:"group"`
	Position     int     `json:"position"`
	Tied         bool    `json:"tied"`
	Played       int     `json:"played"`
	Won          int     `json:"won"`
	Drawn        int     `json:"drawn"`
	Lost         int     `json:"lost"`
	Scored       int     `json:"scored"`
	Conceded     int     `json:"conceded"`
	Difference   int     `json:"difference"`
	Points       float64 `json:"points"`
	LivePosition int     `json:"live_position"`
	LivePoints   float64 `json:"live_points"`
	DecidedBy    *string `json:"decided_by" doc:"The criterion that puts this row above the next."`
}
