package lsp

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
	"github.com/prattail/rules_prattail/internal/ucd"
)

// A hover shows no more than this of a long declaration, or of a long list of tokens.
const (
	maxHoverLines = 20
	maxListed     = 40
)

func hover(r *request) (any, error) {
	c := r.cursor()
	var parts []string
	switch symbol := c.symbol(); {
	case symbol != nil && len(symbol.Tokens) > 0:
		for _, token := range symbol.Tokens {
			parts = append(parts, c.describeToken(token)...)
		}
	case symbol != nil:
		if parts = c.declarationAt(symbol.Span); symbol.InRules {
			parts = append(parts, describeFirst(c.markup(), c.grammar, symbol))
		} else if symbol.Body != nil {
			parts = append(parts, c.describeExample(example(r.ctx, c.grammar, &model.Token{Pattern: symbol.Body})))
		}
	case c.item.Role == syntax.SymbolName && model.Builtins()[c.item.Span.Text()] != "":
		parts = append(parts, c.markup().codeBlock("/"+model.Builtins()[c.item.Span.Text()]+"/"), "A built-in.")
	case c.isTestWord(c.item):
		parts = []string{testWordMeanings[c.item.Span.Text()]}
	case c.item.Role == syntax.AlternativeName:
		parts = c.describeAlternative()
	case c.item.Role == syntax.ModeName:
		parts = c.describeMode(c.item.Span.Text())
	}
	if len(parts) == 0 {
		return nil, nil
	}
	text := strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), "\n\n")
	return object{"range": c.rangeOf(c.item.Span), "contents": object{"kind": c.markup(), "value": text}}, nil
}

func (c *cursor) markup() markup { return c.client.hoverMarkup() }

func (c *cursor) describeToken(token *model.Token) []string {
	parts := c.declarationAt(token.Span)
	// A built-in or a literal that names itself may stand in a long list, or only in a rule.
	if token.Pattern.Span == token.Span && token.Pattern.Op != syntax.Bad {
		keyword := map[bool]string{false: "token", true: "skip"}[token.Skip]
		parts = []string{c.markup().codeBlock(fmt.Sprintf("%s %s = %s;", keyword, token.Name, token.Pattern))}
	}
	facts := fmt.Sprintf("Priority %d", token.Priority)
	if len(c.grammar.Modes) > 1 {
		facts += ", in the mode " + c.markup().codeSpan(c.grammar.Modes[token.Mode].Name)
	}
	if host := c.grammar.Kinds[token.Kind].SoftHost; host != 0 {
		facts += ". A soft keyword: it also fits in the place of " + c.markup().codeSpan(c.grammar.Kinds[host].Name)
	}
	return append(parts, strings.TrimSpace(facts+". "+c.describeExample(example(c.ctx, c.grammar, token))))
}

func (c *cursor) describeExample(text string, found bool) string {
	if !found {
		return ""
	}
	return "Example: " + c.markup().codeSpan(ucd.Quote(text))
}

var testWordMeanings = map[string]string{
	syntax.LineBreak: "In a test: skipped text with a line end in it, before the next token.",
	syntax.Gap:       "In a test: any skipped text before the next token.",
}

// describeAlternative shows the alternatives with the name at the cursor, and which operators that name keeps out as a level.
func (c *cursor) describeAlternative() (parts []string) {
	rule, name := c.ruleNamed(c.item.Rule), c.item.Span.Text()
	if rule == nil {
		return nil
	}
	named := rule.AlternativesNamed(slices.Index(c.grammar.AltNames, name))
	for _, a := range named {
		parts = append(parts, c.markup().codeBlock(fmt.Sprintf("%s -> %s", a.Written, name)))
	}
	if !slices.Contains(c.grammar.LevelNames(rule), name) {
		return parts
	}
	var keptOut []string
	for _, a := range rule.Alternatives {
		if rule.LevelOf(a) < rule.LevelOf(named[0]) {
			keptOut = append(keptOut, cmp.Or(c.grammar.AltNames[a.Name], a.Written.String()))
		}
	}
	level := c.markup().codeSpan(rule.Name + "@" + name)
	if len(keptOut) == 0 {
		return append(parts, level+" takes every operator.")
	}
	return append(parts, level+" keeps out "+c.markup().listed(keptOut)+".")
}

func (c *cursor) describeMode(name string) []string {
	for _, mode := range c.grammar.Modes {
		if mode.Name == name {
			var names []string
			for _, token := range mode.Tokens {
				names = append(names, token.Name)
			}
			return []string{c.markup().codeBlock("mode " + name), "Its tokens: " + c.markup().listed(names) + "."}
		}
	}
	return nil
}

// declarationAt returns a block with the declaration that holds span, after the comments on the lines just above it.
func (c *cursor) declarationAt(span diag.Span) []string {
	items := filesOf(c.file)[realPath(span.File.Name)].Items()
	at := slices.IndexFunc(items, func(item syntax.Item) bool { return item.Span == span })
	if at < 0 {
		return nil
	}
	whole := items[at].In.Span
	_, indent := span.File.Line(whole.Start)
	for _, item := range slices.Backward(items[:at]) {
		if item.Span.Start >= whole.Start {
			continue
		}
		_, before := span.File.Line(item.Span.Start)
		if item.Role != syntax.Comment || strings.TrimSpace(before) != "" || strings.Count(span.File.Text[item.Span.End:whole.Start], "\n") > 1 {
			break
		}
		whole.Start = item.Span.Start
	}
	lines := strings.Split(whole.Text(), "\n")
	if len(lines) > maxHoverLines {
		lines = append(lines[:maxHoverLines], "  // ...")
	}
	for i := range lines {
		lines[i] = strings.TrimPrefix(lines[i], indent)
	}
	return []string{c.markup().codeBlock(strings.Join(lines, "\n"))}
}
