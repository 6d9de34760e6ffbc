package service

import (
	"cmp"
	"context"

	"scorehub/internal/model"
	"scorehub/store"
)

// ScoreUpdate sets parts of a score. What is left out stays.
type ScoreUpdate struct {
	TeamAScore *int           `json:"team_a_score,omitempty" minimum:"0" maximum:"9999"`
	TeamBScore *int           `json:"team_b_score,omitempty" minimum:"0" maximum:"9999"`
	Status     *model.Status  `json:"status,omitempty" enum:"scheduled,live,completed,postponed,cancelled"`
	Extra      map[string]any `json:"extra,omitempty" doc:"Merged by top-level key; 16 KiB in all."`
	Note       string         `json:"note,omitempty" maxLength:"500"`
	Guards
}

func (u ScoreUpdate) action() model.Action {
	if u.TeamAScore == nil && u.TeamBScore == nil && u.Status == nil && u.Extra == nil {
		return model.ActionNote
	}
	return model.ActionScore
}

func (u ScoreUpdate) check() error {
	if u.action() == model.ActionNote && u.Note == "" {
		return model.Invalid.Errorf("nothing to change: give team_a_score, team_b_score, status, extra or note")
	}
	if u.Status != nil {
		if _, err := model.ParseStatus(string(*u.Status)); err != nil {
			return err
		}
	}
	return cmp.Or(checkScore("team_a_score", u.TeamAScore), checkScore("team_b_score", u.TeamBScore),
		model.CheckNote("note", u.Note), checkExtra(u.Extra))
}

func checkScore(field string, score *int) error {
	if score != nil && (*score < 0 || *score > model.MaxScore) {
		return model.Invalid.Errorf("%s must be from 0 to %d, not %d", field, model.MaxScore, *score)
	}
	return nil
}

// UpdateScore sets a fixture's score, status or extra.
func (s *Service) UpdateScore(ctx context.Context, caller model.Caller, fixtureID string, u ScoreUpdate) (model.Fixture, error) {
	return write(ctx, s, caller, fixtureID, model.ActionScore, u, func(tx *store.Tx, f model.Fixture) (_ model.Fixture, err error) {
		score := f.Score
		set(&score.TeamAScore, u.TeamAScore)
		set(&score.TeamBScore, u.TeamBScore)
		set(&score.Status, u.Status)
		if score.Extra, err = mergeExtra(score.Extra, u.Extra); err != nil {
			return f, err
		}
		if f.Knockout && score.Status == model.Completed && score.Leader() == "" {
			return f, model.Invalid.Errorf("status cannot be completed: a knockout fixture needs a winner, so give extra.shootout")
		}
		return rescore(tx, f, score, u.action(), u.Note), nil
	})
}

// Event is something that happened in play, from which the server works out the score.
type Event struct {
	Type  string `json:"type" enum:"point"`
	Team  string `json:"team" enum:"a,b"`
	Value *int   `json:"value,omitempty" minimum:"1" doc:"One if left out."`
}

// NewEvent records an event.
type NewEvent struct {
	Event Event  `json:"event"`
	Note  string `json:"note,omitempty" maxLength:"500"`
	Guards
}

func (n NewEvent) check() error {
	switch e := n.Event; {
	case e.Type != "point":
		return model.Invalid.Errorf(`event.type must be "point"`)
	case e.Team != "a" && e.Team != "b":
		return model.Invalid.Errorf(`event.team must be "a" or "b"`)
	case e.Value != nil && (*e.Value < 1 || *e.Value > model.MaxScore):
		return model.Invalid.Errorf("event.value must be from 1 to %d; to take a point back, undo it", model.MaxScore)
	}
	return model.CheckNote("note", n.Note)
}

// RecordEvent applies an event. The first makes the fixture live.
func (s *Service) RecordEvent(ctx context.Context, caller model.Caller, fixtureID string, n NewEvent) (model.Fixture, error) {
	return write(ctx, s, caller, fixtureID, model.ActionEvent, n, func(tx *store.Tx, f model.Fixture) (model.Fixture, error) {
		if f.Status == model.Completed || f.Status == model.Cancelled {
			return f, model.Conflict.Errorf("this fixture is %s; set its status to live before adding to its score", f.Status)
		}
		score, value := f.Score, 1
		set(&value, n.Event.Value)
		side := &score.TeamAScore
		if n.Event.Team == "b" {
			side = &score.TeamBScore
		}
		if *side += value; *side > model.MaxScore {
			return f, model.Invalid.Errorf("event.value would take team_%s_score past %d", n.Event.Team, model.MaxScore)
		}
		score.Status = model.Live
		return rescore(tx, f, score, model.ActionEvent, n.Note), nil
	})
}

// Undo asks for one step back.
type Undo struct{ Guards }

func (Undo) check() error { return nil }

// Undo restores the score from before the last write that has not been undone,
// whoever made it. It makes a new version, like any other change.
func (s *Service) Undo(ctx context.Context, caller model.Caller, fixtureID string, u Undo) (model.Fixture, error) {
	return write(ctx, s, caller, fixtureID, model.ActionUndo, u, func(tx *store.Tx, f model.Fixture) (model.Fixture, error) {
		earlier, err := tx.UndoTarget(f.ID)
		if err != nil {
			return f, err
		}
		if earlier == nil {
			return f, model.Conflict.Errorf("there is nothing to undo since this fixture was created or its result imported")
		}
		return rescore(tx, f, *earlier, model.ActionUndo, ""), nil
	})
}
