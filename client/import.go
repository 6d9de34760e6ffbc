package client

import (
	"context"
	"net/http"
	"net/url"
	"time"
)

// ImportOptions says how to read a sheet and what to take from it.
type ImportOptions struct {
	// DryRun reports what would change and changes nothing.
	DryRun bool
	// DateOrder is "dmy" or "mdy", for dates that could be read either way.
	DateOrder string
	// SkipResults creates and matches fixtures but leaves scores and statuses alone.
	SkipResults bool
	// Rows asks for [ImportReport.Rows].
	Rows bool
}

// ImportReport counts the fixtures of an import by what became of them.
type ImportReport struct {
	Created   int         `json:"created"`
	Updated   int         `json:"updated"`
	Unchanged int         `json:"unchanged"`
	Warnings  []string    `json:"warnings"`
	Rows      []ImportRow `json:"rows"`
}

// ImportRow is what one row of a sheet says, and the fixture that it matched.
type ImportRow struct {
	Row       int    `json:"row"`
	FixtureID string `json:"fixture_id"`
	// Action is "created", "updated" or "unchanged".
	Action        string    `json:"action"`
	TeamA         string    `json:"team_a"`
	TeamB         string    `json:"team_b"`
	ScheduledTime time.Time `json:"scheduled_time"`
	Round         string    `json:"round"`
	Group         string    `json:"group"`
	Venue         string    `json:"venue"`
	// The scores are nil for a match not yet played.
	TeamAScore *int   `json:"team_a_score"`
	TeamBScore *int   `json:"team_b_score"`
	Status     Status `json:"status"`
}

// Import reads a sheet of fixtures into a tournament, all or nothing.
func (c *Client) Import(ctx context.Context, tournamentID string, sheet []byte, opts ImportOptions) (ImportReport, error) {
	query := url.Values{}
	if opts.DryRun {
		query.Set("dry_run", "true")
	}
	if opts.DateOrder != "" {
		query.Set("date_order", opts.DateOrder)
	}
	if opts.SkipResults {
		query.Set("results", "false")
	}
	if opts.Rows {
		query.Set("rows", "true")
	}
	var report ImportReport
	err := c.sendSignedIn(ctx, request{
		method:      http.MethodPost,
		path:        tournamentPath(tournamentID) + "/import?" + query.Encode(),
		contentType: "application/octet-stream",
		body:        sheet,
	}, &report)
	return report, err
}
