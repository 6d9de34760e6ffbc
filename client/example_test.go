package client_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"scorehub/client"
)

// scoreAndFollow scores a goal, and prints the fixture's changes until ctx ends.
func scoreAndFollow(ctx context.Context, fixtureID string) error {
	c, err := client.New("http://127.0.0.1:8080", client.Options{})
	if err != nil {
		return err
	}
	defer c.Close()
	creds := client.Credentials{Email: "scorer@example.org", Password: os.Getenv("SCOREHUB_PASSWORD")}
	if _, err := c.Login(ctx, creds); err != nil {
		return err
	}

	socket, err := c.Dial(ctx, client.SocketOptions{})
	if err != nil {
		return err
	}
	defer socket.Close()
	sub, err := socket.Subscribe(ctx, "fixture:"+fixtureID)
	if err != nil {
		return err
	}

	// Counted once, however often the connection drops on the way.
	if _, err := socket.SendEvent(ctx, fixtureID, client.Point("a", 1)); err != nil {
		return err
	}
	for {
		message, err := sub.Next(ctx)
		if err != nil {
			return err
		}
		fmt.Printf("%s: %s\n", message.Type, sub.Entries()["fixture:"+fixtureID])
	}
}

func Example() {
	log.Print(scoreAndFollow(context.Background(), os.Args[1]))
}
