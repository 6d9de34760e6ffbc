package api

import (
	"context"
	"net/http"

	"scorehub/internal/model"
	"scorehub/internal/service"
)

type moderatorAnswer struct {
	Success   yes               `json:"success"`
	Message   string            `json:"message"`
	Moderator service.Moderator `json:"moderator"`
}

type moderatorsAnswer struct {
	Success    yes                 `json:"success"`
	Moderators []service.Moderator `json:"moderators"`
	Total      int                 `json:"total"`
}

func (a *API) staffRoutes() {
	route(a, operation{id: "create_moderator", route: "POST /api/superadmin/moderators", status: http.StatusCreated, summary: "Appoint an admin or a moderator"},
		func(ctx context.Context, caller model.Caller, in *withBody[service.NewModerator]) (moderatorAnswer, error) {
			m, err := a.service.CreateModerator(ctx, caller, in.Body)
			return moderatorAnswer{Message: "Moderator created successfully", Moderator: m}, err
		})

	route(a, operation{id: "list_moderators", route: "GET /api/superadmin/moderators", summary: "Admins and moderators, newest first"},
		func(ctx context.Context, caller model.Caller, in *Paging) (answer moderatorsAnswer, err error) {
			answer.Moderators, answer.Total, err = a.service.Moderators(ctx, caller, model.Page(*in))
			return answer, err
		})
}
