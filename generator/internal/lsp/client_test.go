package lsp

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

// A slow or busy machine must not cost a hover its example.
func init() { exampleTime = time.Minute }

// A client plays the editor, on a folder whose name needs escapes in a URI.
type client struct {
	testing.TB
	*connection
	dir      string
	received chan received
	backlog  []received // notifications that came while it waited for something else
	nextID   int
	versions map[string]int
	texts    map[string]string
}

type received struct {
	ID     int
	Method string
	Result json.RawMessage
	Error  *rpcError
	Params struct {
		URI, Message  string
		Version       int
		Diagnostics   []diagnostic
		Registrations json.RawMessage
	}
}

// newClient writes the files, and starts a server on their folder.
func newClient(t testing.TB, files map[string]string) *client {
	c := startClient(t, files)
	c.initialize(object{"textDocument": object{"hover": object{"contentFormat": []string{"markdown"}}}})
	return c
}

// initialize opens the client's folder, and returns the server's capabilities.
func (c *client) initialize(capabilities object) object {
	var result struct{ Capabilities object }
	options := object{"importRoots": []string{"third_party"}}
	c.call("initialize", object{"rootUri": uriOf(c.dir), "initializationOptions": options, "capabilities": capabilities}, &result)
	c.notify("initialized", object{})
	return result.Capabilities
}

// startClient is like newClient, but sends nothing yet.
func startClient(t testing.TB, files map[string]string) *client {
	c := &client{TB: t, dir: filepath.Join(t.TempDir(), "my café #1"), received: make(chan received, 1000), versions: map[string]int{}, texts: map[string]string{}}
	c.save("go.mod", "")
	for name, text := range files {
		c.save(name, text)
	}
	requests, toServer := io.Pipe()
	answers, toClient := io.Pipe()
	c.connection = &connection{in: bufio.NewReader(answers), out: toServer}
	served := make(chan error)
	go func() { served <- Serve(requests, toClient, nil) }()
	go func() {
		for body, err := c.read(); err == nil; body, err = c.read() {
			var m received
			json.Unmarshal(body, &m)
			c.received <- m
		}
	}()
	t.Cleanup(func() {
		c.call("shutdown", nil, nil)
		if c.notify("exit", nil); <-served != nil {
			t.Error("the server did not end well")
		}
		toClient.Close()
	})
	return c
}

func (c *client) save(name, text string) {
	path := filepath.Join(c.dir, name)
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(text), 0o666)); err != nil {
		c.Fatal(err)
	}
	c.texts[name] = text
}

func (c *client) uri(name string) string { return uriOf(filepath.Join(c.dir, name)) }

func (c *client) nameOf(uri string) string {
	name, _ := filepath.Rel(c.dir, pathOf(uri))
	return filepath.ToSlash(name)
}

func (c *client) await(wanted func(received) bool) received {
	c.Helper()
	for {
		if i := slices.IndexFunc(c.backlog, wanted); i >= 0 {
			m := c.backlog[i]
			c.backlog = slices.Delete(c.backlog, i, i+1)
			return m
		}
		select {
		case m := <-c.received:
			if m.Method == "window/logMessage" {
				c.Fatalf("%s\nwith the texts %q", m.Params.Message, c.texts)
			}
			c.backlog = append(c.backlog, m)
		case <-time.After(time.Minute):
			c.Fatalf("the server is silent; it has sent %+v", c.backlog)
		}
	}
}

func (c *client) send(method string, params object) (id int) {
	c.nextID++
	c.write(object{"id": c.nextID, "method": method, "params": params})
	return c.nextID
}

func (c *client) call(method string, params object, result any) *rpcError {
	c.Helper()
	id := c.send(method, params)
	m := c.await(func(m received) bool { return m.ID == id })
	if m.Error == nil && result != nil {
		if err := json.Unmarshal(m.Result, result); err != nil {
			c.Fatal(err)
		}
	}
	return m.Error
}

// edit gives a document a new text, which is not saved. It opens the document if need be.
func (c *client) edit(name, text string) {
	c.versions[name]++
	c.texts[name] = text
	document := object{"uri": c.uri(name), "version": c.versions[name], "text": text}
	if c.versions[name] == 1 {
		c.notify("textDocument/didOpen", object{"textDocument": document})
	} else {
		c.notify("textDocument/didChange", object{"textDocument": document, "contentChanges": []object{{"text": text}}})
	}
}

// diagnostics returns the next that come for the present version of a document.
func (c *client) diagnostics(name string) []diagnostic {
	c.Helper()
	return c.await(func(m received) bool { return m.Params.URI == c.uri(name) && m.Params.Version == c.versions[name] }).Params.Diagnostics
}

// expect waits until the diagnostics of a file are on just the given texts.
func (c *client) expect(name string, texts ...string) []diagnostic {
	c.Helper()
	for {
		var got []string
		diagnostics := c.diagnostics(name)
		for _, d := range diagnostics {
			got = append(got, c.textAt(name, d.Range))
		}
		if slices.Equal(got, texts) {
			return diagnostics
		}
		c.Logf("%s has %+v", name, diagnostics)
	}
}

// at returns the parameters for a place in a document: the "|" in context.
func (c *client) at(name, context string) object {
	c.Helper()
	start := strings.Index(c.texts[name], strings.Replace(context, "|", "", 1))
	if start < 0 {
		c.Fatalf("%s has no %s", name, context)
	}
	return c.atOffset(name, start+strings.Index(context, "|"))
}

func (c *client) atOffset(name string, offset int) object {
	p := position{}.after(c.texts[name][:offset])
	return object{"textDocument": object{"uri": c.uri(name)}, "position": p, "range": textRange{p, p}}
}

func (c *client) textAt(name string, r textRange) string {
	text := c.texts[name]
	return text[offsetIn(text, r.Start):offsetIn(text, r.End)]
}

// describe gives each location as file:line:text.
func (c *client) describe(locations []location) string {
	var parts []string
	for _, at := range locations {
		name := c.nameOf(at.URI)
		parts = append(parts, fmt.Sprintf("%s:%d:%s", strings.TrimSuffix(name, extension), at.Range.Start.Line+1, c.textAt(name, at.Range)))
	}
	return strings.Join(parts, " ")
}

// applied returns the text of a file after edits, which are in order.
func (c *client) applied(name string, edits []textEdit) string {
	d := document{text: c.texts[name]}
	for _, edit := range slices.Backward(edits) {
		d = *d.changed(0, []change{{&edit.Range, edit.NewText}})
	}
	return d.text
}
