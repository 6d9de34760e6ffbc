// Package realtime carries committed changes from PostgreSQL to the hubs of
// every node, and keeps the write limit that the nodes share.
//
// PostgreSQL is the truth; NOTIFY and Redis only make it fast. Nothing is
// published before it is committed. Losing NOTIFY delays a change made outside
// the server until the next poll, and losing Redis delays another node's change
// until the next check. Neither loses one, and no write waits on Redis for more
// than a moment.
package realtime
