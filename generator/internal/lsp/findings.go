package lsp

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

const (
	source          = "prattail"
	quickFix        = "quickfix"
	severityError   = 1
	severityWarning = 2
)

type diagnostic struct {
	Range    textRange `json:"range"`
	Severity int       `json:"severity"`
	Source   string    `json:"source"`
	Message  string    `json:"message"`
	Related  []related `json:"relatedInformation,omitempty"`
}

type related struct {
	Location location `json:"location"`
	Message  string   `json:"message"`
}

// A finding is a message as the editor takes it.
type finding struct {
	file string // by real path
	uri  string // of that file, as the check knew it
	diagnostic
	fix   string
	edits map[string][]textEdit // that carry out the fix, by URI
}

func (f finding) isError() bool { return f.Severity == severityError }

func (f finding) sameAs(d diagnostic) bool { return f.Range == d.Range && f.Message == d.Message }

// findingsOf converts the messages for the grammar in file. An error in an imported file shows at the import too.
func (w *workspace) findingsOf(messages []*diag.Message, file *syntax.File) []finding {
	var findings []finding
	imports, blamed := importsLeadingTo(file), map[*syntax.Import]bool{}
	for _, m := range messages {
		f := w.findingOf(m)
		d := imports[m.Span.File]
		if d != nil {
			f.Related = append(f.Related, related{w.locationOf(d.Path.Span), "as imported here"})
		}
		findings = append(findings, f)
		if d != nil && !m.Warning && !blamed[d] {
			blamed[d] = true
			line, _ := m.Span.Position()
			echo := &diag.Message{Span: d.Path.Span, Text: fmt.Sprintf("%s:%d: %s", filepath.Base(m.Span.File.Name), line, m.Text)}
			findings = append(findings, w.findingOf(echo.NoteAtf(m.Span, "the first error of this import is here")))
		}
	}
	return findings
}

// importsLeadingTo gives, for each file that file imports directly or not, the first of its own imports that leads there.
func importsLeadingTo(file *syntax.File) map[*diag.File]*syntax.Import {
	imports := map[*diag.File]*syntax.Import{}
	for _, d := range slices.Backward(file.Imports()) {
		for _, imported := range filesOf(d.File) {
			imports[imported.Source] = d
		}
	}
	return imports
}

func (w *workspace) findingOf(m *diag.Message) finding {
	at := w.locationOf(m.Span)
	f := finding{file: realPath(m.Span.File.Name), uri: at.URI, fix: m.Fix, diagnostic: diagnostic{Range: at.Range, Severity: severityError, Source: source, Message: m.Text}}
	if m.Warning {
		f.Severity = severityWarning
	}
	for _, note := range m.Notes {
		if note.Span.File == nil {
			f.Message += "\nnote: " + note.Text
		} else {
			f.Related = append(f.Related, related{w.locationOf(note.Span), note.Text})
		}
	}
	if m.Fix != "" {
		f.Message += "\nfix: " + m.Fix
	}
	f.edits = w.textEdits(m.Edits)
	return f
}

func (w *workspace) textEdits(edits []diag.Edit) map[string][]textEdit {
	byURI := map[string][]textEdit{}
	for _, edit := range edits {
		at := w.locationOf(edit.Span)
		byURI[at.URI] = append(byURI[at.URI], textEdit{at.Range, edit.Text})
	}
	return byURI
}

// codeActions offers the fixes of the findings that touch the range.
func codeActions(r *request) (any, error) {
	actions := []object{}
	if r.check == nil {
		return actions, nil
	}
	select {
	case <-r.check.done:
	case <-r.ctx.Done():
		return nil, r.ctx.Err()
	}
	var offered []finding
	file := realPath(r.path)
	for _, f := range r.check.findings {
		apart := f.Range.End.before(r.Range.Start) || r.Range.End.before(f.Range.Start)
		repeated := slices.ContainsFunc(offered, func(other finding) bool { return other.sameAs(f.diagnostic) })
		if !r.check.shown || f.file != file || len(f.edits) == 0 || apart || repeated {
			continue
		}
		title := f.fix
		if meant, isGuess := strings.CutPrefix(title, "did you mean "); isGuess {
			title = "write " + strings.TrimSuffix(meant, "?")
		}
		offered = append(offered, f)
		actions = append(actions, object{
			"title": syntax.Capitalize(title), "kind": quickFix, "isPreferred": true,
			"diagnostics": []diagnostic{f.diagnostic}, "edit": object{"changes": f.edits},
		})
	}
	return actions, nil
}
