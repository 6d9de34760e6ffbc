package api

import (
	"context"
	"io"

	"github.com/danielgtaylor/huma/v2"

	"scorehub/internal/model"
	"scorehub/internal/service"
)

const maxFileBytes = 32 << 20

type importRequest struct {
	ByID
	DryRun    bool   `query:"dry_run" doc:"Say what would happen, and change nothing."`
	DateOrder string `query:"date_order" enum:"dmy,mdy" doc:"Needed when every date could be read either way."`
	Results   bool   `query:"results" default:"true" doc:"False leaves scores and statuses alone."`
	Rows      bool   `query:"rows" doc:"List each row as it was understood."`
	file      io.Reader
}

// Resolve keeps the body unread until the caller's rights have been checked.
func (r *importRequest) Resolve(ctx huma.Context) []error {
	r.file = ctx.BodyReader()
	return nil
}

type importAnswer struct {
	Success yes `json:"success"`
	service.ImportReport
}

func (a *API) importRoute() {
	file := &huma.RequestBody{
		Description: "The file's bytes, whatever the Content-Type: at most 32 MiB.", Required: true,
		Content: map[string]*huma.MediaType{"*/*": {Schema: &huma.Schema{Type: huma.TypeString, Format: "binary"}}},
	}
	route(a, operation{id: "import", route: "POST /api/tournaments/{id}/import", body: file, summary: "Create and update fixtures from a sheet, all or nothing"},
		func(ctx context.Context, caller model.Caller, in *importRequest) (answer importAnswer, err error) {
			answer.ImportReport, err = a.service.Import(ctx, caller, in.ID,
				func() ([]byte, error) { return readAtMost(in.file, maxFileBytes, "an imported file") },
				service.ImportOptions{DateOrder: in.DateOrder, DryRun: in.DryRun, SkipResults: !in.Results, ListRows: in.Rows})
			return answer, err
		})
}
