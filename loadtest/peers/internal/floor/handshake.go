package floor

import (
	"bytes"
	"crypto/sha1"
	"encoding/base64"
	"errors"
	"io"
	"net/url"
	"strings"
	"sync"
)

const maxRequest = 2048

var requestBuffers = sync.Pool{New: func() any { return new([maxRequest]byte) }}

// readHandshake reads an upgrade request, and returns its topic and its answer.
func readHandshake(conn io.Reader) (topic string, answer []byte, err error) {
	buffer := requestBuffers.Get().(*[maxRequest]byte)
	defer requestBuffers.Put(buffer)
	size := 0
	for !bytes.Contains(buffer[:size], []byte("\r\n\r\n")) {
		if size == maxRequest {
			return "", nil, errors.New("the request is too long")
		}
		n, err := conn.Read(buffer[size:])
		if err != nil {
			return "", nil, err
		}
		size += n
	}
	request := string(buffer[:size])
	_, topic, _ = strings.Cut(request, "?topic=")
	topic, _, _ = strings.Cut(topic, " ")
	if topic, err = url.QueryUnescape(topic); err != nil {
		return "", nil, err
	}
	for line := range strings.SplitSeq(request, "\r\n") {
		if name, key, _ := strings.Cut(line, ":"); strings.EqualFold(name, "Sec-WebSocket-Key") {
			// RFC 6455, section 4.2.2.
			sum := sha1.Sum([]byte(strings.TrimSpace(key) + "258EAFA5-E914-47DA-95CA-C5AB0DC85B11"))
			return topic, []byte("HTTP/1.1 101 Switching Protocols\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n" +
				"Sec-WebSocket-Accept: " + base64.StdEncoding.EncodeToString(sum[:]) + "\r\n\r\n"), nil
		}
	}
	return "", nil, errors.New("the request has no Sec-WebSocket-Key")
}
