package api

import (
	"encoding/json"
	"strings"
	"testing"

	"scorehub/internal/model"
	"scorehub/internal/service"
)

// Whatever a socket is sent is refused for a stated reason, or is text that
// PostgreSQL can hold; and its reply is JSON either way.
func FuzzCommand(f *testing.F) {
	for _, seed := range []string{
		"", " ", "{}", "[]", `{"id":1,"type":"update_score","team_a_score":1e3}`, `{"id":{"a":[1]},"note":"\u0000"}`,
		`{"note":"\\u0000 [[[\""}`, `{"id":"` + "\xff" + `"}`, `{"id":3,"extra":` + strings.Repeat("[", 40), `{"extra":{"\u0000":1e999}}`,
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, message []byte) {
		var in struct {
			Target
			service.ScoreUpdate
		}
		err := checkJSON(message)
		if err == nil {
			err = decodeFields(message, &in)
		}
		if err != nil && model.CodeOf(err) == "" || err == nil && (holdsNUL(in.Note) || holdsNUL(in.Extra)) {
			t.Errorf("%q gave %+v and %v", message, in, err)
		}
		if reply := (call{id: salvageID(message)}).reply("ok", doneAnswer{}); !json.Valid(reply) {
			t.Errorf("%q is answered with %q", message, reply)
		}
	})
}

func FuzzTopic(f *testing.F) {
	for _, seed := range []string{"live", "live:", ":", "fixture:", "fixture:6f1c1c0e-8a52-4a0e-9c39-0d6b1f6f3a11", "leaderboard:6F1C1C0E-8A52-4A0E-9C39-0D6B1F6F3A11"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, name string) {
		if topic, err := model.ParseTopic(name); err == nil && topic.String() != name || err != nil && model.CodeOf(err) == "" {
			t.Errorf("%q gave %v and %v", name, topic, err)
		}
	})
}
