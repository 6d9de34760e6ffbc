package api

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"runtime/debug"
	"slices"
	"time"

	"golang.org/x/time/rate"

	"scorehub/hub"
	"scorehub/internal/model"
	"scorehub/internal/service"
)

// A socket that sends faster than this is read more slowly.
const (
	commandsPerSecond = 100
	commandBurst      = 300
)

// Envelope is what every command has. Like Target, it is exported so that
// encoding/json names it in a way that decodeFields leaves out of its errors.
type Envelope struct {
	ID   json.RawMessage `json:"id,omitempty"`
	Type string          `json:"type"`
}

// Target is what every write adds.
type Target struct {
	Envelope
	FixtureID string `json:"fixture_id"`
}

// call is one command on its way.
type call struct {
	*peer
	conn    *hub.Conn
	id      json.RawMessage
	message []byte
}

// commands give the body of their "ok", or nil if they have sent it themselves.
var commands = map[string]func(context.Context, call) (any, error){
	"auth":         authCommand,
	"subscribe":    subscribeCommand,
	"unsubscribe":  unsubscribeCommand,
	"ping":         func(context.Context, call) (any, error) { return doneAnswer{}, nil },
	"update_score": updateScoreCommand,
	"event":        eventCommand,
	"incident":     incidentCommand,
	"undo":         undoCommand,
}

// Command answers each message with one "ok" or one "error".
func (p *peer) Command(conn *hub.Conn, message []byte) {
	p.keepPace()
	started, status := time.Now(), http.StatusOK
	c := call{peer: p, conn: conn, message: message}
	name, answer, err := c.run(context.Background())
	if err != nil {
		f := p.api.failure(err)
		status = f.GetStatus()
		conn.Send(c.reply("error", struct {
			Status int `json:"status"`
			*failure
		}{status, f}))
	} else if answer != nil {
		conn.Send(c.reply("ok", answer))
	}
	p.api.record("socket", name, status, started)
}

func (p *peer) keepPace() {
	if p.identity.Load() != nil && p.api.service.Unlimited() {
		return
	}
	if p.pace == nil {
		p.pace = rate.NewLimiter(commandsPerSecond, commandBurst)
	}
	time.Sleep(p.pace.Reserve().Delay())
}

func (c *call) run(ctx context.Context) (name string, answer any, err error) {
	defer func() { // as net/http does for a request: one bad command must not end the process
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic in %s: %v\n%s", name, cause, debug.Stack())
		}
	}()
	if err := checkJSON(c.message); err != nil {
		c.id = salvageID(c.message)
		return "unknown", nil, err
	}
	var envelope Envelope
	_ = json.Unmarshal(c.message, &envelope) // a type that is not a string is refused below
	c.id = envelope.ID
	command := commands[envelope.Type]
	if command == nil {
		return "unknown", nil, model.Invalid.Errorf(
			"type %.40q is not one of auth, subscribe, unsubscribe, ping, update_score, event, incident, undo", envelope.Type)
	}
	name = envelope.Type
	answer, err = command(ctx, *c)
	return name, answer, err
}

// salvageID finds the id of a refused message, if what comes before it can be read.
func salvageID(message []byte) json.RawMessage {
	decoder := json.NewDecoder(bytes.NewReader(bytes.ToValidUTF8(message, nil)))
	if open, _ := decoder.Token(); open != json.Delim('{') {
		return nil
	}
	for {
		var value json.RawMessage
		key, err := decoder.Token()
		if err != nil || decoder.Decode(&value) != nil {
			return nil
		}
		if key == "id" {
			return value
		}
	}
}

// reply joins an envelope and a body, which is a struct with at least one field.
func (c call) reply(kind string, body any) []byte {
	fields, err := json.Marshal(body)
	if err != nil {
		f := c.api.failure(err)
		kind, fields = "error", fmt.Appendf(nil, `{"status":%d,"success":false,"error":%q,"code":%q}`, f.GetStatus(), f.Message, f.Code)
	}
	head, _ := json.Marshal(Envelope{ID: c.id, Type: kind}) // the id is JSON that has been read
	return slices.Concat(head[:len(head)-1], []byte(","), fields[1:])
}

func authCommand(ctx context.Context, c call) (any, error) {
	var in struct {
		Envelope
		Token string `json:"token"`
	}
	if err := decodeFields(c.message, &in); err != nil {
		return nil, err
	}
	var answer userAnswer
	caller, err := c.api.service.Authenticate(in.Token)
	if err == nil {
		answer.User, err = c.api.service.Me(ctx, caller)
	}
	if err == nil {
		c.identity.Store(&caller)
	} else if model.CodeOf(err) == model.Unauthenticated {
		c.identity.Store(nil) // what follows must not be done in the last person's name
	}
	return answer, err
}

func subscribeCommand(ctx context.Context, c call) (any, error) {
	var in struct {
		Envelope
		Topic string `json:"topic"`
		Since string `json:"since"`
	}
	if err := decodeFields(c.message, &in); err != nil {
		return nil, err
	}
	c.api.config.Settle(ctx)
	return nil, c.subscribe(ctx, c.conn, hub.Subscription{Topic: in.Topic, Since: in.Since, Reply: c.reply("ok", doneAnswer{})})
}

func unsubscribeCommand(_ context.Context, c call) (any, error) {
	var in struct {
		Envelope
		Topic string `json:"topic"`
	}
	if err := decodeFields(c.message, &in); err != nil {
		return nil, err
	}
	if in.Topic == "" {
		return nil, model.Invalid.Errorf("topic is required")
	}
	c.conn.Unsubscribe(in.Topic)
	return doneAnswer{}, nil
}

// decodeWrite fills in, of which target is a part, for a caller who is signed in.
func (c call) decodeWrite(in any, target *Target) error {
	if err := service.SignedIn(c.caller()); err != nil {
		return err
	}
	if err := decodeFields(c.message, in); err != nil {
		return err
	}
	if target.FixtureID == "" {
		return model.Invalid.Errorf("fixture_id is required")
	}
	return nil
}

func updateScoreCommand(ctx context.Context, c call) (any, error) {
	var in struct {
		Target
		service.ScoreUpdate
	}
	if err := c.decodeWrite(&in, &in.Target); err != nil {
		return nil, err
	}
	if in.ExpectedVersion == nil {
		return nil, model.Invalid.Errorf("expected_version is required over the socket")
	}
	return answerFixture(c.api.service.UpdateScore(ctx, c.caller(), in.FixtureID, in.ScoreUpdate))
}

func eventCommand(ctx context.Context, c call) (any, error) {
	var in struct {
		Target
		service.NewEvent
	}
	if err := c.decodeWrite(&in, &in.Target); err != nil {
		return nil, err
	}
	return answerFixture(c.api.service.RecordEvent(ctx, c.caller(), in.FixtureID, in.NewEvent))
}

func incidentCommand(ctx context.Context, c call) (any, error) {
	var in struct {
		Target
		service.NewIncident
		Command      string `json:"type"` // hides the incident's own field of that name
		IncidentType string `json:"incident_type"`
	}
	if err := c.decodeWrite(&in, &in.Target); err != nil {
		return nil, err
	}
	in.Type = in.IncidentType
	return answerIncident(c.api.service.RecordIncident(ctx, c.caller(), in.FixtureID, in.NewIncident))
}

func undoCommand(ctx context.Context, c call) (any, error) {
	var in struct {
		Target
		service.Undo
	}
	if err := c.decodeWrite(&in, &in.Target); err != nil {
		return nil, err
	}
	return answerUndo(c.api.service.Undo(ctx, c.caller(), in.FixtureID, in.Undo))
}
