// Package api is the routes and the socket commands. Each decodes a request,
// calls the service, and words the answer; errors are mapped in one place.
package api

import (
	"context"
	"encoding/json"
	"io"
	"log/slog"
	"net/http"
	"reflect"
	"strings"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humachi"
	"github.com/go-chi/chi/v5"
	"github.com/go-chi/chi/v5/middleware"
	"github.com/prometheus/client_golang/prometheus"

	"scorehub/hub"
	"scorehub/internal/model"
	"scorehub/internal/service"
)

// Config is what an [API] is made from.
type Config struct {
	Service *service.Service
	Hub     *hub.Hub
	// Settle waits until this node's acknowledged writes are in the hub.
	Settle func(context.Context)
	// Ready returns why the node cannot serve, if it cannot.
	Ready   func(context.Context) error
	Pages   http.Handler // for every path outside /api
	Metrics *prometheus.Registry
	Log     *slog.Logger
	Version string
	Demo    bool
}

// API serves HTTP and sockets. [API.Run] must run beside it.
type API struct {
	http.Handler
	config   Config
	service  *service.Service
	routes   huma.API
	requests requestMetrics
}

// New returns the API with all of its routes.
func New(c Config) *API {
	router := chi.NewRouter()
	a := &API{Handler: router, config: c, service: c.Service, requests: newRequestMetrics(c.Metrics)}
	router.Use(middleware.GetHead, func(next http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			w.Header().Set("X-Content-Type-Options", "nosniff")
			next.ServeHTTP(w, r)
		})
	})
	a.routes = humachi.New(router, humaConfig(c.Version))
	a.routes.UseMiddleware(a.admit)

	a.accountRoutes()
	a.staffRoutes()
	a.tournamentRoutes()
	a.fixtureRoutes()
	a.scoringRoutes()
	a.importRoute()
	a.operatorRoutes(router)
	a.liveRoutes(router)

	router.NotFound(func(w http.ResponseWriter, r *http.Request) {
		if strings.HasPrefix(r.URL.Path, "/api/") {
			a.fail(w, model.NotFound.Errorf("no such route; /openapi.json lists them"))
			return
		}
		c.Pages.ServeHTTP(w, r)
	})
	router.MethodNotAllowed(func(w http.ResponseWriter, r *http.Request) {
		for _, method := range []string{http.MethodGet, http.MethodPost, http.MethodPatch, http.MethodDelete} {
			if router.Match(chi.NewRouteContext(), method, r.URL.Path) {
				w.Header().Add("Allow", method)
			}
		}
		a.fail(w, wrongMethod.Errorf("this route does not take %.20s; see the Allow header", r.Method))
	})
	return a
}

func humaConfig(version string) huma.Config {
	config := huma.DefaultConfig("scorehub", version)
	config.Info.Description = "Live scores over HTTP. The socket at /ws is described in docs/protocol.md."
	config.DocsPath, config.SchemasPath, config.CreateHooks = "", "", nil
	config.Formats = map[string]huma.Format{"application/json": {
		Marshal:   func(w io.Writer, v any) error { return json.NewEncoder(w).Encode(v) },
		Unmarshal: decodeFields,
	}}
	config.DefaultFormat = "application/json"
	config.Components.SecuritySchemes = map[string]*huma.SecurityScheme{"bearer": {Type: "http", Scheme: "bearer", BearerFormat: "JWT"}}
	config.Components.Schemas.RegisterTypeAlias(reflect.TypeFor[yes](), reflect.TypeFor[bool]())
	config.Components.Schemas.RegisterTypeAlias(reflect.TypeFor[service.NameList](), reflect.TypeFor[[]string]())
	return config
}
