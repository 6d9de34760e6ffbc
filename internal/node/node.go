// Package node puts one server together from its parts, and starts and stops them
// in order. The command and the tests both run it.
package node

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"net"
	"net/http"
	"sync"
	"sync/atomic"
	"time"

	"scorehub/auth"
	"scorehub/hub"
	"scorehub/internal/api"
	"scorehub/internal/model"
	"scorehub/internal/rules/table"
	"scorehub/internal/service"
	"scorehub/realtime"
	"scorehub/store"
	"scorehub/web"
)

const (
	tokenLife  = 15 * time.Minute
	pruneEvery = 10 * time.Minute
	drainLimit = 10 * time.Second // for requests in flight at shutdown

	handshakeLimit = 10 * time.Second
)

// Config is what a [Node] is made from. Zero values are the defaults.
type Config struct {
	DatabaseURL string
	RedisURL    string // empty runs as during a Redis outage
	Limit       service.Limit
	Demo        bool
	Hub         hub.Options
	Log         *slog.Logger
	Version     string

	TokenLife      time.Duration
	PasswordCost   int
	HandshakeLimit time.Duration // for a client to send its request's headers
}

// Node is one server.
type Node struct {
	Service *service.Service

	config   Config
	store    *store.Store
	redis    *realtime.Redis // nil without one
	feed     *realtime.Feed
	api      *api.API
	stopping atomic.Bool
}

// Open migrates the database and wires the parts. Close frees what it opened.
func Open(ctx context.Context, c Config) (_ *Node, err error) {
	n := &Node{config: c}
	if n.store, err = store.Open(ctx, c.DatabaseURL); err != nil {
		return nil, err
	}
	defer func() {
		if err != nil {
			n.Close()
		}
	}()
	installation, err := n.store.Install(ctx, c.Demo)
	if err != nil {
		return nil, err
	}
	tokens, err := auth.NewTokens(installation.SigningKey)
	if err != nil {
		return nil, err
	}
	if c.RedisURL != "" {
		if n.redis, err = realtime.OpenRedis(c.RedisURL, installation.ID, c.Log); err != nil {
			return nil, err
		}
	}
	n.Service = service.New(service.Config{
		Store: n.store, Tokens: tokens, Passwords: auth.NewPasswords(c.PasswordCost), TokenLife: cmp.Or(c.TokenLife, tokenLife),
		Limit: c.Limit, Limiter: realtime.NewLimiter(n.redis, c.Limit.Window),
	})
	n.feed = realtime.NewFeed(realtime.Config{Store: n.store, Redis: n.redis, Standings: table.Compute, Hub: c.Hub, Log: c.Log})
	n.api = api.New(api.Config{
		Service: n.Service, Hub: n.feed.Hub(), Settle: n.feed.Settle, Ready: n.ready, Pages: web.Handler(),
		Metrics: n.metrics(), Log: c.Log, Version: cmp.Or(c.Version, "unknown"), Demo: c.Demo,
	})
	return n, nil
}

// Close closes the node's connections to PostgreSQL and Redis, after Serve has returned.
func (n *Node) Close() {
	if n.redis != nil {
		_ = n.redis.Close() // there is nothing in it to lose
	}
	n.store.Close()
}

// Serve answers on listener until ctx ends. Then it stops listening, lets writes
// in flight finish, sends the sockets away, and returns with nothing left running.
func (n *Node) Serve(ctx context.Context, listener net.Listener) error {
	// The read path outlasts the requests, whose last writes it still has to publish.
	background, stopBackground := context.WithCancel(context.WithoutCancel(ctx))
	var backstage sync.WaitGroup
	backstage.Go(func() { n.feed.Run(background) })
	backstage.Go(func() { n.api.Run(background) })
	backstage.Go(func() { n.prune(background) })
	if n.redis != nil {
		backstage.Go(func() { n.redis.Run(background) })
	}

	ctx, stop := context.WithCancel(ctx)
	server := &http.Server{
		Handler: n.api, ConnContext: hub.ConnContext, ErrorLog: slog.NewLogLogger(n.config.Log.Handler(), slog.LevelWarn),
		ReadHeaderTimeout: cmp.Or(n.config.HandshakeLimit, handshakeLimit), MaxHeaderBytes: 64 << 10,
		ReadTimeout: 5 * time.Minute, WriteTimeout: 10 * time.Minute, IdleTimeout: 2 * time.Minute,
	}
	var serveErr error
	var front sync.WaitGroup
	front.Go(func() { n.feed.Hub().Run(ctx) })
	front.Go(func() {
		defer stop()
		if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
			serveErr = err
		}
	})

	<-ctx.Done()
	n.stopping.Store(true)
	drain, cancel := context.WithTimeout(background, drainLimit)
	defer cancel()
	if server.Shutdown(drain) != nil {
		n.config.Log.Warn("some requests did not finish in time and were cut off")
		_ = server.Close() // its listener is closed already
	}
	front.Wait()
	n.feed.Settle(background)
	stopBackground()
	backstage.Wait()
	return serveErr
}

func (n *Node) ready(ctx context.Context) error {
	if n.stopping.Load() {
		return model.Unavailable.Errorf("this node is stopping")
	}
	return n.store.Ping(ctx)
}

func (n *Node) prune(ctx context.Context) {
	for {
		if err := n.store.Prune(ctx); err != nil {
			n.config.Log.Warn("old records could not be pruned; the next round will try again", "error", err)
		}
		select {
		case <-time.After(pruneEvery):
		case <-ctx.Done():
			return
		}
	}
}
