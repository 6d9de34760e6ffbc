package api

import (
	"context"
	"net/http"

	"scorehub/internal/model"
	"scorehub/internal/service"
)

type tournamentAnswer struct {
	Success    yes              `json:"success"`
	Tournament model.Tournament `json:"tournament"`
}

type tournamentsAnswer struct {
	Success     yes                `json:"success"`
	Tournaments []model.Tournament `json:"tournaments"`
	Total       int                `json:"total"`
}

type teamAnswer struct {
	Success yes        `json:"success"`
	Team    model.Team `json:"team"`
}

type teamsAnswer struct {
	Success yes          `json:"success"`
	Teams   []model.Team `json:"teams"`
	Total   int          `json:"total"`
}

type leaderboardAnswer struct {
	Success yes         `json:"success"`
	Rows    []model.Row `json:"rows"`
}

type audienceAnswer struct {
	Success  yes `json:"success"`
	Watching int `json:"watching" doc:"Sockets and streams that hold one of its topics, a few seconds ago."`
}

type tournamentFilter struct {
	Search string `query:"search" maxLength:"200" doc:"Part of the name, in any letter case."`
	Sport  string `query:"sport" maxLength:"200"`
	Paging
}

func answerTournament(t model.Tournament, err error) (tournamentAnswer, error) {
	return tournamentAnswer{Tournament: t}, err
}

func (a *API) tournamentRoutes() {
	route(a, operation{id: "create_tournament", route: "POST /api/tournaments", status: http.StatusCreated, summary: "Start a tournament"},
		func(ctx context.Context, caller model.Caller, in *withBody[service.NewTournament]) (tournamentAnswer, error) {
			return answerTournament(a.service.CreateTournament(ctx, caller, in.Body))
		})

	route(a, operation{id: "list_tournaments", route: "GET /api/tournaments", who: anyone, summary: "Tournaments, newest first"},
		func(ctx context.Context, caller model.Caller, in *tournamentFilter) (answer tournamentsAnswer, err error) {
			answer.Tournaments, answer.Total, err = a.service.Tournaments(ctx, caller, in.Search, in.Sport, model.Page(in.Paging))
			return answer, err
		})

	route(a, operation{id: "get_tournament", route: "GET /api/tournaments/{id}", who: anyone, summary: "One tournament"},
		func(ctx context.Context, caller model.Caller, in *ByID) (tournamentAnswer, error) {
			return answerTournament(a.service.Tournament(ctx, caller, in.ID))
		})

	route(a, operation{id: "update_tournament", route: "PATCH /api/tournaments/{id}", summary: "Change a tournament's settings"},
		func(ctx context.Context, caller model.Caller, in *withIDAndBody[service.TournamentSettings]) (tournamentAnswer, error) {
			return answerTournament(a.service.UpdateTournament(ctx, caller, in.ID, in.Body))
		})

	route(a, operation{id: "delete_tournament", route: "DELETE /api/tournaments/{id}", summary: "Delete a tournament with all that is in it"},
		func(ctx context.Context, caller model.Caller, in *ByID) (doneAnswer, error) {
			return doneAnswer{}, a.service.DeleteTournament(ctx, caller, in.ID)
		})

	route(a, operation{id: "leaderboard", route: "GET /api/tournaments/{id}/leaderboard", who: anyone, summary: "The whole table, by group and then position"},
		func(ctx context.Context, caller model.Caller, in *ByID) (answer leaderboardAnswer, err error) {
			answer.Rows, err = a.service.Leaderboard(ctx, caller, in.ID)
			return answer, err
		})

	route(a, operation{id: "audience", route: "GET /api/tournaments/{id}/audience", summary: "How many are watching, for the tournament's staff"},
		func(ctx context.Context, caller model.Caller, in *ByID) (answer audienceAnswer, err error) {
			answer.Watching, err = a.service.Audience(ctx, caller, in.ID)
			return answer, err
		})

	route(a, operation{id: "create_team", route: "POST /api/tournaments/{id}/teams", status: http.StatusCreated, summary: "Add a team"},
		func(ctx context.Context, caller model.Caller, in *withIDAndBody[service.NewTeam]) (answer teamAnswer, err error) {
			answer.Team, err = a.service.CreateTeam(ctx, caller, in.ID, in.Body)
			return answer, err
		})

	route(a, operation{id: "list_teams", route: "GET /api/tournaments/{id}/teams", who: anyone, summary: "Teams, by group and name"},
		func(ctx context.Context, caller model.Caller, in *pageOfID) (answer teamsAnswer, err error) {
			answer.Teams, answer.Total, err = a.service.Teams(ctx, caller, in.ID, model.Page(in.Paging))
			return answer, err
		})
}
