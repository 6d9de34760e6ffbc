// Package centrifuged relays messages through the centrifuge library, with its
// memory broker and no history, presence or recovery.
package centrifuged

import (
	"context"
	"errors"
	"net"
	"net/http"
	"time"

	"github.com/centrifugal/centrifuge"
)

// Connect is the command that a spectator sends first. The server subscribes it
// to the topics in its URL, which saves the round trip of a subscription.
const Connect = `{"id":1,"connect":{}}`

// Server is a running centrifuge node.
type Server struct {
	node   *centrifuge.Node
	tuning Tuning
}

type topicsKey struct{}

// New starts a node, which lasts as long as the process.
func New(tuning Tuning) (*Server, error) {
	node, err := centrifuge.New(tuning.node())
	if err != nil {
		return nil, err
	}
	node.OnConnecting(func(ctx context.Context, _ centrifuge.ConnectEvent) (centrifuge.ConnectReply, error) {
		reply := tuning.connection()
		reply.Credentials = &centrifuge.Credentials{}
		reply.Subscriptions = map[string]centrifuge.SubscribeOptions{}
		for _, topic := range ctx.Value(topicsKey{}).([]string) {
			reply.Subscriptions[topic] = centrifuge.SubscribeOptions{}
		}
		return reply, nil
	})
	return &Server{node, tuning}, node.Run()
}

// Publish returns once the message is in every subscriber's queue.
func (s *Server) Publish(topic string, message []byte) error {
	_, err := s.node.Publish(topic, message)
	return err
}

// Serve accepts spectators at /ws?topic=NAME until the listener is closed.
func (s *Server) Serve(listener net.Listener) error {
	sockets := centrifuge.NewWebsocketHandler(s.node, s.tuning.transport())
	server := http.Server{
		ReadHeaderTimeout: 30 * time.Second,
		Handler: http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			sockets.ServeHTTP(w, r.WithContext(context.WithValue(r.Context(), topicsKey{}, r.URL.Query()["topic"])))
		}),
	}
	if err := server.Serve(listener); !errors.Is(err, net.ErrClosed) {
		return err
	}
	return nil
}
