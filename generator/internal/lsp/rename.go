package lsp

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

func prepareRename(r *request) (any, error) {
	c := r.cursor()
	if err := c.checkRenamable(); err != nil {
		return nil, err
	}
	return object{"range": c.rangeOf(c.item.Span), "placeholder": c.item.Span.Text()}, nil
}

// checkRenamable refuses a name that the grammar has not chosen.
func (c *cursor) checkRenamable() error {
	if !isName(c.item) {
		return errors.New("there is no name here")
	}
	name, symbol := c.item.Span.Text(), c.symbol()
	if c.item.Role == syntax.ModeName && name == c.grammar.Modes[0].Name || c.item.Role == syntax.SymbolName && name == model.EOF || c.isTestWord(c.item) {
		return fmt.Errorf("the name %s is fixed", name)
	}
	if c.item.Role != syntax.SymbolName {
		return nil
	}
	isOwnPattern := func(t *model.Token) bool { return t.Pattern.Span == t.Span && t.Pattern.Op != syntax.Bad }
	if symbol == nil && model.Builtins()[name] != "" || symbol != nil && slices.ContainsFunc(symbol.Tokens, isOwnPattern) {
		return fmt.Errorf("%s is a built-in, or a literal that names itself; first declare it with a name and a pattern", name)
	}
	if layout := c.grammar.Indentation; layout != nil && (name == c.grammar.Kinds[layout.Indent].Name || name == c.grammar.Kinds[layout.Dedent].Name) {
		return fmt.Errorf("the name %s is fixed by indentation", name)
	}
	return nil
}

func rename(r *request) (any, error) {
	c := r.cursor()
	if err := c.checkRenamable(); err != nil {
		return nil, err
	}
	uses, files := c.uses()
	if err := c.checkNewName(uses); err != nil {
		return nil, err
	}
	if err := c.checkNotTaken(files); err != nil {
		return nil, err
	}
	var edits []diag.Edit
	for _, use := range uses {
		edits = append(edits, diag.Edit{Span: use.Span, Text: r.NewName})
	}
	return object{"changes": r.textEdits(edits)}, nil
}

// checkNewName refuses a name that does not suit the declarations among uses.
func (c *cursor) checkNewName(uses []syntax.Item) error {
	name := c.NewName
	if !syntax.IsName(name) {
		return fmt.Errorf("%q is not a name", name)
	}
	declares := func(keywords ...string) bool {
		return slices.ContainsFunc(uses, func(use syntax.Item) bool {
			return use.Declares && use.Role == syntax.SymbolName && slices.Contains(keywords, use.In.Keyword)
		})
	}
	inPattern := slices.ContainsFunc(uses, func(use syntax.Item) bool { return use.In.Keyword != "rule" && use.Role != syntax.ModeName })
	switch upper := syntax.IsTokenName(name); {
	case !upper && (c.item.Role == syntax.AlternativeName || declares("token", "skip", "kind")):
		return errors.New("this name must start with an upper-case letter")
	case upper && declares("rule"):
		return errors.New("a rule's name starts with a lower-case letter")
	case c.item.Role == syntax.SymbolName && (name == model.EOF || name == "Error"), inPattern && slices.Contains(syntax.PatternWords, name):
		return fmt.Errorf("the name %s is reserved", name)
	case c.item.Role == syntax.ModeName && name == c.grammar.Modes[0].Name:
		return fmt.Errorf("the name %s is taken", name)
	}
	return nil
}

// checkNotTaken refuses a name that one of files has already, since the two would become one.
func (c *cursor) checkNotTaken(files []*syntax.File) error {
	if c.NewName == c.item.Span.Text() {
		return nil
	}
	taken := func(span diag.Span) error {
		line, _ := span.Position()
		return fmt.Errorf("the name %s is taken, at %s:%d", c.NewName, filepath.Base(span.File.Name), line)
	}
	if symbol := c.grammar.Lookup(c.NewName); symbol != nil && c.item.Role == syntax.SymbolName {
		return taken(symbol.Span)
	}
	for _, file := range files {
		for _, item := range file.Items() {
			if item.Role == c.item.Role && item.Span.Text() == c.NewName && c.sharesScope(item) {
				return taken(item.Span)
			}
		}
	}
	return nil
}
