package nodetest

import (
	"context"
	"log/slog"
	"net"
	"net/http"
	"sync"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"
	"golang.org/x/crypto/bcrypt"

	"scorehub/internal/node"
	"scorehub/internal/service"
)

// Node is a running server with its founder signed in.
type Node struct {
	URL     string
	Config  node.Config
	Service *service.Service
	Founder Person
	// Stop shuts the node down and waits for it. The end of the test does so too.
	Stop func()

	t      testing.TB
	client *http.Client
}

// Person is an account that is signed in. The zero Person is a stranger.
type Person struct {
	ID, Email, Password, Token, RefreshToken string
}

// Start runs a node on loopback with the product's defaults, after options have
// changed them. It has a new database unless an option names one.
func Start(t testing.TB, options ...func(*node.Config)) *Node {
	t.Helper()
	n := Listen(t, options...)
	founder := service.NewAccount{Email: "founder@example.org", Password: "made-up password", Name: "Fran Founder"}
	if err := n.Service.Found(t.Context(), founder); err != nil {
		t.Fatal(err)
	}
	n.Founder = n.Login(founder.Email, founder.Password)
	return n
}

// Listen is [Start] without making or signing in a founder.
func Listen(t testing.TB, options ...func(*node.Config)) *Node {
	t.Helper()
	config := node.Config{
		RedisURL: RedisURL(t), Limit: service.Limit{Count: 20, Window: 5 * time.Minute},
		Log: slog.New(slog.NewTextHandler(t.Output(), nil)), PasswordCost: bcrypt.MinCost,
	}
	for _, option := range options {
		option(&config)
	}
	if config.DatabaseURL == "" {
		config.DatabaseURL = Database(t)
	}
	ctx, cancel := context.WithCancel(context.Background())
	t.Cleanup(cancel)
	server, err := node.Open(ctx, config)
	if err != nil {
		t.Fatal(err)
	}
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	n := &Node{
		URL: "http://" + listener.Addr().String(), Config: config, Service: server.Service,
		t: t, client: &http.Client{Transport: &http.Transport{}, Timeout: time.Minute},
	}
	served := make(chan error)
	go func() { served <- server.Serve(ctx, listener) }()
	n.Stop = sync.OnceFunc(func() {
		n.client.CloseIdleConnections()
		cancel()
		if err := <-served; err != nil {
			t.Errorf("serving: %v", err)
		}
		server.Close()
	})
	t.Cleanup(n.Stop)
	return n
}

// Unlimited is an option that lifts the update limit.
func Unlimited(c *node.Config) { c.Limit = service.Limit{} }

// On is an option that names the database.
func On(databaseURL string) func(*node.Config) {
	return func(c *node.Config) { c.DatabaseURL = databaseURL }
}

// Join is an option that makes a node one more of n's cluster.
func (n *Node) Join(c *node.Config) { *c = n.Config }

// SQL runs statements as an operator would in psql, and returns the first column
// of the last row, if there is one, as text.
func (n *Node) SQL(sql string, args ...any) (value string) {
	n.t.Helper()
	ctx := context.Background()
	conn, err := pgx.Connect(ctx, n.Config.DatabaseURL)
	if err != nil {
		n.t.Fatal(err)
	}
	defer conn.Close(ctx)
	rows, _ := conn.Query(ctx, sql, append([]any{pgx.QueryExecModeSimpleProtocol}, args...)...)
	for rows.Next() {
		value = string(rows.RawValues()[0])
	}
	if err := rows.Err(); err != nil {
		n.t.Fatalf("%s: %v", sql, err)
	}
	return value
}
