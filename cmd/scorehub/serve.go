package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net"
	"net/url"
	"strings"
	"sync"

	"scorehub/internal/demo"
	"scorehub/internal/node"
	"scorehub/internal/service"
)

type serveCmd struct {
	Listen      string        `default:"127.0.0.1:8080" placeholder:"HOST:PORT" help:"Address to serve on (default ${default}). Use :8080 to let other devices in."`
	Storage     storageFlags  `embed:""`
	RedisURL    string        `name:"redis-url" placeholder:"URL" help:"Redis to use in place of a private one."`
	PublicURL   string        `name:"public-url" placeholder:"URL" help:"Address that people reach the server by, for the links that it prints."`
	Demo        bool          `help:"Play made-up matches, in a database apart from real data."`
	UpdateLimit service.Limit `default:"20/5m" help:"Updates that one scorer may make to one fixture; events get ten times as many. \"off\" lifts every limit on signed-in writes."`

	MaxSockets  uint32 `placeholder:"N" help:"Sockets and streams beyond this get 503. By default, as many as the limit on open files allows."`
	Sweepers    uint8  `placeholder:"N" help:"Goroutines that write to spectators. By default one to a core, less one for scorers and the database."`
	PprofListen string `placeholder:"HOST:PORT" help:"Serve Go's profiles on this loopback or private address."`

	FounderEmail    string `placeholder:"EMAIL" help:"On an empty database, make the founder with this email."`
	FounderPassword string `placeholder:"PASSWORD" help:"The founder's password. Prefer the variable, as other users can see flags."`

	LogLevel  slog.Level `default:"info" help:"debug (which lists every request), info, warn or error."`
	LogFormat string     `default:"text" enum:"text,json" help:"text or json."`
}

// Validate is called by kong.
func (c *serveCmd) Validate() error {
	if (c.FounderEmail == "") != (c.FounderPassword == "") {
		return errors.New("set both SCOREHUB_FOUNDER_EMAIL and SCOREHUB_FOUNDER_PASSWORD, or neither")
	}
	if u, err := url.Parse(c.PublicURL); c.PublicURL != "" && (err != nil || u.Host == "" || u.Scheme != "http" && u.Scheme != "https") {
		return fmt.Errorf("--public-url %q is not an address such as https://scores.example.org", c.PublicURL)
	}
	return nil
}

func (c *serveCmd) Run(ctx context.Context, out streams) error {
	log := c.logger(out.stderr)
	storage := &storage{flags: c.Storage, demo: c.Demo, log: log}
	err := c.serve(ctx, out.stdout, storage, log)
	if ctx.Err() != nil && errors.Is(err, context.Canceled) {
		err = nil // told to stop while it was starting
	}
	if err = errors.Join(err, storage.close()); err == nil {
		log.Info("stopped")
	}
	return err
}

func (c *serveCmd) serve(ctx context.Context, stdout io.Writer, storage *storage, log *slog.Logger) (err error) {
	config := node.Config{Limit: c.UpdateLimit, Demo: c.Demo, Log: log, Version: version}
	config.Hub.MaxConns, config.Hub.Sweepers = maxSockets(c.MaxSockets, log), int(c.Sweepers)
	if c.PprofListen != "" {
		stop, err := servePprof(c.PprofListen, log)
		if err != nil {
			return err
		}
		defer stop()
	}
	if config.DatabaseURL, err = storage.databaseURL(ctx); err != nil {
		return err
	}
	if config.RedisURL, err = storage.redisURL(ctx, c.RedisURL); err != nil {
		return err
	}
	n, err := node.Open(ctx, config)
	if err != nil {
		return err
	}
	defer n.Close()
	listener, err := net.Listen("tcp", c.Listen)
	if err != nil {
		return fmt.Errorf("%w; choose another address with --listen", err)
	}
	defer listener.Close()
	address := c.address(listener.Addr().(*net.TCPAddr))

	if c.FounderEmail != "" {
		if err := n.Service.Found(ctx, service.NewAccount{Email: c.FounderEmail, Password: c.FounderPassword}); err != nil {
			return fmt.Errorf("making the founder: %w", err)
		}
	}
	var welcome strings.Builder
	fmt.Fprintf(&welcome, "scorehub is ready at %s\n", address)
	if c.Storage.DatabaseURL == "" {
		fmt.Fprintf(&welcome, "Its data is in %s\n", storage.path)
	}

	ctx, stop := context.WithCancel(ctx)
	var beside sync.WaitGroup
	defer beside.Wait()
	defer stop()
	beside.Go(func() { steadyHeap(ctx) })
	if c.Demo {
		show, err := demo.Prepare(ctx, n.Service, log)
		if err != nil {
			return fmt.Errorf("preparing the demo: %w", err)
		}
		beside.Go(func() { show.Run(ctx) })
		fmt.Fprintf(&welcome, "\nThis is a demo: every team and score is made up, and the passwords are new at each start.\n"+
			"Score a match at %s/console\n\n  scorer     %s  password %s\n  organizer  %s  password %s\n",
			address, show.Scorer.Email, show.Scorer.Password, show.Organizer.Email, show.Organizer.Password)
	}
	token, err := n.Service.SetupToken(ctx)
	if err != nil {
		return err
	}
	if token != "" {
		fmt.Fprintf(&welcome, "\nMake the first account with this link. It works once, for %.0f minutes:\n\n  %s/setup#%s\n",
			service.SetupLife.Minutes(), address, token)
	}
	log.Info("serving", "listen", listener.Addr().String(), "max_sockets", config.Hub.MaxConns, "version", version)
	fmt.Fprintln(stdout, welcome.String())
	return n.Serve(ctx, listener)
}

func (c *serveCmd) logger(w io.Writer) *slog.Logger {
	options := &slog.HandlerOptions{Level: c.LogLevel}
	if c.LogFormat == "json" {
		return slog.New(slog.NewJSONHandler(w, options))
	}
	return slog.New(slog.NewTextHandler(w, options))
}

// address is what to open in a browser.
func (c *serveCmd) address(bound *net.TCPAddr) string {
	switch {
	case c.PublicURL != "":
		return strings.TrimRight(c.PublicURL, "/")
	case bound.IP.IsUnspecified():
		return fmt.Sprintf("http://localhost:%d", bound.Port)
	}
	return "http://" + bound.String()
}
