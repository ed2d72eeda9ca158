// Package play serves the playground: a page on which a grammar and an input can be tried.
//
// The page holds the texts and sends them with each question, so the server keeps only a cache.
// Every offset that it gives counts UTF-16 units, as the page's strings do.
package play

import (
	"context"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"mime"
	"net"
	"net/http"
	"net/netip"
	"strings"
	"sync"
	"time"
)

// The sizes past which a browser would no longer keep up with typing.
const (
	maxGrammar = 1 << 20
	maxInput   = 256 << 10
)

// maxRequest has room for both texts with every byte escaped.
const maxRequest = 6*(maxGrammar+maxInput) + 4096

//go:embed page
var page embed.FS

// A Server is a playground that is listening.
type Server struct {
	URL string

	sources  Sources
	listener net.Listener
	http     http.Server

	mu     sync.Mutex  // lets one question run at a time, which bounds the memory
	recent []*compiled // the latest first
}

// Listen starts to listen on address, which must be a loopback one. The files of sources must be readable now.
func Listen(address string, sources Sources) (*Server, error) {
	host, port, err := net.SplitHostPort(address)
	if err != nil {
		return nil, fmt.Errorf("%v; write it as 127.0.0.1:8080", err)
	}
	if host == "" || host == "localhost" {
		host = "127.0.0.1"
	}
	if !isLoopback(host) {
		return nil, fmt.Errorf("%s is not a loopback address, and the playground has no password; use 127.0.0.1, with an SSH tunnel if need be", host)
	}
	if err := sources.check(); err != nil {
		return nil, err
	}
	listener, err := net.Listen("tcp", net.JoinHostPort(host, port))
	if err != nil {
		return nil, err
	}
	s := &Server{URL: "http://" + listener.Addr().String() + "/", sources: sources, listener: listener}
	static, _ := fs.Sub(page, "page")
	mux := http.NewServeMux()
	mux.Handle("GET /", http.FileServerFS(static))
	mux.HandleFunc("GET /files", s.serveFiles)
	mux.Handle("POST /grammar", s.answering(func(c *compiled, _ context.Context, _ *question) (any, error) { return c.describe(), nil }))
	mux.Handle("POST /input", s.answering((*compiled).run))
	mux.Handle("POST /completions", s.answering((*compiled).complete))
	mux.Handle("POST /case", s.answering((*compiled).testCase))
	s.http = http.Server{Handler: guarded(mux), ReadHeaderTimeout: time.Minute}
	return s, nil
}

// Serve answers requests until the server is closed.
func (s *Server) Serve() error { return s.http.Serve(s.listener) }

// Close stops the server.
func (s *Server) Close() error { return s.http.Close() }

func isLoopback(host string) bool {
	address, err := netip.ParseAddr(host)
	return host == "localhost" || err == nil && address.IsLoopback()
}

// guarded keeps other sites out. One that has pointed its own name at this machine shows in
// the Host. The port is not compared with ours, since a tunnel may have another.
func guarded(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		host, _, err := net.SplitHostPort(r.Host)
		if err != nil {
			host = strings.Trim(r.Host, "[]")
		}
		origin, site := r.Header.Get("Origin"), r.Header.Get("Sec-Fetch-Site")
		switch {
		case !isLoopback(host):
			http.Error(w, "The playground answers only to a loopback address or to localhost.", http.StatusForbidden)
		case origin != "" && origin != "http://"+r.Host, r.URL.Path != "/" && (site == "cross-site" || site == "same-site"):
			http.Error(w, "The playground answers only to its own page.", http.StatusForbidden)
		default:
			w.Header().Set("Content-Security-Policy", "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'")
			w.Header().Set("X-Content-Type-Options", "nosniff")
			w.Header().Set("Cache-Control", "no-store")
			// The system's table of types can be wrong, and browsers run no module of another type.
			if strings.HasSuffix(r.URL.Path, ".js") {
				w.Header().Set("Content-Type", "text/javascript; charset=utf-8")
			}
			next.ServeHTTP(w, r)
		}
	})
}

// A question is what the page sends.
type question struct {
	Grammar, Input string
	Rule           string // to start at, or "" for the default
	Caret          int    // where to complete the input
}

func tooLarge(what string, limit int) error {
	return fmt.Errorf("the %s is larger than the playground's limit of %d KiB; prattail lex and prattail parse take more", what, limit>>10)
}

func readQuestion(w http.ResponseWriter, r *http.Request) (_ *question, status int, _ error) {
	if kind, _, _ := mime.ParseMediaType(r.Header.Get("Content-Type")); kind != "application/json" {
		return nil, http.StatusUnsupportedMediaType, errors.New("a question must be JSON")
	}
	var q question
	switch err := json.NewDecoder(http.MaxBytesReader(w, r.Body, maxRequest)).Decode(&q); {
	case errors.As(err, new(*http.MaxBytesError)) && r.URL.Path != "/grammar", len(q.Input) > maxInput:
		return nil, http.StatusRequestEntityTooLarge, tooLarge("input", maxInput)
	case errors.As(err, new(*http.MaxBytesError)), len(q.Grammar) > maxGrammar:
		return nil, http.StatusRequestEntityTooLarge, tooLarge("grammar", maxGrammar)
	case err != nil:
		return nil, http.StatusBadRequest, err
	}
	return &q, http.StatusOK, nil
}

// answering returns a handler that compiles the grammar of a question, and sends what answer makes of it.
// The context ends when the page drops the question, as it does at each edit.
func (s *Server) answering(answer func(*compiled, context.Context, *question) (any, error)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		q, status, err := readQuestion(w, r)
		if err != nil {
			http.Error(w, err.Error(), status)
			return
		}
		s.mu.Lock()
		defer s.mu.Unlock()
		if r.Context().Err() != nil {
			return
		}
		if result, err := answer(s.compile(q.Grammar), r.Context(), q); err != nil {
			http.Error(w, err.Error(), http.StatusUnprocessableEntity)
		} else {
			writeJSON(w, result)
		}
	}
}

// serveFiles sends the files as they are on disk, unless the page has that version.
func (s *Server) serveFiles(w http.ResponseWriter, r *http.Request) {
	if files := s.sources.read(); files.Version == r.URL.Query().Get("version") {
		w.WriteHeader(http.StatusNoContent)
	} else {
		writeJSON(w, files)
	}
}

func writeJSON(w http.ResponseWriter, value any) {
	w.Header().Set("Content-Type", "application/json")
	json.NewEncoder(w).Encode(value) // it fails only if the page has gone
}
