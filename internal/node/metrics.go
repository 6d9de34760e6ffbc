package node

import (
	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promauto"
)

// metrics reads the figures of the parts that know nothing of Prometheus.
func (n *Node) metrics() *prometheus.Registry {
	registry := prometheus.NewRegistry()
	registry.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	metrics := promauto.With(registry)
	gauge := func(name, help string, read func() int) {
		metrics.NewGaugeFunc(prometheus.GaugeOpts{Name: "scorehub_" + name, Help: help}, func() float64 { return float64(read()) })
	}
	state := func(name, help string, read func() bool) {
		gauge(name, help, func() int {
			if read() {
				return 1
			}
			return 0
		})
	}
	counter := func(name, help string, read func() uint64) {
		metrics.NewCounterFunc(prometheus.CounterOpts{Name: "scorehub_" + name + "_total", Help: help}, func() float64 { return float64(read()) })
	}

	hub, feed := n.feed.Hub().Stats, n.feed.Stats
	gauge("connections", "Open sockets and event streams.", func() int { return hub().Conns })
	gauge("connections_parked", "Connections that are waiting for their peer to read.", func() int { return hub().Parked })
	gauge("topics", "Topics in memory.", func() int { return hub().Topics })
	counter("messages", "Snapshots and updates sent.", func() uint64 { return hub().Messages })
	counter("topic_loads", "Reads of a topic from PostgreSQL.", func() uint64 { return hub().Loads })
	counter("stalled_connections", "Connections dropped for not reading.", func() uint64 { return hub().Stalled })
	counter("outbox_relayed", "Outbox rows that this node published.", func() uint64 { return feed().Relayed })
	counter("outbox_set_aside", "Times that an outbox row could not be published.", func() uint64 { return feed().SetAside })
	counter("topic_repairs", "Topics that a check found behind PostgreSQL.", func() uint64 { return feed().Repairs })
	state("database_up", "Whether the relay reached PostgreSQL on its last round.", func() bool { return feed().DatabaseUp })
	state("listen_up", "Whether the LISTEN connection is open.", func() bool { return feed().Listening })
	state("redis_up", "Whether Redis answers.", n.redis.Up)
	return registry
}
