package lsp

import (
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// A cursor is the document of a request, checked as far as names, and the request's place in it.
type cursor struct {
	*request
	view
	file    *syntax.File
	grammar *model.Grammar
	items   []syntax.Item
	offset  int
	// item is the one at offset, or else a name or a literal that ends there. Otherwise it is the zero Item.
	item syntax.Item
}

func (r *request) cursor() *cursor {
	var list diag.List
	c := &cursor{request: r, view: r.viewOf(r.path), file: r.parse(r.path, &list)}
	c.grammar, c.items = model.Check(c.file, &list), c.file.Items()
	c.offset = c.offsetOf(c.file.Source, r.Position)
	for _, item := range c.items {
		touches := item.Span.Start <= c.offset && c.offset <= item.Span.End
		if touches && item.Role != syntax.Sign && (c.offset < item.Span.End || item.Role != syntax.Comment) {
			c.item = item
		}
	}
	return c
}

var nameRoles = []syntax.Role{syntax.SymbolName, syntax.ModeName, syntax.LabelName, syntax.AlternativeName}

func isName(item syntax.Item) bool { return slices.Contains(nameRoles, item.Role) }

// isLocal reports whether item is a name that means something only within its declaration.
func isLocal(item syntax.Item) bool { return item.Role == syntax.LabelName }

// sharesScope reports whether item would be the name at the cursor, if it had the same role and text.
// The name of an alternative belongs to its rule, wherever "@" or "|=" brings it up.
func (c *cursor) sharesScope(item syntax.Item) bool {
	return item.Rule == c.item.Rule && (!isLocal(item) || item.In == c.item.In)
}

// isTestWord reports whether item is line_break or gap, and the grammar has not taken that for a name of its own.
func (c *cursor) isTestWord(item syntax.Item) bool {
	return item.Role == syntax.SymbolName && slices.Contains(syntax.TestWords, item.Span.Text()) && c.grammar.Lookup(item.Span.Text()) == nil
}

// ruleNamed returns the rule with the given name, or nil.
func (c *cursor) ruleNamed(name string) *model.Rule {
	for _, rule := range c.grammar.Rules {
		if rule.Name == name && !rule.Fragment {
			return rule
		}
	}
	return nil
}

// importAt returns the import whose path the cursor is on, or nil.
func (c *cursor) importAt() *syntax.Import {
	for _, d := range c.file.Imports() {
		if d.Path.Span == c.item.Span {
			return d
		}
	}
	return nil
}

// symbol returns what the name or the literal at the cursor stands for, or nil.
func (c *cursor) symbol() *model.Symbol {
	if c.item.Role == syntax.SymbolName {
		return c.grammar.Lookup(c.item.Span.Text())
	}
	for _, item := range tokenLiterals(c.file) {
		if token := c.grammar.TokenFor(item.Leaf); item.Span == c.item.Span && token != nil {
			return c.grammar.Lookup(token.Name)
		}
	}
	return nil
}

// tokenLiterals returns the literals of file that may stand for a token: not paths, values or texts for messages.
func tokenLiterals(file *syntax.File) []syntax.Item {
	var literals []syntax.Item
	items := file.Items()
	for i, item := range items {
		if item.Role != syntax.Quoted || item.In.Keyword == "import" || item.In.Keyword == "option" {
			continue
		}
		if !isKeyword(items, i-1, "as") && !isKeyword(items, i-2, syntax.Error) {
			literals = append(literals, item)
		}
	}
	return literals
}

// isKeyword reports whether there is an item at index, and it is one of the given keywords.
func isKeyword(items []syntax.Item, index int, words ...string) bool {
	return index >= 0 && items[index].Role == syntax.Keyword && slices.Contains(words, items[index].Span.Text())
}
