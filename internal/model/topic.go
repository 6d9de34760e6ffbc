package model

import "strings"

// The kinds of topic. Each but TopicLive is followed by a colon and an id.
const (
	TopicLive        = "live"
	TopicFixture     = "fixture"
	TopicTournament  = "tournament"
	TopicLeaderboard = "leaderboard"
)

// Topic names a set of documents that can be subscribed to.
type Topic struct {
	Kind, ID string
}

func (t Topic) String() string {
	if t.ID == "" {
		return t.Kind
	}
	return t.Kind + ":" + t.ID
}

// ParseTopic reads a topic's name. Only the spelling that String gives is
// accepted, so a topic has one name.
func ParseTopic(name string) (Topic, error) {
	if name == TopicLive {
		return Topic{Kind: TopicLive}, nil
	}
	kind, given, found := strings.Cut(name, ":")
	if !found || kind != TopicFixture && kind != TopicTournament && kind != TopicLeaderboard {
		return Topic{}, Invalid.Errorf("topic %.80q is not live, fixture:ID, tournament:ID or leaderboard:ID", name)
	}
	if id, ok := ParseID(given); !ok || id != given {
		return Topic{}, NotFound.Errorf("no such topic: %.80q does not end in a lower-case UUID", name)
	}
	return Topic{Kind: kind, ID: given}, nil
}
