package antlr

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/importer/draft"
	"github.com/prattail/rules_prattail/generator/internal/importer/g4"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// lineWidth is the formatter's.
const lineWidth = 100

// A writer puts out entries, with the blank lines that the source has between them.
type writer struct {
	*converter
	strings.Builder
	previous entry
	// compact is set if the previous entry is a rule that took several lines in the source, and takes one now.
	compact bool
}

func (c *converter) finish() string {
	main := c.modes[0]
	above := slices.IndexFunc(main.entries, func(e entry) bool {
		place, name := e.item.Place(), c.root.Name.Span
		return place.File != name.File || place.Start > name.Start
	})
	if above < 0 {
		above = len(main.entries)
	}
	head, body := &writer{converter: c}, &writer{converter: c}
	head.entries(main.entries[:above])
	body.declarations()
	body.entries(main.entries[above:])
	for _, m := range c.modes[1:] {
		body.mode(m)
	}
	assemble := func(declarations string) string {
		return head.String() + "\n\n" + strings.Join(c.notes, "") + "\n" + declarations
	}
	if c.hasParser() && body.Len() <= diag.MaxFileSize {
		return c.asParser(body.String(), assemble)
	}
	if c.options.FlatTree && !c.hasParser() {
		c.list.Warnf(c.root.Name.Span, "option flat_tree is left out, since the grammar has no parser rules")
	}
	return draft.Finish(assemble(body.String()), c.list, c.origin)
}

// origin returns the place of the rule that a name of the output comes from.
func (c *converter) origin(name string) diag.Span {
	if r := c.byName[name]; r != nil {
		return r.Name.Span
	}
	return c.root.Name.Span
}

// asParser returns the whole output for a body that has rules. It is the first of these that passes check:
//
//  1. A parser in which only the rules that LL(k) does not settle are ordered.
//  2. A parser in which all are. An ordered rule may have some faults that another may not, such as never finishing.
//  3. The tokens and rules without a parser. That is for rules that ANTLR refuses too, such as two that start with each other.
func (c *converter) asParser(body string, assemble func(declarations string) string) string {
	warn := func(consequence string, fault *diag.Message) string {
		return draft.Warn(c.list, c.origin(fault.Span.Text()), "%s: %s", consequence, fault.Text) + "\n"
	}
	parser := "option parser;\n"
	if c.options.FlatTree {
		parser += "option flat_tree;\n"
	}
	orderedParser := parser + "option ordered;\n"
	text, fault := withOrder(body)
	if fault == nil {
		if text, fault = draft.Check(assemble(parser + text)); fault == nil {
			return text
		}
		strictFault := fault
		if _, fault = draft.Check(assemble(orderedParser + body)); fault == nil {
			return draft.Finish(assemble(warn("every rule is ordered, since a plain one is refused", strictFault)+orderedParser+body), c.list, c.origin)
		}
	}
	// A fault of the tokens remains, and is an error. It is no reason to speak of the parser.
	const noParser = "option ordered;\n"
	if _, remaining := draft.Check(assemble(noParser + body)); remaining != nil {
		return draft.Finish(assemble(noParser+body), c.list, c.origin)
	}
	return draft.Finish(assemble(warn("option parser is left out", fault)+noParser+body), c.list, c.origin)
}

// declarations writes what the source has no rule for.
func (w *writer) declarations() {
	for _, m := range w.modes {
		if slices.ContainsFunc(m.tokens, (*token).pushes) {
			w.WriteString("option end_in_any_mode;\n")
			break
		}
	}
	w.WriteString("\n")
	implicit := w.literalTokens()
	var bare []string
	for _, kind := range w.kinds.needed {
		if w.byName[kind] == nil && !implicit[kind] && !slices.ContainsFunc(w.kinds.standIns, func(s standIn) bool { return s.name == kind }) {
			bare = append(bare, w.outputName(kind))
		}
	}
	for _, r := range w.rules {
		// A mode cannot declare a kind.
		if r.declaresKind && r.mode != w.modes[0] {
			bare = append(bare, w.outputName(r.Name.Text))
		}
	}
	if len(bare) > 0 {
		fmt.Fprintf(w, "\nkind %s;\n", strings.Join(bare, " "))
	}
	for _, kind := range w.kinds.standIns {
		fmt.Fprintf(w, "\n%skind %s;\n", draft.Comment(kind.reason), kind.name)
	}
	w.WriteString("\n")
}

func (t *token) pushes() bool {
	return slices.ContainsFunc(t.moves, func(m move) bool { return m.op == syntax.Push })
}

// literalTokens writes the literals that only parser rules have, and returns their kinds.
func (w *writer) literalTokens() map[string]bool {
	written := map[string]bool{}
	var run []string
	flush := func() {
		if len(run) > 0 {
			fmt.Fprintf(w, "token %s;\n", strings.Join(run, " "))
		}
		run = nil
	}
	for _, r := range w.rules {
		if !r.implicit {
			break
		}
		if len(written) == 0 {
			w.WriteString("// The literals of the rules come first, as in ANTLR.\n")
		}
		if written[r.Name.Text] = true; r.namesItself() {
			run = append(run, r.tokens[0].pattern.String())
		} else {
			flush()
			w.WriteString(w.ruleText(r) + "\n")
		}
	}
	flush()
	return written
}

func (w *writer) mode(m *mode) {
	w.WriteString("\n\n")
	w.previous = entry{}
	w.entries(m.heading)
	fmt.Fprintf(w, "mode %s {", m.name)
	w.entries(m.entries)
	w.WriteString("\n}")
}

func (w *writer) entries(entries []entry) {
	for _, e := range entries {
		text := ""
		switch item := e.item.(type) {
		case *g4.Comment:
			// These only steer a formatter of .g4 files.
			if text = item.Span.Text(); strings.HasPrefix(text, "// $antlr-format") {
				continue
			}
		case *g4.Code:
			text = strings.TrimSpace(draft.Warn(w.list, item.Span, "the %s %s is left out", item.What, draft.Excerpt(item.Span)))
		case *g4.Rule:
			text = w.ruleText(e.rule)
		}
		oneLine := e.rule != nil && len(text) <= lineWidth && !strings.Contains(text, "\n")
		w.WriteString(w.separator(e, oneLine) + text)
		w.previous, w.compact = e, oneLine && strings.Contains(e.item.Place().Text(), "\n")
	}
}

// separator returns what goes between the previous entry and e.
func (w *writer) separator(e entry, oneLine bool) string {
	place := e.item.Place()
	if w.previous.item == nil {
		return "\n"
	}
	before := w.previous.item.Place()
	_, isComment := e.item.(*g4.Comment)
	_, afterCode := w.previous.item.(*g4.Code)
	switch newlines := draft.NewlinesBefore(place); {
	case place.File != before.File:
		return "\n\n" + draft.Comment("From "+filepath.Base(place.File.Name)+".") + "\n"
	case isComment && !afterCode && newlines == 0 && place.Start >= before.End && strings.TrimSpace(place.File.Text[before.End:place.Start]) == "":
		return " "
	case newlines < 2 || w.compact && oneLine && w.previous.rule.sort() == e.rule.sort():
		return "\n"
	}
	return "\n\n"
}

// sort tells apart the rules that a blank line should stay between.
func (r *rule) sort() [2]bool { return [2]bool{r.isLexical(), r.Fragment} }

func (e entry) isOwnLineComment() bool {
	_, isComment := e.item.(*g4.Comment)
	return isComment && draft.NewlinesBefore(e.item.Place()) > 0
}
