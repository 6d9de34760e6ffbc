// Command scorehub is the live-scoring server, and the clients that go with it.
package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"
	_ "time/tzdata" // tournaments' time zones must not depend on what the machine has installed

	"github.com/alecthomas/kong"
)

// version is set by the Makefile.
var version = "unknown"

// streams are where a command writes: results to stdout, progress and logs to stderr.
type streams struct{ stdout, stderr io.Writer }

type commands struct {
	Serve   serveCmd   `cmd:"" help:"Migrate the database, then serve."`
	Migrate migrateCmd `cmd:"" help:"Bring the database's schema up to date, and exit."`
	Import  importCmd  `cmd:"" help:"Send a sheet of fixtures to a running server."`
	Replay  replayCmd  `cmd:"" help:"Play a sheet's results goal by goal through a running server."`
	Watch   watchCmd   `cmd:"" help:"Follow a topic: a live board in a terminal, JSON lines in a pipe."`

	Loadtest loadtestCmd `cmd:"" help:"Simulate spectators and scorers, and measure how fresh the scores stay."`
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	context.AfterFunc(ctx, stop) // a second signal ends the process at once
	os.Exit(run(ctx, os.Args[1:], os.Stdout, os.Stderr))
}

// run returns the exit code: 1 for a failure, 2 for arguments that make no sense.
func run(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	helped := false
	parser := kong.Must(&commands{},
		kong.Name("scorehub"),
		kong.Description("Live scores, from a scorer's thumb to every spectator's screen."),
		kong.DefaultEnvars("SCOREHUB"),
		kong.Writers(stdout, stderr),
		kong.Exit(func(int) { helped = true }),
		kong.BindTo(ctx, (*context.Context)(nil)),
		kong.Bind(streams{stdout, stderr}),
	)
	if len(args) == 0 {
		args = []string{"--help"}
	}
	command, err := parser.Parse(args)
	if helped {
		return 0
	}
	if err != nil {
		fmt.Fprintf(stderr, "scorehub: %v (see scorehub --help)\n", err)
		return 2
	}
	if err := command.Run(); err != nil {
		fmt.Fprintf(stderr, "scorehub: %v\n", err)
		return 1
	}
	return 0
}
