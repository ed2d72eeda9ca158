package lsp

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"sync"
)

// maxMessageSize is far beyond the largest grammar, with every character escaped.
const maxMessageSize = 64 << 20

// The error codes of JSON-RPC and of the protocol.
const (
	codeParseError     = -32700
	codeInvalidRequest = -32600
	codeUnknownMethod  = -32601
	codeInvalidParams  = -32602
	codeInternalError  = -32603
	codeNotInitialized = -32002
	codeCancelled      = -32800
	codeFailed         = -32803
)

// An incoming message is a request, a notification if it has no ID, or a response if it has no Method.
type incoming struct {
	ID     json.RawMessage
	Method string
	Params json.RawMessage
}

type rpcError struct {
	Code    int    `json:"code"`
	Message string `json:"message"`
}

func (e *rpcError) Error() string { return e.Message }

func errorf(code int, format string, args ...any) error {
	return &rpcError{code, fmt.Sprintf(format, args...)}
}

// An object is a JSON object that is written once and never read.
type object = map[string]any

// A connection carries JSON-RPC messages, each after a header that gives its length.
type connection struct {
	in *bufio.Reader

	mu  sync.Mutex
	out io.Writer
}

// read returns the next message, or io.EOF if the input ends before one.
func (c *connection) read() ([]byte, error) {
	length := -1
	for started := false; ; started = true {
		line, err := c.in.ReadSlice('\n')
		if err == io.EOF && !started && len(line) == 0 {
			return nil, io.EOF
		} else if err != nil {
			return nil, fmt.Errorf("cannot read a message's header: %v", err)
		}
		name, value, _ := strings.Cut(strings.TrimSpace(string(line)), ":")
		if name == "" {
			break
		}
		if n, err := strconv.Atoi(strings.TrimSpace(value)); err == nil && strings.EqualFold(name, "Content-Length") {
			length = n
		}
	}
	if length < 0 {
		return nil, errors.New("a message has no Content-Length; this command is for an editor to run")
	}
	if length > maxMessageSize {
		return nil, fmt.Errorf("a message is larger than the limit of %d MiB", maxMessageSize>>20)
	}
	body := make([]byte, length)
	if _, err := io.ReadFull(c.in, body); err != nil {
		return nil, fmt.Errorf("a message is cut off: %v", err)
	}
	return body, nil
}

// write sends a message. If that fails the editor has gone, which the next read shows.
func (c *connection) write(message object) {
	message["jsonrpc"] = "2.0"
	body, _ := json.Marshal(message) // our own types cannot fail
	c.mu.Lock()
	defer c.mu.Unlock()
	fmt.Fprintf(c.out, "Content-Length: %d\r\n\r\n%s", len(body), body)
	if buffered, ok := c.out.(*bufio.Writer); ok {
		buffered.Flush()
	}
}

func (c *connection) notify(method string, params object) {
	c.write(object{"method": method, "params": params})
}

func (c *connection) respond(id json.RawMessage, result any, err error) {
	if err == nil {
		c.write(object{"id": id, "result": result})
		return
	}
	failure := &rpcError{codeFailed, err.Error()}
	errors.As(err, &failure)
	c.write(object{"id": id, "error": failure})
}
