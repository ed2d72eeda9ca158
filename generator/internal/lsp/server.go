// Package lsp is a language server for grammar files.
//
// It has no front end of its own. A request parses and checks the grammar afresh, which takes
// milliseconds, from a snapshot of the open documents; so requests share nothing and run side
// by side. Only diagnostics need the automata, which can take seconds: see diagnostics.go.
package lsp

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"runtime/debug"
	"slices"
	"sync"
)

// A handler answers a request.
type handler func(*request) (any, error)

var handlers = map[string]handler{
	"textDocument/codeAction":          codeActions,
	"textDocument/completion":          complete,
	"textDocument/definition":          definition,
	"textDocument/documentHighlight":   highlights,
	"textDocument/documentSymbol":      documentSymbols,
	"textDocument/formatting":          format,
	"textDocument/hover":               hover,
	"textDocument/prepareRename":       prepareRename,
	"textDocument/references":          references,
	"textDocument/rename":              rename,
	"textDocument/semanticTokens/full": semanticTokens,
	"workspace/symbol":                 workspaceSymbols,
}

// params has the parameters of every method that the server knows.
type params struct {
	TextDocument struct {
		URI, Text string
		Version   int
	}
	Position       position
	Range          textRange
	ContentChanges []change
	Context        struct{ IncludeDeclaration bool }
	NewName, Query string
	ID             json.RawMessage // to cancel

	RootURI               string
	WorkspaceFolders      []folder
	Event                 struct{ Added, Removed []folder }
	InitializationOptions json.RawMessage
	Capabilities          json.RawMessage
}

type folder struct{ URI string }

// A request is a question about the workspace as it was when the question came.
type request struct {
	ctx context.Context
	params
	*workspace
	path  string // of its document
	check *check // of its document, if that is open
}

type server struct {
	*connection
	workspace *workspace // nil before initialize
	checker   *checker
	shutDown  bool
	requests  sync.WaitGroup
	cancels   sync.Map // of the running requests, by ID
}

// ErrNoShutdown is returned if the editor says exit without having asked the server to shut down.
var ErrNoShutdown = errors.New("exit came before shutdown")

// Serve answers the messages from in until the editor says exit, or in ends. Imports are searched for in roots too.
func Serve(in io.Reader, out io.Writer, roots []string) error {
	s := &server{connection: &connection{in: bufio.NewReader(in), out: out}}
	s.checker = newChecker(s.connection)
	defer s.checker.stop()
	defer s.requests.Wait()
	for {
		body, err := s.read()
		if err == io.EOF {
			return nil
		} else if err != nil {
			return err
		}
		var m incoming
		if err := json.Unmarshal(body, &m); err != nil {
			s.respond(nil, nil, errorf(codeParseError, "%v", err))
		} else if m.Method == "exit" && !s.shutDown {
			return ErrNoShutdown
		} else if m.Method == "exit" {
			return nil
		} else if m.Method != "" {
			s.receive(m, roots)
		}
	}
}

func (s *server) receive(m incoming, roots []string) {
	var p params
	var err error
	if m.Params != nil {
		err = json.Unmarshal(m.Params, &p)
	}
	switch handle := handlers[m.Method]; {
	case m.ID == nil:
		if err == nil && s.workspace != nil && !s.shutDown {
			s.notified(m.Method, &p)
		}
	case s.shutDown:
		s.respond(m.ID, nil, errorf(codeInvalidRequest, "the server has been shut down"))
	case s.workspace == nil && m.Method != "initialize":
		s.respond(m.ID, nil, errorf(codeNotInitialized, "the server has not been initialized"))
	case handle == nil && m.Method != "initialize" && m.Method != "shutdown":
		s.respond(m.ID, nil, errorf(codeUnknownMethod, "unknown method %s", m.Method))
	case err != nil:
		s.respond(m.ID, nil, errorf(codeInvalidParams, "%v", err))
	case m.Method == "initialize":
		s.initialize(&p, roots)
		s.respond(m.ID, object{"capabilities": s.workspace.client.serverCapabilities(), "serverInfo": object{"name": "prattail"}}, nil)
	case m.Method == "shutdown":
		s.shutDown = true
		s.checker.stop()
		s.requests.Wait()
		s.respond(m.ID, nil, nil)
	default:
		s.start(m.ID, handle, p)
	}
}

func (s *server) initialize(p *params, roots []string) {
	s.workspace = &workspace{client: parseCapabilities(p.Capabilities), documents: map[string]*document{}}
	if len(p.WorkspaceFolders) == 0 && p.RootURI != "" {
		p.WorkspaceFolders = []folder{{p.RootURI}}
	}
	s.workspace.changeFolders(p.WorkspaceFolders, nil)
	var options struct{ ImportRoots []string }
	json.Unmarshal(p.InitializationOptions, &options) // Lua sends no options as an empty list
	for _, root := range slices.Concat(roots, options.ImportRoots) {
		s.workspace.addRoot(root)
	}
}

// notified replaces the workspace with a changed copy, and checks again what may have changed.
func (s *server) notified(method string, p *params) {
	if method == "$/cancelRequest" {
		if cancel, running := s.cancels.Load(string(p.ID)); running {
			cancel.(context.CancelFunc)()
		}
		return
	}
	if method == "initialized" {
		s.watchFiles()
		return
	}
	w := *s.workspace
	w.documents = maps.Clone(w.documents)
	path := pathOf(p.TextDocument.URI)
	key, edited := realPath(path), ""
	switch open := w.documents[key]; {
	case method == "textDocument/didOpen":
		w.documents[key], edited = &document{p.TextDocument.URI, path, p.TextDocument.Version, p.TextDocument.Text}, key
	case method == "textDocument/didChange" && open != nil:
		w.documents[key], edited = open.changed(p.TextDocument.Version, p.ContentChanges), key
	case method == "textDocument/didClose":
		delete(w.documents, key)
	case method == "workspace/didChangeWorkspaceFolders":
		w.changeFolders(p.Event.Added, p.Event.Removed)
	case method != "textDocument/didSave" && method != watchedFilesChanged:
		return
	}
	s.workspace = &w
	s.checker.update(&w, edited)
}

// start runs a request. If it is cancelled, the answer says so at once.
func (s *server) start(id json.RawMessage, handle handler, p params) {
	ctx, cancel := context.WithCancel(context.Background())
	r := &request{ctx: ctx, params: p, workspace: s.workspace, path: pathOf(p.TextDocument.URI)}
	r.check = s.checker.latest(realPath(r.path))
	s.cancels.Store(string(id), cancel)
	s.requests.Add(1)
	var once sync.Once
	finish := func(result any, err error) {
		once.Do(func() {
			s.cancels.Delete(string(id))
			s.respond(id, result, err)
			s.requests.Done()
		})
	}
	context.AfterFunc(ctx, func() { finish(nil, errorf(codeCancelled, "the request was cancelled")) })
	go func() {
		defer cancel()
		defer s.survive(func(err error) { finish(nil, errorf(codeInternalError, "%v", err)) })
		if result, err := handle(r); ctx.Err() == nil {
			finish(result, err)
		}
	}()
}

// survive, when deferred, turns a panic into a line in the editor's log and a call of failed.
// Editors stop restarting a server that a text kills again and again.
func (c *connection) survive(failed func(error)) {
	if cause := recover(); cause != nil {
		c.notify("window/logMessage", object{"type": 1, "message": fmt.Sprintf("panic: %v\n%s", cause, debug.Stack())})
		failed(fmt.Errorf("this is a bug in prattail: %v", cause))
	}
}
