package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/google/uuid"

	"scorehub/client"
	"scorehub/internal/board"
)

const (
	// maxSheetBytes is the server's limit, checked here to save the upload.
	maxSheetBytes = 32 << 20
	// tidyTimeout bounds a request that an interrupt must not cut short.
	tidyTimeout = 15 * time.Second
)

type importCmd struct {
	Sheet  sheetFlags  `embed:""`
	DryRun bool        `help:"Report what would change, and change nothing."`
	Remote remoteFlags `embed:""`
}

func (cmd *importCmd) Run(ctx context.Context, out streams) error {
	return cmd.Remote.explain(cmd.run(ctx, out))
}

func (cmd *importCmd) run(ctx context.Context, out streams) error {
	sheet, err := cmd.Sheet.read()
	if err != nil {
		return err
	}
	c, err := cmd.Remote.connectSignedIn(ctx, out)
	if err != nil {
		return err
	}
	defer c.Close()
	done, err := cmd.Sheet.load(ctx, c, sheet, client.ImportOptions{DryRun: cmd.DryRun})
	if err != nil {
		return err
	}
	done.print(out, cmd.Remote)
	return nil
}

// sheetFlags name a sheet and the tournament that it goes into.
type sheetFlags struct {
	File       string `arg:"" help:"Sheet of fixtures, with or without results."`
	Tournament string `placeholder:"ID|NAME" help:"Tournament to fill; a new name creates one. The file's name by default."`
	Sport      string `help:"Sport of a new tournament; football by default."`
	TimeZone   string `placeholder:"ZONE" help:"Time zone of a new tournament, and so of the sheet's times, such as Europe/London; UTC by default."`
	DateOrder  string `placeholder:"dmy|mdy" help:"How to read dates such as 03/04/2027, where the sheet leaves it open."`
}

func (f sheetFlags) read() ([]byte, error) {
	if !slices.Contains([]string{"", "dmy", "mdy"}, f.DateOrder) {
		return nil, fmt.Errorf("--date-order must be dmy or mdy, not %q", f.DateOrder)
	}
	file, err := os.Open(f.File)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	sheet, err := io.ReadAll(io.LimitReader(file, maxSheetBytes+1))
	if err == nil && len(sheet) > maxSheetBytes {
		return nil, fmt.Errorf("%s is over the limit of %d MiB: split it", f.File, maxSheetBytes>>20)
	}
	return sheet, err
}

// imported is the outcome of loading a sheet.
type imported struct {
	tournament    client.Tournament
	newTournament bool
	dryRun        bool
	report        client.ImportReport
}

// load imports a sheet. A tournament made for it is deleted again unless the
// sheet's fixtures went in.
func (f sheetFlags) load(ctx context.Context, c *client.Client, sheet []byte, opts client.ImportOptions) (imported, error) {
	tournament, found, err := f.findTournament(ctx, c)
	if err == nil && !found {
		tournament, err = f.createTournament(ctx, c, opts.DryRun)
	}
	if err != nil {
		return imported{}, err
	}

	opts.DateOrder = f.DateOrder
	report, err := c.Import(ctx, tournament.ID, sheet, opts)
	if err != nil {
		err = fmt.Errorf("%s: %w%s", f.File, err, importHint(err, found))
	}
	if !found && (err != nil || opts.DryRun) {
		ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), tidyTimeout)
		defer cancel()
		if stuck := c.DeleteTournament(ctx, tournament.ID); stuck != nil {
			// Kept as text, so that explain passes on every word of it.
			left := fmt.Errorf("the new tournament %s could not be removed again: %w", tournament.ID, stuck)
			err = errors.New(strings.ReplaceAll(errors.Join(err, left).Error(), "\n", "; "))
		}
	}
	return imported{tournament: tournament, newTournament: !found, dryRun: opts.DryRun, report: report}, err
}

// importHint names the flag that gets past a refusal, if there is one.
func importHint(err error, existingTournament bool) string {
	refused, ok := errors.AsType[*client.Error](err)
	switch {
	case ok && strings.Contains(refused.Message, "date_order"):
		return " (here: --date-order dmy or --date-order mdy)"
	case ok && refused.Status == http.StatusForbidden && existingTournament:
		return " (--tournament with a new name makes one of your own)"
	}
	return ""
}

func (f sheetFlags) tournamentName() string {
	base := filepath.Base(f.File)
	return strings.TrimSpace(cmp.Or(f.Tournament, strings.TrimSuffix(base, filepath.Ext(base)), base))
}

func (f sheetFlags) findTournament(ctx context.Context, c *client.Client) (t client.Tournament, found bool, err error) {
	if uuid.Validate(f.Tournament) == nil {
		if t, err = c.Tournament(ctx, f.Tournament); err != nil {
			return t, false, fmt.Errorf("tournament %s: %w", f.Tournament, err)
		}
		return t, true, f.agreeWith(t)
	}
	name := f.tournamentName()
	similar, err := c.Tournaments(ctx, name)
	if err != nil {
		return t, false, fmt.Errorf("look for the tournament %q: %w", name, err)
	}
	var ids []string
	for _, candidate := range similar {
		if strings.EqualFold(candidate.Name, name) {
			t, ids = candidate, append(ids, candidate.ID)
		}
	}
	switch len(ids) {
	case 0:
		return t, false, nil
	case 1:
		return t, true, f.agreeWith(t)
	}
	return t, false, fmt.Errorf("%d tournaments are named %q: give --tournament one of their ids (%s)", len(ids), name, strings.Join(ids, ", "))
}

// agreeWith refuses flags that an existing tournament would silently overrule.
func (f sheetFlags) agreeWith(t client.Tournament) error {
	const wayOut = "leave the flag out, or give --tournament a new name"
	if f.Sport != "" && !strings.EqualFold(f.Sport, t.Sport) {
		return fmt.Errorf("--sport is %s, but the tournament %q plays %s: %s", f.Sport, t.Name, t.Sport, wayOut)
	}
	if f.TimeZone != "" && f.TimeZone != t.TimeZone {
		return fmt.Errorf("--time-zone is %s, but the tournament %q is in %s: %s", f.TimeZone, t.Name, t.TimeZone, wayOut)
	}
	return nil
}

func (f sheetFlags) createTournament(ctx context.Context, c *client.Client, dryRun bool) (client.Tournament, error) {
	wanted := client.NewTournament{Name: f.tournamentName(), Sport: cmp.Or(f.Sport, "football"), TimeZone: f.TimeZone}
	if dryRun {
		wanted.Visibility = "private"
	}
	// Without the answer there would be no id to delete.
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), tidyTimeout)
	defer cancel()
	t, err := c.CreateTournament(ctx, wanted)
	if err != nil {
		return t, fmt.Errorf("create the tournament %q: %w", wanted.Name, err)
	}
	return t, nil
}

func (done imported) print(out streams, remote remoteFlags) {
	for _, warning := range done.report.Warnings {
		fmt.Fprintf(out.stderr, "warning: %s\n", board.Plain(warning))
	}
	if done.dryRun {
		fmt.Fprintln(out.stdout, "Dry run: nothing was changed.")
	}
	name := board.Plain(done.tournament.Name)
	if done.newTournament {
		name += " (new)"
	}
	fmt.Fprintf(out.stdout, "Tournament  %s\n", name)
	fmt.Fprintf(out.stdout, "Fixtures    %d created, %d updated, %d unchanged\n", done.report.Created, done.report.Updated, done.report.Unchanged)
	if !done.dryRun || !done.newTournament {
		fmt.Fprintf(out.stdout, "Id          %s\nPage        %s\n", done.tournament.ID, remote.page("/t/"+done.tournament.ID))
	}
}
