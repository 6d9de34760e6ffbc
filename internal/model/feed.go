package model

import (
	"encoding/json"
	"time"
)

// FeedLength is how many changes and incidents a fixture's topic holds.
const FeedLength = 200

// Incident is something that happened in a match and left the score alone.
type Incident struct {
	ID           string    `json:"id" format:"uuid"`
	Type         string    `json:"type" enum:"incident"`
	IncidentType string    `json:"incident_type"`
	ChangeType   string    `json:"change_type"`
	FixtureID    string    `json:"fixture_id" format:"uuid"`
	Note         string    `json:"note"`
	MediaURL     *string   `json:"media_url"`
	PlayerID     *string   `json:"player_id"`
	UpdatedBy    *Ref      `json:"updated_by"`
	CreatedAt    time.Time `json:"created_at"`
}

// Version is one entry of a fixture's history, beside the one before it.
type Version struct {
	ID            string
	FixtureID     string
	Number        int
	Action        Action
	Note          *string
	Author        *Ref
	CreatedAt     time.Time
	Before, After map[string]json.RawMessage // columns by name
}

// ScorerStats sums up what one person has scored.
type ScorerStats struct {
	TotalUpdates    int     `json:"total_updates"`
	UpdatesToday    int     `json:"updates_today" doc:"Since midnight in each tournament's time zone."`
	FixturesUpdated int     `json:"fixtures_updated"`
	MostActiveSport *string `json:"most_active_sport"`
	DaysPeriod      int     `json:"days_period"`
}
