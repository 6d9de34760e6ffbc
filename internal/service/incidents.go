package service

import (
	"cmp"
	"context"
	"net/url"
	"strings"

	"scorehub/internal/model"
	"scorehub/store"
)

const maxURL = 2000

// NewIncident is something that happened and left the score alone.
type NewIncident struct {
	Note       string `json:"note" maxLength:"500"`
	Type       string `json:"type,omitempty" maxLength:"200" doc:"\"incident\" if left out."`
	ChangeType string `json:"change_type,omitempty" maxLength:"200" example:"yellow_card" doc:"\"note\" if left out."`
	MediaURL   string `json:"media_url,omitempty" format:"uri" maxLength:"2000"`
	PlayerID   string `json:"player_id,omitempty" format:"uuid"`
	Guards
}

func (n NewIncident) check() error {
	_, err := n.incident()
	return err
}

func (n NewIncident) incident() (i model.Incident, err error) {
	if i.Note = n.Note; strings.TrimSpace(n.Note) == "" {
		return i, model.Invalid.Errorf("note is required")
	}
	if n.MediaURL != "" {
		link, err := url.Parse(n.MediaURL)
		if err != nil || link.Scheme != "http" && link.Scheme != "https" || link.Host == "" || len(n.MediaURL) > maxURL {
			return i, model.Invalid.Errorf("media_url must be an http or https address of at most %d bytes", maxURL)
		}
		i.MediaURL = &n.MediaURL
	}
	if n.PlayerID != "" {
		id, ok := model.ParseID(n.PlayerID)
		if !ok {
			return i, model.Invalid.Errorf("player_id must be a UUID")
		}
		i.PlayerID = &id
	}
	var typeErr, changeErr error
	i.IncidentType, typeErr = model.Name("type", cmp.Or(n.Type, "incident"))
	i.ChangeType, changeErr = model.Name("change_type", cmp.Or(n.ChangeType, "note"))
	return i, cmp.Or(model.CheckNote("note", n.Note), typeErr, changeErr)
}

// RecordIncident adds an incident to a fixture's feed, and leaves its version alone.
func (s *Service) RecordIncident(ctx context.Context, caller model.Caller, fixtureID string, n NewIncident) (model.Incident, error) {
	return write(ctx, s, caller, fixtureID, incidentAction, n, func(tx *store.Tx, f model.Fixture) (model.Incident, error) {
		i, err := n.incident()
		if err != nil {
			return i, err
		}
		i.FixtureID = f.ID
		return tx.CreateIncident(i)
	})
}

// Incidents lists a fixture's incidents, newest first, to whoever may see it.
func (s *Service) Incidents(ctx context.Context, caller model.Caller, fixtureID string, page model.Page) (list []model.Incident, total int, err error) {
	err = s.store.As(ctx, caller, func(tx *store.Tx) error {
		f, _, err := seeFixture(tx, fixtureID)
		if err == nil {
			list, total, err = tx.Incidents(f.ID, page)
		}
		return err
	})
	return list, total, err
}
