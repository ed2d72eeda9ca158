package syntax

import "slices"

// The words that start an Action.
const (
	Push   = "push"
	Pop    = "pop"
	Switch = "switch"
	Type   = "type"
	More   = "more"
	Error  = "error"
	Soft   = "soft"
)

// A ModeAction is a sort of action that changes the stack of modes.
type ModeAction struct {
	Word      string
	TakesMode bool // as its argument
	// Apply returns the stack after the action, and may overwrite the given one. The current mode is last.
	// A checker's stack holds only the modes that it knows of, so it can be empty.
	Apply func(stack []int, mode int) []int
}

// ModeActions is all that the generator and its tools know of mode actions. A generated lexer
// numbers them in this order, and does them in runAction, which a test compares with Apply.
var ModeActions = []ModeAction{
	{Push, true, func(stack []int, mode int) []int { return append(stack, mode) }},
	{Pop, false, func(stack []int, _ int) []int { return withoutLast(stack) }},
	{Switch, true, func(stack []int, mode int) []int { return append(withoutLast(stack), mode) }},
}

func withoutLast(stack []int) []int { return stack[:max(0, len(stack)-1)] }

// ModeActionIndex returns the index in ModeActions of the action that word starts, or -1.
func ModeActionIndex(word string) int {
	return slices.IndexFunc(ModeActions, func(a ModeAction) bool { return a.Word == word })
}

// TakesMode reports whether word starts an action whose argument is a mode.
func TakesMode(word string) bool {
	i := ModeActionIndex(word)
	return i >= 0 && ModeActions[i].TakesMode
}

// ModeActionWords returns the words of ModeActions.
func ModeActionWords() (words []string) {
	for _, action := range ModeActions {
		words = append(words, action.Word)
	}
	return words
}
