package lower

import (
	"maps"
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/model"
)

// A KindRange is consecutive kinds that a mode gives, and the actions that come with each.
type KindRange struct {
	First, Last int
	Actions     []model.Action
}

// KindRanges returns the kinds of each mode, for the generated method Assume.
func (x *Lexer) KindRanges() [][]KindRange {
	ranges := make([][]KindRange, len(x.Grammar.Modes))
	for mode := range ranges {
		actions := actionsByKind(x.Grammar, mode)
		for _, kind := range slices.Sorted(maps.Keys(actions)) {
			if last := len(ranges[mode]) - 1; last >= 0 && ranges[mode][last].Last == kind-1 && slices.Equal(ranges[mode][last].Actions, actions[kind]) {
				ranges[mode][last].Last = kind
			} else {
				ranges[mode] = append(ranges[mode], KindRange{kind, kind, actions[kind]})
			}
		}
	}
	return ranges
}

// actionsByKind returns the actions of the first token of each kind in a mode. For a kind
// that only tokens with more lead to, they are those of the shortest chain of such tokens.
func actionsByKind(g *model.Grammar, mode int) map[int][]model.Action {
	type chain struct {
		stack   []int // the modes, the current one last
		actions []model.Action
	}
	found, seen := map[int][]model.Action{}, map[int]bool{mode: true}
	for queue := []chain{{stack: []int{mode}}}; len(queue) > 0; queue = queue[1:] {
		from := queue[0]
		for _, token := range g.Modes[from.stack[len(from.stack)-1]].Tokens {
			actions := slices.Concat(from.actions, token.Actions)
			if _, known := found[token.Kind]; !known && token.Kind != model.KindError {
				found[token.Kind] = actions
			}
			if stack := modesAfter(from.stack, token.Actions); token.More && len(stack) > 0 && !seen[stack[len(stack)-1]] {
				seen[stack[len(stack)-1]] = true
				queue = append(queue, chain{stack, actions})
			}
		}
	}
	if d := g.Indentation; d != nil {
		found[d.Indent], found[d.Dedent] = nil, nil
	}
	return found
}

// modesAfter returns the stack of modes after actions, or nil if they pop beyond it.
func modesAfter(stack []int, actions []model.Action) []int {
	stack = slices.Clone(stack)
	for _, action := range actions {
		stack = action.Apply(stack)
		if len(stack) == 0 {
			return nil
		}
	}
	return stack
}
