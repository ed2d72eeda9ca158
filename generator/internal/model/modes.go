package model

import (
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

const mainMode = "main"

// maxModes bounds the work of includes, which is modes times tokens.
const maxModes = 256

// declareMode returns the index of a new mode. `mode main { }` adds to the top level.
func (c *checker) declareMode(name syntax.Name) int {
	if name.Text == mainMode {
		return 0
	}
	if i, found := c.modeIndex[name.Text]; found {
		c.reportTwice("mode "+name.Text, name.Span, c.Modes[i].Span, "join the two, or rename one")
		return i
	}
	if len(c.Modes) == maxModes {
		c.list.Errorf(name.Span, "a grammar can have at most %d modes", maxModes)
		return maxModes - 1
	}
	for _, other := range c.Modes {
		if GoName(other.Name) == GoName(name.Text) {
			c.list.Errorf(name.Span, "modes %s and %s would both be Mode%s in Go", other.Name, name.Text, GoName(name.Text)).
				Fixf("rename one of them")
		}
	}
	c.modeIndex[name.Text] = len(c.Modes)
	c.Modes = append(c.Modes, &Mode{Name: name.Text, Span: name.Span})
	return len(c.Modes) - 1
}

func (c *checker) modeNamed(name syntax.Name) (_ int, ok bool) {
	i, found := c.modeIndex[name.Text]
	if !found && !c.incomplete {
		var names []string
		for _, mode := range c.Modes {
			names = append(names, mode.Name)
		}
		c.list.Errorf(name.Span, "unknown mode %s", name.Text).
			Fixf("declare it: mode %s { ... }", name.Text).Suggest(name.Text, names)
	}
	return i, found
}

func (c *checker) resolveActions() {
	for _, token := range c.Tokens {
		token.Actions = c.modeActions(token.decl.Actions)
		decided := false // whether an action has said what becomes of the text
		for _, action := range token.decl.Actions {
			switch word := action.Word; {
			case changesMode(action), word.Text == syntax.Soft:
				continue
			case decided:
				c.list.Errorf(word.Span, "a token can have only one of type, more and error").Fixf("remove one")
			case token.Skip && word.Text == syntax.More:
				c.list.Errorf(word.Span, "more keeps the text that skip drops").Fixf("declare it with token")
			case token.Skip && word.Text == syntax.Error:
				c.list.Errorf(word.Span, "an error cannot be skipped").Fixf("declare it with token")
			}
			decided = true
		}
	}
}

func changesMode(action syntax.Action) bool { return syntax.ModeActionIndex(action.Word.Text) >= 0 }

// modeActions resolves those of actions that change the mode.
func (c *checker) modeActions(actions []syntax.Action) []Action {
	var resolved []Action
	for _, action := range actions {
		if !changesMode(action) {
			continue
		}
		if !syntax.TakesMode(action.Word.Text) {
			resolved = append(resolved, Action{Op: action.Word.Text})
		} else if mode, ok := c.modeNamed(action.Target); ok {
			resolved = append(resolved, Action{action.Word.Text, mode})
		}
	}
	return resolved
}

type include struct {
	mode  syntax.Name
	place int
}

// A modeItem is a token that a mode declares, or else a mode that it includes.
type modeItem struct {
	place    int
	token    *Token
	included int
}

// layOutModes lists each mode's tokens, with those of an included mode at the place of the include.
func (c *checker) layOutModes() {
	items := make([][]modeItem, len(c.Modes))
	for _, token := range c.Tokens {
		items[token.Mode] = append(items[token.Mode], modeItem{place: token.place, token: token})
	}
	for i, mode := range c.Modes {
		for _, include := range mode.includes {
			if included, ok := c.modeNamed(include.mode); ok {
				items[i] = append(items[i], modeItem{place: include.place, included: included})
			}
		}
		slices.SortStableFunc(items[i], func(a, b modeItem) int { return a.place - b.place })
	}

	includes := make([][]int, len(c.Modes))
	for i, mode := range c.Modes {
		mode.Tokens, includes[i] = flatten(items, i)
		if len(mode.Tokens) == 0 && len(c.Tokens) > 0 && !c.list.HasErrors() {
			c.list.Warnf(mode.Span, "mode %s has no tokens", mode.Name).Fixf("declare some, or include another mode")
		}
	}
	if !c.list.HasErrors() {
		c.warnUnreachable(includes)
	}
}

// flatten returns the tokens of a mode and the modes that they come from.
// Each mode comes in once, so includes may be mutual.
func flatten(items [][]modeItem, root int) (tokens []*Token, modes []int) {
	owner := map[string]*Token{}
	var visit func(mode int)
	visit = func(mode int) {
		modes = append(modes, mode)
		// A mode's own token replaces an included one of the same name.
		for _, item := range items[mode] {
			if item.token != nil && owner[item.token.Name] == nil {
				owner[item.token.Name] = item.token
			}
		}
		for _, item := range items[mode] {
			if item.token == nil && !slices.Contains(modes, item.included) {
				visit(item.included)
			} else if item.token != nil && owner[item.token.Name] == item.token {
				tokens = append(tokens, item.token)
			}
		}
	}
	visit(root)
	return tokens, modes
}

func (c *checker) warnUnreachable(includes [][]int) {
	entered, used := []int{0}, map[int]bool{}
	for i := 0; i < len(entered); i++ {
		for _, included := range includes[entered[i]] {
			used[included] = true
		}
		actions := slices.Clone(c.Modes[entered[i]].Otherwise)
		for _, token := range c.Modes[entered[i]].Tokens {
			actions = append(actions, token.Actions...)
		}
		for _, action := range actions {
			if !slices.Contains(entered, action.Mode) {
				entered = append(entered, action.Mode)
			}
		}
	}
	for i, mode := range c.Modes {
		if !used[i] && c.isOwn(mode.Span) {
			c.list.Warnf(mode.Span, "mode %s is unreachable: no token enters it", mode.Name).
				Fixf("add -> push(%s) to a token, unless your code calls PushMode", mode.Name)
		}
	}
}
