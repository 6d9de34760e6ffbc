package api

import (
	"context"
	"net/http"

	"scorehub/internal/model"
	"scorehub/internal/service"
)

type sessionAnswer struct {
	Success yes `json:"success"`
	service.Session
}

type userAnswer struct {
	Success yes        `json:"success"`
	User    model.User `json:"user"`
}

type refreshRequest struct {
	RefreshToken string `json:"refresh_token"`
}

type setupRequest struct {
	Token string `json:"token" doc:"What follows # in the link that the server printed."`
	service.NewAccount
}

func answerSession(s service.Session, err error) (sessionAnswer, error) {
	return sessionAnswer{Session: s}, err
}

func (a *API) accountRoutes() {
	route(a, operation{id: "login", route: "POST /api/auth/login", who: tokenless, summary: "Sign in"},
		func(ctx context.Context, _ model.Caller, in *withBody[service.Credentials]) (sessionAnswer, error) {
			return answerSession(a.service.Login(ctx, in.Body))
		})

	route(a, operation{id: "register", route: "POST /api/auth/register", who: tokenless, status: http.StatusCreated, summary: "Make a viewer's account"},
		func(ctx context.Context, _ model.Caller, in *withBody[service.NewAccount]) (sessionAnswer, error) {
			return answerSession(a.service.Register(ctx, in.Body))
		})

	route(a, operation{id: "setup", route: "POST /api/auth/setup", who: tokenless, status: http.StatusCreated, summary: "Make the founder, on the first run"},
		func(ctx context.Context, _ model.Caller, in *withBody[setupRequest]) (sessionAnswer, error) {
			return answerSession(a.service.Setup(ctx, in.Body.Token, in.Body.NewAccount))
		})

	route(a, operation{id: "refresh", route: "POST /api/auth/refresh", who: tokenless, summary: "Exchange a refresh token for new tokens"},
		func(ctx context.Context, _ model.Caller, in *withBody[refreshRequest]) (sessionAnswer, error) {
			return answerSession(a.service.Refresh(ctx, in.Body.RefreshToken))
		})

	route(a, operation{id: "logout", route: "POST /api/auth/logout", summary: "End this sign-in"},
		func(ctx context.Context, caller model.Caller, _ *struct{}) (doneAnswer, error) {
			return doneAnswer{}, a.service.Logout(ctx, caller)
		})

	route(a, operation{id: "me", route: "GET /api/auth/me", summary: "Who is signed in"},
		func(ctx context.Context, caller model.Caller, _ *struct{}) (answer userAnswer, err error) {
			answer.User, err = a.service.Me(ctx, caller)
			return answer, err
		})
}
