package lsp

import (
	"slices"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

var tokenTypes = []string{"keyword", "comment", "string", "regexp", "number", "operator", "type", "macro", "function", "namespace", "property", "class"}

var typesOfRoles = map[syntax.Role]string{
	syntax.Keyword: "keyword", syntax.OptionName: "keyword", syntax.Comment: "comment", syntax.Quoted: "string", syntax.Slashed: "regexp",
	syntax.Number: "number", syntax.Sign: "operator", syntax.ModeName: "namespace", syntax.LabelName: "property", syntax.AlternativeName: "class",
}

func (c *cursor) tokenType(item syntax.Item) string {
	if item.Role != syntax.SymbolName {
		return typesOfRoles[item.Role]
	}
	if c.isTestWord(item) {
		return typesOfRoles[syntax.Keyword]
	}
	if symbol := c.grammar.Lookup(item.Span.Text()); symbol != nil {
		return looks[symbol.Sort].tokenType
	}
	if syntax.IsTokenName(item.Span.Text()) {
		return looks["token"].tokenType
	}
	return looks["rule"].tokenType
}

// semanticTokens gives five numbers for each line of each item: its line and its start
// as steps from the one before, its length, its type, and 1 if it is a declaration.
func semanticTokens(r *request) (any, error) {
	c := r.cursor()
	data := []int{}
	var previous position
	at, offset := position{0, c.marks}, 0
	for _, item := range c.items {
		at = at.after(c.file.Source.Text[offset:item.Span.Start])
		offset = item.Span.Start
		tokenType, modifiers := slices.Index(tokenTypes, c.tokenType(item)), 0
		if item.Declares {
			modifiers = 1
		}
		start := at
		for _, line := range strings.Split(item.Span.Text(), "\n") {
			if line != "" && tokenType >= 0 {
				if start.Line > previous.Line {
					previous.Character = 0
				}
				data = append(data, start.Line-previous.Line, start.Character-previous.Character, utf16Length(line), tokenType, modifiers)
				previous = start
			}
			start = position{start.Line + 1, 0}
		}
	}
	return object{"data": data}, nil
}

// after returns the position at the end of a text that starts at p.
func (p position) after(text string) position {
	if last := strings.LastIndexByte(text, '\n'); last >= 0 {
		return position{p.Line + strings.Count(text, "\n"), utf16Length(text[last+1:])}
	}
	return position{p.Line, p.Character + utf16Length(text)}
}
