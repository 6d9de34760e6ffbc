// Package crowd simulates spectators and scorers against a [Target], measures
// how fresh the spectators' scores stay, and checks that they end up right.
//
// [Run] carries out one [Plan], and [Search] repeats one to find the highest rate
// that holds a p99. [StartScorehub] and [NewScorehub] give the scorehub target.
// A server that only relays implements Target with [MakeWorld] and [Document].
//
// # What is measured
//
// Scorers keep to a schedule that is fixed before the first write: write k is due
// k/Rate seconds in, and goes to the next fixture in turn. A delivery is one write
// reaching one spectator on one topic. Its delay runs from when the write was due
// until the spectator holds that version or a later one, so a server gains nothing
// by holding up the scorers or by merging. What a spectator catches up on after
// being away or stalled is checked, and timed apart.
//
// A run fails, with [ErrFailed], if a write fails or is lost, a version goes
// backwards, a socket that was being read is closed, or any spectator's last
// fixtures and leaderboard rows differ in any field from the server's.
//
// # What is understood
//
// A message is one line of a WebSocket payload. One that starts as scorehub's
// snapshots and updates do is applied to the topic that it names. Any other is
// searched for fixture documents, which start {"id":"UUID","tournament_id":, and
// they are applied to the spectator's first topic. So a relay may wrap documents
// as it likes, as JSON and not as a string, but cannot play [MatchDay].
//
// # Why it is cheap
//
// On Linux one goroutine reads every plain socket through epoll into one buffer;
// over TLS and on other systems each socket has a goroutine. What a spectator
// holds of a topic is a pointer to an immutable value, which remembers the message
// that last followed it and where that led. Thousands of spectators take the same
// step, so all but the first pay one comparison of bytes, and one addition to a
// histogram for each write: nothing is parsed or allocated. [Effort] says what
// the crowd cost, and whether it was the bottleneck.
package crowd
