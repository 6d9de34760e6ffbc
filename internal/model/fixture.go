package model

import (
	"encoding/json"
	"time"
)

// Status is where a fixture stands.
type Status string

// The statuses of a fixture.
const (
	Scheduled Status = "scheduled"
	Live      Status = "live"
	Completed Status = "completed"
	Postponed Status = "postponed"
	Cancelled Status = "cancelled"
)

// ParseStatus refuses a word that is not a status.
func ParseStatus(word string) (Status, error) {
	switch s := Status(word); s {
	case Scheduled, Live, Completed, Postponed, Cancelled:
		return s, nil
	}
	return "", Invalid.Errorf("status %.40q is not one of scheduled, live, completed, postponed, cancelled", word)
}

// MaxScore is the highest score of one side.
const MaxScore = 9999

// Ref names a team or a person inside another document.
type Ref struct {
	_    struct{} `json:"-" nullable:"true"` // for OpenAPI
	ID   string   `json:"id" format:"uuid"`
	Name string   `json:"name"`
}

// Score is the part of a fixture that scorers change and undo restores.
type Score struct {
	TeamAScore int             `json:"team_a_score"`
	TeamBScore int             `json:"team_b_score"`
	Status     Status          `json:"status" enum:"scheduled,live,completed,postponed,cancelled"`
	Extra      json.RawMessage `json:"extra" doc:"An object of the caller's own keys."`
}

// Leader returns "a" or "b" for the side ahead, counting a shoot-out when the
// scores are level, and "" when neither is.
func (s Score) Leader() string {
	a, b := float64(s.TeamAScore), float64(s.TeamBScore)
	if a == b {
		// Maps, since a struct would also take a caller's own "Shootout".
		var extra map[string]json.RawMessage
		var shootout map[string]any
		if json.Unmarshal(s.Extra, &extra) == nil && json.Unmarshal(extra["shootout"], &shootout) == nil {
			a, _ = shootout["a"].(float64)
			b, _ = shootout["b"].(float64)
		}
	}
	switch {
	case a > b:
		return "a"
	case b > a:
		return "b"
	}
	return ""
}

// Slot says when, where and at what stage a fixture is played.
type Slot struct {
	ScheduledTime *time.Time `json:"scheduled_time"`
	Venue         *string    `json:"venue"`
	Group         *string    `json:"group"`
	Round         *string    `json:"round"`
	Knockout      bool       `json:"knockout,omitempty" doc:"A knockout fixture counts in no table."`
}

// Fixture is one match between two teams. Team a is the home side.
type Fixture struct {
	ID           string `json:"id" format:"uuid"`
	TournamentID string `json:"tournament_id" format:"uuid"`
	Sport        string `json:"sport"`
	TeamA        *Ref   `json:"team_a"`
	TeamB        *Ref   `json:"team_b"`
	Score
	Version int     `json:"version"`
	Winner  *string `json:"winner" doc:"\"a\" or \"b\" once completed; null for a draw."`
	Slot

	// Final is set once only can_override_matches may change the result.
	Final bool `json:"-"`
}

// SetScore replaces the score, and with it the winner.
func (f *Fixture) SetScore(s Score) {
	f.Score, f.Winner = s, nil
	if s.Status != Completed {
		return
	}
	if side := s.Leader(); side != "" {
		f.Winner = &side
	}
}

// Action says what kind of write made a version.
type Action string

// The actions. A change made outside the server is recorded as "edit".
const (
	ActionScore  Action = "score"
	ActionNote   Action = "note" // an update with nothing but a note, which undo passes over
	ActionEvent  Action = "event"
	ActionUndo   Action = "undo"
	ActionImport Action = "import"
)
