package lsp

import (
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// A look is how the editor shows one sort of name: the protocol's numbers for its icons, and its semantic token type.
type look struct {
	symbolKind, completionKind int
	tokenType                  string
}

// looks is keyed by the keyword of a declaration.
var looks = map[string]look{
	"token":       {symbolKind: 14, completionKind: 21, tokenType: "type"},
	"skip":        {symbolKind: 14, completionKind: 21, tokenType: "type"},
	"kind":        {symbolKind: 22, completionKind: 20, tokenType: "type"},
	"fragment":    {symbolKind: 13, completionKind: 6, tokenType: "macro"},
	"rule":        {symbolKind: 12, completionKind: 3, tokenType: "function"},
	"mode":        {symbolKind: 3, completionKind: 9, tokenType: "namespace"},
	"alternative": {symbolKind: 23, completionKind: 7},
}

type documentSymbol struct {
	Name      string            `json:"name"`
	Detail    string            `json:"detail"`
	Kind      int               `json:"kind"`
	Range     textRange         `json:"range"`
	Selection textRange         `json:"selectionRange"`
	Children  []*documentSymbol `json:"children,omitempty"`
}

// sortOf returns the key in looks of what item declares or adds to, or "".
func sortOf(item syntax.Item) string {
	switch {
	case item.Adds:
		return item.In.Keyword
	case !item.Declares || item.Role == syntax.LabelName:
		return ""
	case item.Role == syntax.AlternativeName:
		return "alternative"
	}
	return item.In.Keyword
}

// documentSymbols gives the outline: modes hold their tokens, and rules their named alternatives.
func documentSymbols(r *request) (any, error) {
	v, root := r.viewOf(r.path), &documentSymbol{Children: []*documentSymbol{}}
	parent, parentEnd := root, 0
	for _, item := range r.parse(r.path, new(diag.List)).Items() {
		sort := sortOf(item)
		if sort == "" {
			continue
		}
		name := v.rangeOf(item.Span)
		symbol := &documentSymbol{Name: item.Span.Text(), Detail: sort, Kind: looks[sort].symbolKind, Range: name, Selection: name}
		if sort != "alternative" {
			symbol.Range = v.rangeOf(item.In.Span)
		}
		if item.Span.Start >= parentEnd {
			parent = root
		}
		if parent.Children = append(parent.Children, symbol); sort == "mode" || sort == "rule" {
			parent, parentEnd = symbol, item.In.Span.End
		}
	}
	return root.Children, nil
}

func workspaceSymbols(r *request) (any, error) {
	symbols := []object{}
	for _, path := range r.grammarPaths(r.ctx, "") {
		v := r.viewOf(path)
		for _, item := range r.parse(path, new(diag.List)).Items() {
			if sort, name := sortOf(item), item.Span.Text(); sort != "" && strings.Contains(strings.ToLower(name), strings.ToLower(r.Query)) {
				symbols = append(symbols, object{"name": name, "kind": looks[sort].symbolKind, "location": location{v.uri, v.rangeOf(item.Span)}})
			}
		}
	}
	return symbols, nil
}
