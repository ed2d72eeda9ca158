package ptable

import (
	"slices"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/parser/ebnf"
	"github.com/prattail/rules_prattail/generator/internal/parser/llk"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// This file finds what a parser needs only to word its errors and to recover from them.

// KindNames returns what a parser's messages call each kind.
func (t *Table) KindNames() []string {
	names := []string{model.KindEOF: "end of input"}
	for _, kind := range t.Kinds[1:] {
		names = append(names, llk.KindName(kind))
		if kind.Display != "" {
			names[len(names)-1] = kind.Display
		}
	}
	return names
}

// KindTexts returns the one text that each kind has, or "".
func (t *Table) KindTexts() (texts []string) {
	for _, kind := range t.Kinds {
		texts = append(texts, spelling(kind))
	}
	return texts
}

// Displays returns the name that the grammar gives each rule for messages, or "".
func (t *Table) Displays() []string {
	displays := make([]string, len(t.Rules))
	for i := range displays[1:] {
		displays[i+1] = t.Analysis.Grammar.Rules[i].Display
	}
	return displays
}

// spelling returns the one text that a kind has, or "".
func spelling(kind *model.Kind) string {
	if llk.KindName(kind) == kind.Name {
		return ""
	}
	return kind.Tokens[0].Literal.Text
}

// IsLiteral reports whether a kind has just one text.
func IsLiteral(kind *model.Kind) bool { return spelling(kind) != "" }

// IsKeyword reports whether that text could pass for a name.
func IsKeyword(kind *model.Kind) bool {
	text := spelling(kind)
	return text != "" && (text[0] < '0' || text[0] > '9') && strings.TrimFunc(text, syntax.IsNamePart) == ""
}

// findBrackets marks the tokens that stand in pairs within one sequence.
func (t *Table) findBrackets() {
	brackets := map[*ebnf.Node]int{}
	var visit func(n *ebnf.Node)
	visit = func(n *ebnf.Node) {
		for _, arg := range n.Args {
			visit(arg)
		}
		if n.Op == model.Sequence {
			t.pairUp(n.Args, brackets)
		}
	}
	for _, rule := range t.Analysis.Rules {
		visit(rule.Body)
	}
	for i, p := range t.Analysis.States {
		t.Ops[i].Bracket = brackets[p.Node]
	}
}

func (t *Table) pairUp(parts []*ebnf.Node, brackets map[*ebnf.Node]int) {
	var open []*ebnf.Node
	for _, part := range parts {
		switch text := spelling(t.soleKind(part)); {
		case strings.ContainsAny(text, "([{") && !strings.ContainsAny(text, ")]}"):
			open = append(open, part)
		case strings.ContainsAny(text, ")]}") && !strings.ContainsAny(text, "([{") && len(open) > 0:
			brackets[open[len(open)-1]], brackets[part] = 1, -1
			open = open[:len(open)-1]
		}
	}
	first, last := parts[0], parts[len(parts)-1]
	opener, closer := t.soleKind(first), t.soleKind(last)
	endsBlock := IsKeyword(opener) && strings.HasPrefix(strings.ToLower(spelling(closer)), "end")
	if first != last && brackets[first] == 0 && brackets[last] == 0 && (endsBlock || acts(opener, syntax.Push) && acts(closer, syntax.Pop)) {
		brackets[first], brackets[last] = 1, -1
	}
}

// soleKind returns the kind that n reads, or that of bad text if it is not just one token.
func (t *Table) soleKind(n *ebnf.Node) *model.Kind {
	if len(n.Named) != 1 {
		return t.Kinds[model.KindError]
	}
	return t.Kinds[n.Named[0]]
}

func acts(kind *model.Kind, op string) bool {
	return slices.ContainsFunc(kind.Tokens, func(token *model.Token) bool {
		return slices.ContainsFunc(token.Actions, func(a model.Action) bool { return a.Op == op })
	})
}

// BracketKinds returns the index of the set of kinds that some op reads with the given Bracket.
func (t *Table) BracketKinds(bracket int) int {
	set := t.Alphabet.NewSet()
	for i, op := range t.Ops {
		if op.Bracket == bracket {
			set.Add(t.Analysis.States[i].Node.Named[0])
		}
	}
	return t.Intern(set)
}

// OperatorKinds returns the index of the set of kinds that start an infix or a postfix operator.
func (t *Table) OperatorKinds() int {
	a, set := t.Analysis, t.Alphabet.NewSet()
	for i, rule := range a.Rules {
		if rule.Operator != nil {
			for variant := range a.First[a.Starts[i]].All() {
				set.Add(t.Alphabet.KindOf(variant))
			}
		}
	}
	return t.Intern(set)
}

// findNames lists, for each state, the outermost rules that can start there, and the outermost that have display names.
func (t *Table) findNames() {
	a, displays, starting := t.Analysis, t.Displays(), t.startingStates()
	names, known := make([][]int, len(t.Ops)), make([]bool, len(t.Ops))
	var find func(state int) []int
	find = func(state int) []int {
		if known[state] {
			return names[state]
		}
		known[state] = true
		rule := starting[state]
		if rule != 0 {
			names[state] = []int{rule}
		}
		for _, next := range a.Leading(state) {
			for _, inner := range find(next) {
				isShown := rule == 0 || displays[rule] == "" && displays[inner] != ""
				if isShown && len(names[state]) < maxNames && !slices.Contains(names[state], inner) {
					names[state] = append(names[state], inner)
				}
			}
		}
		return names[state]
	}
	for state := range t.Ops {
		t.Ops[state].Names = t.addList(find(state))
	}
}

// maxNames is more than a message has room for.
const maxNames = 16

// startingStates gives the rule for each state that runs only before the first token and the first choice of that rule.
func (t *Table) startingStates() map[int]int {
	a, starting := t.Analysis, map[int]int{}
	for i, rule := range a.Rules {
		if rule.Fragment && (!rule.Part || rule.Operator != nil) {
			continue
		}
		state := a.Starts[i]
		for ; t.Ops[state].Code == llk.Emit; state = t.Ops[state].Next {
			starting[state] = rule.Origin + 1
		}
		if n := a.States[state].Node; n != nil && (t.Ops[state].Code != llk.Choose || n.Op == model.Choice) {
			starting[state] = rule.Origin + 1
		}
	}
	return starting
}
