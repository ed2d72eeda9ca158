package lsp

import (
	"maps"
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

func definition(r *request) (any, error) {
	c := r.cursor()
	var spans []diag.Span
	symbol := c.symbol()
	switch d := c.importAt(); {
	case d != nil && d.File != nil:
		spans = append(spans, d.File.Source.Span(0, 0))
	case symbol != nil && len(symbol.Tokens) > 0:
		for _, token := range symbol.Tokens {
			spans = append(spans, token.Span)
		}
	case symbol != nil:
		spans = append(spans, symbol.Span)
	case c.item.Role == syntax.ModeName:
		for _, mode := range c.grammar.Modes {
			if mode.Name == c.item.Span.Text() {
				spans = append(spans, mode.Span)
			}
		}
	case isName(c.item):
		// A library may leave a name to its importers.
		uses, _ := c.uses()
		for _, use := range uses {
			if use.Declares {
				spans = append(spans, use.Span)
			}
		}
	}
	return r.locationsOf(spans), nil
}

func (w *workspace) locationsOf(spans []diag.Span) []location {
	locations := []location{}
	for _, span := range spans {
		locations = append(locations, w.locationOf(span))
	}
	return locations
}

func references(r *request) (any, error) {
	c := r.cursor()
	uses, files := c.uses()
	var spans []diag.Span
	for _, use := range uses {
		if !use.Declares || r.Context.IncludeDeclaration {
			spans = append(spans, use.Span)
		}
	}
	for _, file := range files {
		spans = append(spans, c.literalUses(file)...)
	}
	return r.locationsOf(spans), nil
}

// literalUses returns the literals in the rules of file that stand for the token at the cursor.
func (c *cursor) literalUses(file *syntax.File) []diag.Span {
	var spans []diag.Span
	if symbol := c.symbol(); symbol != nil {
		for _, item := range tokenLiterals(file) {
			inPattern := item.In.Keyword == "token" || item.In.Keyword == "skip"
			if token := c.grammar.TokenFor(item.Leaf); token != nil && token.Name == symbol.Name && !inPattern {
				spans = append(spans, item.Span)
			}
		}
	}
	return spans
}

func highlights(r *request) (any, error) {
	const read, write = 2, 3
	c := r.cursor()
	result := []object{}
	for _, use := range c.usesIn(c.file) {
		result = append(result, object{"range": c.rangeOf(use.Span), "kind": map[bool]int{false: read, true: write}[use.Declares]})
	}
	for _, span := range c.literalUses(c.file) {
		result = append(result, object{"range": c.rangeOf(span), "kind": read})
	}
	return result, nil
}

// usesIn returns the items of file that are the name at the cursor.
func (c *cursor) usesIn(file *syntax.File) []syntax.Item {
	role, name := syntax.SymbolName, ""
	if isName(c.item) {
		role, name = c.item.Role, c.item.Span.Text()
	} else if symbol := c.symbol(); symbol != nil {
		name = symbol.Name
	}
	return slices.DeleteFunc(file.Items(), func(item syntax.Item) bool {
		return item.Role != role || item.Span.Text() != name || !c.sharesScope(item)
	})
}

// uses returns the items that are the name at the cursor, and the files in which the name means the same.
//
// A name is one throughout a grammar and its imports. So it reaches every grammar that holds a file
// which has it, and from there that grammar's other files: from one dialect through the core to another.
func (c *cursor) uses() (uses []syntax.Item, files []*syntax.File) {
	if isLocal(c.item) || !isName(c.item) && c.symbol() == nil {
		return c.usesIn(c.file), []*syntax.File{c.file}
	}
	var grammars []map[string]*syntax.File
	for _, path := range c.grammarPaths(c.ctx, c.path) {
		grammars = append(grammars, filesOf(c.parse(path, new(diag.List))))
	}
	reached := map[string]*syntax.File{}
	for queue := []map[string]*syntax.File{filesOf(c.file)}; len(queue) > 0; queue = queue[1:] {
		for key, file := range queue[0] {
			if reached[key] != nil {
				continue
			}
			if reached[key] = file; len(c.usesIn(file)) == 0 && len(c.literalUses(file)) == 0 {
				continue
			}
			for _, grammar := range grammars {
				if grammar[key] != nil {
					queue = append(queue, grammar)
				}
			}
		}
	}
	for _, key := range slices.Sorted(maps.Keys(reached)) {
		uses, files = append(uses, c.usesIn(reached[key])...), append(files, reached[key])
	}
	return uses, files
}
