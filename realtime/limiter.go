package realtime

import (
	"context"
	"crypto/rand"
	"slices"
	"sync"
	"time"

	"github.com/redis/go-redis/v9"
)

// slide keeps the times of the writes in the window, by Redis's own clock, so the
// nodes' clocks need not agree. It returns 0 if it let this one in, or else the
// microseconds until there is room.
var slide = redis.NewScript(`
local limit, window = tonumber(ARGV[1]), tonumber(ARGV[2])
local clock = redis.call('TIME')
local now = clock[1] * 1000000 + clock[2]
redis.call('ZREMRANGEBYSCORE', KEYS[1], '-inf', now - window)
if redis.call('ZCARD', KEYS[1]) >= limit then
	return redis.call('ZRANGE', KEYS[1], -limit, -limit, 'WITHSCORES')[2] + window - now
end
redis.call('ZADD', KEYS[1], now, ARGV[3])
redis.call('PEXPIRE', KEYS[1], math.ceil(window / 1000))
return 0`)

// Limiter is a sliding window that all nodes share through Redis. Each node also
// remembers what it let in itself, and goes by that while Redis is down.
type Limiter struct {
	redis  *Redis
	window time.Duration

	mu     sync.Mutex
	taken  map[string][]time.Time // oldest first
	tidied time.Time
}

// NewLimiter returns a limiter over a window. r may be nil.
func NewLimiter(r *Redis, window time.Duration) *Limiter {
	return &Limiter{redis: r, window: window, taken: map[string][]time.Time{}}
}

// Take counts one use of key and returns zero, unless limit uses are already in
// the window: then it counts nothing and returns the time until there is room.
func (l *Limiter) Take(ctx context.Context, key string, limit int) time.Duration {
	now := time.Now()
	if wait := l.takeHere(key, limit, now); wait > 0 || !l.redis.Up() {
		return wait
	}
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), redisPatience)
	defer cancel()
	wait, err := slide.Run(ctx, l.redis.client, []string{l.redis.prefix + "limit:" + key}, limit, l.window.Microseconds(), rand.Text()).Int64()
	if err != nil {
		l.redis.health.observe(err)
		return 0
	}
	if wait > 0 {
		l.giveBack(key, now)
	}
	return time.Duration(wait) * time.Microsecond
}

func (l *Limiter) takeHere(key string, limit int, now time.Time) time.Duration {
	l.mu.Lock()
	defer l.mu.Unlock()
	start := now.Add(-l.window)
	if l.tidied.Before(start) {
		l.tidied = now
		for key, times := range l.taken {
			if len(times) == 0 || times[len(times)-1].Before(start) {
				delete(l.taken, key)
			}
		}
	}
	times := l.taken[key]
	for len(times) > 0 && !times[0].After(start) {
		times = times[1:]
	}
	if len(times) >= limit {
		return times[0].Sub(start)
	}
	l.taken[key] = append(times, now)
	return 0
}

func (l *Limiter) giveBack(key string, taken time.Time) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if i := slices.Index(l.taken[key], taken); i >= 0 {
		l.taken[key] = slices.Delete(l.taken[key], i, i+1)
	}
}
