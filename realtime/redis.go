package realtime

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/url"
	"sync"
	"time"

	"github.com/redis/go-redis/v9"
	"github.com/redis/go-redis/v9/logging"
)

const (
	// redisPatience is the longest that a write waits on Redis, and only the writes
	// in flight when it fails do.
	redisPatience = 500 * time.Millisecond
	probeEvery    = time.Second
)

// Redis is a connection pool that knows whether Redis is answering.
type Redis struct {
	client *redis.Client
	prefix string // of every key and channel, since pub/sub ignores database numbers
	health health
}

// OpenRedis does not connect: Redis may come and go. Nodes share what they keep
// there if they give the same installation.
func OpenRedis(address, installation string, log *slog.Logger) (*Redis, error) {
	silenceLibrary()
	options, err := redis.ParseURL(address)
	if parse, ok := errors.AsType[*url.Error](err); ok {
		err = parse.Err // without the URL, which may hold a password
	}
	if err != nil {
		return nil, fmt.Errorf("reading the Redis URL: %w", err)
	}
	options.ContextTimeoutEnabled = true
	options.MaxRetries = -1 // a retry could run a script twice
	options.DialerRetries = 1
	options.DialTimeout, options.ReadTimeout, options.WriteTimeout = 2*time.Second, 2*time.Second, 2*time.Second
	return &Redis{
		client: redis.NewClient(options),
		prefix: "scorehub:" + installation + ":",
		health: health{
			log:    log,
			lost:   "Redis is down; this node keeps the write limit alone and hears of other nodes' scores from PostgreSQL",
			regain: "Redis is back",
		},
	}, nil
}

// Up reports whether Redis answered when it was last asked. A nil Redis is down.
func (r *Redis) Up() bool { return r != nil && !r.health.down.Load() }

// Run probes Redis until ctx ends, so that nothing else waits on it while it is down.
func (r *Redis) Run(ctx context.Context) {
	for ctx.Err() == nil {
		probe, cancel := context.WithTimeout(ctx, 2*redisPatience)
		err := r.client.Ping(probe).Err()
		cancel()
		if ctx.Err() == nil {
			r.health.observe(err)
		}
		pause(ctx, probeEvery)
	}
}

// Close closes every connection.
func (r *Redis) Close() error { return r.client.Close() }

// go-redis prints each failed dial to standard error, for the whole process.
// Redis logs an outage once.
var silenceLibrary = sync.OnceFunc(logging.Disable)
