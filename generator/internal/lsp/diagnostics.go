package lsp

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/prattail/rules_prattail/generator/internal/compile"
	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

const (
	// maxRunning bounds the checks that build automata at once, and so the memory. Such a check
	// ends at the generator's limits but cannot be stopped, so a second lets the next edit pass it.
	maxRunning = 2
	// patience is how long a check may take before the errors that need no automaton are shown ahead of it.
	patience = 200 * time.Millisecond
	// maxImporters bounds the grammars through which a library is checked at each edit.
	maxImporters = 4
)

const publishDiagnostics = "textDocument/publishDiagnostics"

// A check finds the faults of one version of an open document, and those in the files that it imports.
type check struct {
	cancel context.CancelFunc
	done   chan struct{} // closed when it has finished or been replaced

	// The checker's lock guards these until done. Findings and importers start as those of the check before.
	outcome
	shown bool // it has published findings of its own
}

// An outcome is what a check has found.
type outcome struct {
	findings  []finding
	files     map[string]bool // that it has read, by real path; nil if any file may matter
	importers []string        // of a library; nil if not yet known
}

// A checker keeps the editor's diagnostics up to date.
type checker struct {
	*connection
	slots chan struct{}

	mu        sync.Mutex
	workspace *workspace
	checks    map[string]*check // the latest of each open document, by real path
	shownAt   map[string]string // the URI under which the editor has diagnostics of a file, by real path
}

func newChecker(c *connection) *checker {
	return &checker{connection: c, slots: make(chan struct{}, maxRunning), checks: map[string]*check{}, shownAt: map[string]string{}}
}

func (c *checker) latest(key string) *check {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.checks[key]
}

func (c *checker) stop() {
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, k := range c.checks {
		k.cancel()
	}
}

// update checks the documents of w that depend on the edited one, or all if that is "".
func (c *checker) update(w *workspace, edited string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	before := c.workspace
	c.workspace = w
	for key, k := range c.checks {
		if w.documents[key] == nil {
			k.cancel()
			delete(c.checks, key)
			c.publish(key, before.documents[key].uri, k.findings)
		}
	}
	for key, d := range w.documents {
		k := &check{done: make(chan struct{})}
		if old := c.checks[key]; old != nil {
			if edited != "" && old.files != nil && !old.files[edited] {
				continue
			}
			old.cancel()
			k.findings, k.importers = old.findings, old.importers
		}
		// The search for importers walks the workspace, which is too slow for each edit.
		importers := k.importers
		if edited == "" {
			importers = nil
		}
		var ctx context.Context
		ctx, k.cancel = context.WithCancel(context.Background())
		c.checks[key] = k
		go c.run(ctx, k, w, d, importers)
	}
}

func (c *checker) run(ctx context.Context, k *check, w *workspace, d *document, importers []string) {
	defer close(k.done)
	defer c.survive(func(error) {})
	finished := make(chan outcome, 1)
	go func() {
		select {
		case c.slots <- struct{}{}:
			defer func() { <-c.slots }()
		case <-ctx.Done():
			return
		}
		defer c.survive(func(err error) { finished <- outcome{findings: []finding{bugIn(d, err)}} })
		if ctx.Err() == nil {
			finished <- w.diagnose(ctx, d.path, importers, func(file *syntax.File, list *diag.List) { compile.Stages(file, list) })
		}
	}()
	for slow := time.After(patience); ; {
		select {
		case <-ctx.Done():
			return
		case result := <-finished:
			c.finish(ctx, k, d, result)
			return
		case <-slow:
			known := k.importers
			early := w.diagnose(ctx, d.path, append([]string{}, known...), func(file *syntax.File, list *diag.List) { model.Check(file, list) })
			early.importers = known
			if slices.ContainsFunc(early.findings, finding.isError) {
				c.finish(ctx, k, d, early)
			}
		}
	}
}

// finish shows result, unless the check has been replaced.
func (c *checker) finish(ctx context.Context, k *check, d *document, result outcome) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if ctx.Err() == nil {
		before := k.findings
		k.outcome, k.shown = result, true
		c.publish(realPath(d.path), d.uri, slices.Concat(before, k.findings))
	}
}

// publish sends the diagnostics of a document, and of each file that one of changed is in.
func (c *checker) publish(document, uri string, changed []finding) {
	uris := map[string]string{}
	for _, f := range changed {
		uris[f.file] = f.uri
	}
	uris[document] = uri
	for _, file := range slices.Sorted(maps.Keys(uris)) {
		c.publishFile(file, uris[file])
	}
}

// publishFile sends all that the checks have found in a file. It goes by uri only if the editor knows the file by no other.
func (c *checker) publishFile(file, uri string) {
	diagnostics := c.diagnosticsOf(file)
	params := object{"diagnostics": diagnostics}
	uri = cmp.Or(c.shownAt[file], uri)
	if k := c.checks[file]; k != nil {
		// A document that is being checked gets its diagnostics when that is over, since these may be out of date.
		if !k.shown {
			return
		}
		d := c.workspace.documents[file]
		// An editor may or may not take two URIs for one file. Clearing the old one first is right for both.
		if old := c.shownAt[file]; old != "" && old != d.uri {
			c.notify(publishDiagnostics, object{"uri": old, "diagnostics": []diagnostic{}})
		}
		uri, params["version"] = d.uri, d.version
	}
	params["uri"] = uri
	c.notify(publishDiagnostics, params)
	if len(diagnostics) > 0 {
		c.shownAt[file] = uri
	} else {
		delete(c.shownAt, file)
	}
}

// diagnosticsOf gathers those of a file from all checks, since several may speak of it.
func (c *checker) diagnosticsOf(file string) []diagnostic {
	diagnostics := []diagnostic{}
	for _, key := range slices.Sorted(maps.Keys(c.checks)) {
		for _, f := range c.checks[key].findings {
			if f.file == file && !slices.ContainsFunc(diagnostics, f.sameAs) {
				diagnostics = append(diagnostics, f.diagnostic)
			}
		}
	}
	return diagnostics
}

// diagnose runs stages on the grammar at path. For a library it runs them on its importers, which it finds if they are nil.
func (w *workspace) diagnose(ctx context.Context, path string, importers []string, stages func(*syntax.File, *diag.List)) outcome {
	var list diag.List
	file := w.parse(path, &list)
	result := outcome{files: map[string]bool{}}
	result.addFiles(file)
	isLibrary := file.Options(&list).Library
	if !isLibrary {
		stages(file, &list)
	}
	result.findings = w.findingsOf(list.Messages(), file)
	if !isLibrary {
		return result
	}
	if result.importers = importers; importers == nil {
		result.importers = append([]string{}, w.importersOf(path, w.grammarPaths(ctx, path))...)
	}
	for _, importer := range result.importers[:min(maxImporters, len(result.importers))] {
		var list diag.List
		user := w.parse(importer, &list)
		if result.addFiles(user); ctx.Err() == nil {
			stages(user, &list)
		}
		for _, f := range w.findingsOf(list.Messages(), user) {
			if f.file == realPath(path) {
				result.findings = append(result.findings, f)
			}
		}
	}
	return result
}

// addFiles notes that the outcome depends on file and its imports. If one is missing, any new file may be that one.
func (o *outcome) addFiles(file *syntax.File) {
	for key, f := range filesOf(file) {
		if slices.ContainsFunc(f.Imports(), func(d *syntax.Import) bool { return d.File == nil }) {
			o.files = nil
		} else if o.files != nil {
			o.files[key] = true
		}
	}
}

func bugIn(d *document, err error) finding {
	return finding{file: realPath(d.path), uri: d.uri, diagnostic: diagnostic{Severity: severityError, Source: source, Message: err.Error()}}
}
