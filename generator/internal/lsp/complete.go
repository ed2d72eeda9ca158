package lsp

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/compile"
	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// The protocol's kinds of completion that are not in looks.
const (
	keywordCompletion = 14
	fileCompletion    = 17
	folderCompletion  = 19
)

type completion struct {
	Label  string    `json:"label"`
	Kind   int       `json:"kind"`
	Detail string    `json:"detail,omitempty"`
	Edit   *textEdit `json:"textEdit,omitempty"`
}

// complete offers what can stand at the cursor. The editor narrows that by what has been typed.
func complete(r *request) (any, error) {
	c := r.cursor()
	// before holds the items that lead up to the word being typed.
	var before []syntax.Item
	for _, item := range c.items {
		switch text := item.Span.Text(); {
		case item.Span.Start >= c.offset:
		case c.offset > item.Span.End || item.Role == syntax.Sign:
			if item.Role != syntax.Comment {
				before = append(before, item)
			}
		case text[0] == '"' && isKeyword(before, len(before)-1, "import"):
			return c.paths(item.Span.Start + 1), nil
		case !syntax.IsName(text):
			return []completion{}, nil
		}
	}
	return append([]completion{}, c.wordsAfter(before)...), nil
}

func (c *cursor) wordsAfter(before []syntax.Item) []completion {
	last := len(before) - 1
	if last < 0 || slices.Contains([]string{";", "{", "}"}, before[last].Span.Text()) {
		if isInMode(before) {
			return keywords(syntax.ModeWords)
		}
		return keywords(syntax.TopLevelWords)
	}
	text, within := before[last].Span.Text(), before[last].In.Keyword
	hasSign := func(sign string) bool {
		return slices.ContainsFunc(before, func(item syntax.Item) bool { return item.In == before[last].In && item.Span.Text() == sign })
	}
	inBody := hasSign("=") || hasSign("|=")
	isToken := func(s *model.Symbol) bool { return s.Sort == "token" || s.Sort == "kind" }
	switch afterArrow := text == "->" || text == "," && hasSign("->"); {
	case text == "ordered" && !inBody:
		return keywords([]string{"rule", "fragment"})
	case isKeyword(before, last, "option"):
		return keywords(syntax.OptionNames)
	case isKeyword(before, last, "include"), text == "(" && isKeyword(before, last-1, syntax.ActionWords...) && syntax.TakesMode(before[last-1].Span.Text()):
		return c.modes()
	case text == "(" && isKeyword(before, last-1, syntax.Type, syntax.Soft):
		return c.symbols(isToken)
	case text == "@" && last > 0:
		return c.levels(before[last-1].Span.Text())
	case isInTest(before):
		testable := c.symbols(func(s *model.Symbol) bool { return isToken(s) && !isSkipped(s) })
		return slices.Concat(testable, c.builtins(), keywords(syntax.TestWords), keywords([]string{model.EOF}))
	case within == "indentation":
		return append(c.symbols(isToken), keywords([]string{"except"})...)
	case afterArrow && within == "rule":
		return keywords(syntax.MarkWords)
	case afterArrow:
		return keywords(syntax.ActionWords)
	case !inBody && (within == "token" || within == "skip"):
		return c.builtins()
	case !inBody || within == "option":
		return nil
	case within == "rule":
		return slices.Concat(c.symbols(func(s *model.Symbol) bool { return !isSkipped(s) }), c.builtins(), keywords([]string{model.EOF}))
	}
	symbols := c.symbols(func(s *model.Symbol) bool { return s.Sort != "rule" || within == "fragment" })
	return slices.Concat(symbols, c.builtins(), keywords(syntax.PatternWords), keywords([]string{model.EOF}))
}

func isInMode(before []syntax.Item) bool {
	for _, item := range slices.Backward(before) {
		if text := item.Span.Text(); text == "{" || text == "}" {
			return text == "{"
		}
	}
	return false
}

// isInTest reports whether before ends with the sign of a test, or within the brackets after one.
func isInTest(before []syntax.Item) bool {
	isSignAt := func(i int) bool { return i >= 0 && (before[i].Span.Text() == "&" || before[i].Span.Text() == "!") }
	last, closed := len(before)-1, 0
	for i := last; i >= 0 && before[i].In == before[last].In; i-- {
		switch text := before[i].Span.Text(); {
		case text == ")":
			closed++
		case text == "(" && closed > 0:
			closed--
		case text == "(" && isSignAt(i-1):
			return true
		}
	}
	return isSignAt(last)
}

func isSkipped(s *model.Symbol) bool {
	return len(s.Tokens) > 0 && !slices.ContainsFunc(s.Tokens, func(t *model.Token) bool { return !t.Skip })
}

func keywords(words []string) (list []completion) {
	for _, word := range words {
		list = append(list, completion{Label: word, Kind: keywordCompletion})
	}
	return list
}

func (c *cursor) modes() (list []completion) {
	for _, mode := range c.grammar.Modes {
		list = append(list, completion{Label: mode.Name, Kind: looks["mode"].completionKind, Detail: "mode"})
	}
	return list
}

// levels offers the names that can follow "@" after the name of a rule.
func (c *cursor) levels(name string) (list []completion) {
	if rule := c.ruleNamed(name); rule != nil {
		for _, level := range c.grammar.LevelNames(rule) {
			list = append(list, completion{Label: level, Kind: looks["alternative"].completionKind, Detail: "alternative"})
		}
	}
	return list
}

func (c *cursor) symbols(fits func(*model.Symbol) bool) (list []completion) {
	for _, name := range c.grammar.SymbolNames() {
		if s := c.grammar.Lookup(name); fits(s) {
			list = append(list, completion{Label: name, Kind: looks[s.Sort].completionKind, Detail: s.Sort})
		}
	}
	return list
}

// builtins offers the built-ins that are no symbols yet.
func (c *cursor) builtins() (list []completion) {
	for _, name := range slices.Sorted(maps.Keys(model.Builtins())) {
		if c.grammar.Lookup(name) == nil {
			list = append(list, completion{Label: name, Kind: looks["token"].completionKind, Detail: "built-in"})
		}
	}
	return list
}

// paths offers the grammars and folders that can go on from an import's path, which starts at the given offset.
func (c *cursor) paths(start int) []completion {
	typed := c.file.Source.Text[start:c.offset]
	folder := typed[:strings.LastIndexByte(typed, '/')+1]
	replaced := c.rangeOf(c.file.Source.Span(start+len(folder), c.offset))
	list := []completion{}
	offer := func(label string, kind int) {
		if !slices.ContainsFunc(list, func(other completion) bool { return other.Label == label }) {
			list = append(list, completion{Label: label, Kind: kind, Edit: &textEdit{replaced, label}})
		}
	}
	if strings.Contains(typed, `"`) {
		return list
	}
	if folder == "" {
		offer("./", folderCompletion)
	}
	for _, root := range (&compile.Resolver{Roots: c.roots}).Folders(c.path, folder) {
		entries, _ := os.ReadDir(filepath.Join(root, folder))
		for _, entry := range entries {
			if name := entry.Name(); entry.IsDir() && !strings.HasPrefix(name, ".") {
				offer(name+"/", folderCompletion)
			} else if filepath.Ext(name) == extension && filepath.Join(root, folder, name) != c.path {
				offer(name, fileCompletion)
			}
		}
	}
	return list
}
