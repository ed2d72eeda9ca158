// Package mettail converts the language! macro of PraTTaIL and MeTTaIL into the tokens that it implies.
package mettail

import (
	"slices"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/importer/draft"
	"github.com/prattail/rules_prattail/internal/ucd"
)

type converter struct {
	list *diag.List
	out  strings.Builder

	names     draft.Names
	literals  map[string]bool // those declared
	builtins  map[string]bool // those declared
	types     []string
	hasBinder bool
}

// Import converts the first language of a Rust file. It reports to list what does not carry over.
// After an error the result is "".
func Import(source *diag.File, list *diag.List) string {
	trees, ok := scan(source, list)
	if !ok {
		return ""
	}
	macros := findMacros(trees)
	if len(macros) == 0 {
		list.Errorf(source.Span(0, 0), "the file has no language! { ... } macro")
		return ""
	}
	c := &converter{list: list, literals: map[string]bool{}, builtins: map[string]bool{}}
	for _, name := range []string{"Ident", "Space", "Integer", "Float", "StringLit"} {
		c.names.Take(name)
	}
	// The comments that open a file often hold its licence.
	header := trees[:slices.IndexFunc(trees, func(t tree) bool { return !t.isComment() })]
	if c.comments(header); len(macros[0].above) > 0 && macros[0].above[0].span != trees[0].span {
		c.comments(macros[0].above)
	}
	for _, other := range macros[1:] {
		c.warn(other.name, "only the first language of a file is imported; this one is left out")
	}
	if c.language(macros[0]); list.HasErrors() {
		return ""
	}
	return draft.Finish(c.out.String(), list, func(string) diag.Span { return macros[0].name })
}

// A macro is one use of language!.
type macro struct {
	name  diag.Span
	above []tree // the comments right before it
	body  []tree
}

func findMacros(trees []tree) []macro {
	var macros []macro
	firstComment := 0
	for i, t := range trees {
		if t.is("language") && i+2 < len(trees) && trees[i+1].is("!") && trees[i+2].kind == group {
			macros = append(macros, macro{t.span, trees[firstComment:i], trees[i+2].children})
		}
		if macros = append(macros, findMacros(t.children)...); t.kind != comment {
			firstComment = i + 1
		}
	}
	return macros
}

// tokenSections may define tokens, or bring in those of another language.
var tokenSections = []string{"literals", "tokens", "extends", "includes", "mixins"}

func (c *converter) language(m macro) {
	c.out.WriteString("\nskip Space;\ntoken Ident;\n")
	c.declare([]string{"(", ")", "{", "}", "[", "]", ","}, "")
	found := false
	var above []tree
	for i, t := range m.body {
		if t.kind == comment {
			above = append(above, t)
			continue
		}
		switch next := following(m.body, i); {
		case t.is("types") && next.opensWith('{'):
			c.section(above, splitTypes(next.children), c.addType)
			found = true
		case t.is("terms") && next.opensWith('{'):
			c.section(above, splitTerms(next.children), c.addTerm)
			found = true
		case slices.ContainsFunc(tokenSections, t.is) && (next.opensWith('{') || next.is(":")):
			c.out.WriteString("\n")
			c.warn(t.span, "%s is left out, and with it any tokens that it gives", t.span.Text())
		}
		above = nil
	}
	if !found {
		c.list.Errorf(m.name, "this language has no types { ... } and no terms { ... }")
	}
	if c.hasBinder {
		c.binderTokens()
	}
}

// section writes the items of a section under their comments.
func (c *converter) section(above []tree, items [][]tree, add func([]tree)) {
	c.out.WriteString("\n")
	c.comments(above)
	for _, item := range items {
		c.comments(item)
		if code := withoutComments(item); len(code) > 0 {
			add(code)
		}
	}
}

func (c *converter) binderTokens() {
	literals := []string{"^", "."}
	for _, name := range c.types {
		literals = append(literals, "$"+strings.Map(ucd.ToLower, name), "$$"+strings.Map(ucd.ToLower, name)+"(")
	}
	c.out.WriteString("\n// A language with binders also has abstraction and application, for each type.\n")
	c.declare(literals, "")
}

// splitAfter cuts trees after the end of each item. A comment on the same line goes with what it follows.
func splitAfter(trees []tree, endsItem func(i int) bool) [][]tree {
	var items [][]tree
	start := 0
	for i := 0; i < len(trees); i++ {
		if !endsItem(i) {
			continue
		}
		if i+1 < len(trees) && trees[i+1].kind == comment && draft.NewlinesBefore(trees[i+1].span) == 0 {
			i++
		}
		items, start = append(items, trees[start:i+1]), i+1
	}
	return append(items, trees[start:])
}

func withoutComments(trees []tree) []tree {
	return slices.DeleteFunc(slices.Clone(trees), tree.isComment)
}

// following returns the next tree after trees[i] that is not a comment. At the end its kind is none.
func following(trees []tree, i int) tree {
	for _, t := range trees[i+1:] {
		if !t.isComment() {
			return t
		}
	}
	return tree{}
}
