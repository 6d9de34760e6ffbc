package api

import (
	"context"
	"net/http"

	"scorehub/internal/model"
	"scorehub/internal/service"
)

type undoAnswer struct {
	Success    yes           `json:"success"`
	RevertedTo revertedTo    `json:"reverted_to"`
	Fixture    model.Fixture `json:"fixture"`
}

type revertedTo struct {
	TeamAScore int          `json:"team_a_score"`
	TeamBScore int          `json:"team_b_score"`
	Status     model.Status `json:"status"`
}

type incidentAnswer struct {
	Success  yes            `json:"success"`
	Incident model.Incident `json:"incident"`
}

type incidentsAnswer struct {
	Success yes              `json:"success"`
	Data    []model.Incident `json:"data"`
	Total   int              `json:"total"`
}

type statsAnswer struct {
	Success yes `json:"success"`
	service.ScorerReport
}

type undoRequest struct {
	ByID
	Body *service.Undo
}

type myFixtures struct {
	ByStatus
	Paging
}

type period struct {
	Days int `query:"days" default:"30" minimum:"1" maximum:"3660"`
}

func answerUndo(f model.Fixture, err error) (undoAnswer, error) {
	return undoAnswer{RevertedTo: revertedTo{f.TeamAScore, f.TeamBScore, f.Status}, Fixture: f}, err
}

func answerIncident(i model.Incident, err error) (incidentAnswer, error) {
	return incidentAnswer{Incident: i}, err
}

func (a *API) scoringRoutes() {
	route(a, operation{id: "update_score", route: "POST /api/moderator/fixtures/{id}/update-score", summary: "Set the score, status or extra"},
		func(ctx context.Context, caller model.Caller, in *withIDAndBody[service.ScoreUpdate]) (fixtureAnswer, error) {
			return answerFixture(a.service.UpdateScore(ctx, caller, in.ID, in.Body))
		})

	route(a, operation{id: "event", route: "POST /api/moderator/fixtures/{id}/events", summary: "Record a point"},
		func(ctx context.Context, caller model.Caller, in *withIDAndBody[service.NewEvent]) (fixtureAnswer, error) {
			return answerFixture(a.service.RecordEvent(ctx, caller, in.ID, in.Body))
		})

	route(a, operation{id: "undo", route: "POST /api/moderator/fixtures/{id}/undo", summary: "Step back to the score before the last write"},
		func(ctx context.Context, caller model.Caller, in *undoRequest) (undoAnswer, error) {
			var undo service.Undo
			if in.Body != nil {
				undo = *in.Body
			}
			return answerUndo(a.service.Undo(ctx, caller, in.ID, undo))
		})

	route(a, operation{id: "incident", route: "POST /api/moderator/fixtures/{id}/incidents", status: http.StatusCreated, summary: "Record an incident"},
		func(ctx context.Context, caller model.Caller, in *withIDAndBody[service.NewIncident]) (incidentAnswer, error) {
			return answerIncident(a.service.RecordIncident(ctx, caller, in.ID, in.Body))
		})

	route(a, operation{id: "list_incidents", route: "GET /api/moderator/fixtures/{id}/incidents", who: anyone, summary: "Incidents, newest first"},
		func(ctx context.Context, caller model.Caller, in *pageOfID) (answer incidentsAnswer, err error) {
			answer.Data, answer.Total, err = a.service.Incidents(ctx, caller, in.ID, model.Page(in.Paging))
			return answer, err
		})

	route(a, operation{id: "my_fixtures", route: "GET /api/moderator/fixtures", summary: "The fixtures that the caller may score, live ones first"},
		func(ctx context.Context, caller model.Caller, in *myFixtures) (answer fixturesAnswer, err error) {
			answer.Fixtures, answer.Total, err = a.service.FixturesToScore(ctx, caller, in.Statuses, model.Page(in.Paging))
			return answer, err
		})

	route(a, operation{id: "my_stats", route: "GET /api/moderator/stats", summary: "What the caller has scored"},
		func(ctx context.Context, caller model.Caller, in *period) (answer statsAnswer, err error) {
			answer.ScorerReport, err = a.service.ScorerStats(ctx, caller, in.Days)
			return answer, err
		})
}
