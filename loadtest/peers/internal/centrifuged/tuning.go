package centrifuged

import (
	"time"

	"github.com/centrifugal/centrifuge"
)

// Tuning is one way to set the library up. The zero value is its defaults.
type Tuning struct {
	Name string
	// WriteDelay gathers each connection's messages behind a timer of its own.
	WriteDelay time.Duration
	// ChannelDelay gathers them behind one timer for the whole channel.
	ChannelDelay time.Duration
}

// Tunings are the stock library and the candidates for its best. A longer delay
// saves system calls but spends more of the second that a spectator may wait,
// so which is best depends on the machine.
var Tunings = []Tuning{
	{Name: "centrifuge"},
	{Name: "centrifuge-100ms", WriteDelay: 100 * time.Millisecond},
	{Name: "centrifuge-250ms", WriteDelay: 250 * time.Millisecond},
	{Name: "centrifuge-500ms", WriteDelay: 500 * time.Millisecond},
	{Name: "centrifuge-channel-250ms", ChannelDelay: 250 * time.Millisecond},
	{Name: "centrifuge-channel-500ms", ChannelDelay: 500 * time.Millisecond},
}

// Stock says whether the library is left at its defaults.
func (t Tuning) Stock() bool { return t.WriteDelay == 0 && t.ChannelDelay == 0 }

func (t Tuning) node() centrifuge.Config {
	var config centrifuge.Config
	if t.Stock() {
		return config
	}
	config.ClientQueueMaxSize = 16 << 20
	if t.ChannelDelay > 0 {
		batch := centrifuge.ChannelBatchConfig{MaxDelay: t.ChannelDelay}
		config.GetChannelBatchConfig = func(string) centrifuge.ChannelBatchConfig { return batch }
	}
	return config
}

func (t Tuning) transport() centrifuge.WebsocketConfig {
	// Pings are off in every tuning, as the crowd would have to answer each one.
	config := centrifuge.WebsocketConfig{PingPongConfig: centrifuge.PingPongConfig{PingInterval: -1, PongTimeout: -1}}
	if t.Stock() {
		return config
	}
	config.ReadBufferSize = 512
	config.UseWriteBufferPool = true
	config.ProcessCommandsOffReadLoop = true
	config.WriteTimeout = -1 // no deadline to set and clear at each write
	return config
}

func (t Tuning) connection() centrifuge.ConnectReply {
	if t.Stock() {
		return centrifuge.ConnectReply{}
	}
	return centrifuge.ConnectReply{
		MaxMessagesInFrame: -1,
		WriteDelay:         t.WriteDelay,
		WriteWithTimer:     true,
		ReplyWithoutQueue:  true,
		QueueShrinkDelay:   time.Minute,
	}
}
