// Package ptable lowers LL(k) rules to a flat table of states. The table is all
// that the emitter and `prattail parse` see of the rules.
//
// Lowering has three steps. Build turns each rule into blocks that point at each other.
// Layout numbers the blocks, which makes them states. Fuse splices chains of jumps.
// For `rule list = Item ("," Item)*;` the result is:
//
//	1: list
//	    Enter list
//	    Expect Item sync {EOF}
//	    Star {","} -> 2 else 3
//	2: list:star
//	    Expect "," sync {EOF}
//	    Expect Item sync {EOF}
//	    Star {","} -> 2 else 3
//	3: list:star:end
//	    Exit list
//	    Ret
package ptable

import (
	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/parser/llk"
)

// Terminated is the state that the entry rule returns to.
const Terminated = 0

// A Table is a parser.
type Table struct {
	Kinds []*model.Kind
	// Rules names the rules that give events, and Entries has the state that each starts in.
	// Both are indexed by the value of the generated constant, so they have nothing at 0.
	Rules   []string
	Entries []int
	K       int
	States  []State
	Sets    []llk.Set // no two are equal, and the first is empty
	Trees   []Tree

	setIndex map[string]int
}

// A State is a run of ops. The last one, and no other, says where to go next.
type State struct {
	Label string
	Ops   []Op
}

// A Code says what an Op does.
type Code int

// The ops.
const (
	End      Code = iota // stop; the only op of Terminated
	Enter                // give the event for the start of Rule
	Exit                 // give the event for the end of Rule; Ret comes next
	Expect               // read a token of Kind
	PushRet              // push Targets[0]
	Jump                 // go to Targets[0]
	Ret                  // pop a state, and go to it
	Star                 // go to Targets[0], which comes back here, on a token in First, or else to Targets[1]
	Opt                  // go to Targets[0] on a token in First, or else to Targets[1]
	Dispatch             // go to the one of Targets that Tree picks
)

// String returns the name of the constant.
func (c Code) String() string {
	return [...]string{"End", "Enter", "Exit", "Expect", "PushRet", "Jump", "Ret", "Star", "Opt", "Dispatch"}[c]
}

// An Op is one step of a parser.
type Op struct {
	Code  Code
	Label string
	// ID is unique, but for the copies that fusing makes.
	ID int
	// Opens is set for a choice between alternatives that starts its rule.
	Opens bool
	// Rule is the rule that is on top of the stack, or 0 for a fragment. Sync is its FOLLOW set, with EOF.
	Rule, Sync int
	Kind       int
	First      int
	Tree       int
	Targets    []int
}

// A Tree picks an alternative by one token.
type Tree []Branch

// A Branch is taken on a token in Set.
type Branch struct {
	Set int
	// Deeper is set if To is the tree for the next token. Otherwise To is an alternative.
	Deeper bool
	To     int
	// ByFollow is set if the tokens run past the end of the rule, so that they may not fit every caller.
	ByFollow bool
}

// New lowers the rules of a.
func New(a *llk.Analysis) *Table {
	t := Unfused(a)
	t.fuse()
	return t
}

// Unfused is New without the last step. It makes the same parser with more jumps.
func Unfused(a *llk.Analysis) *Table {
	t := &Table{Kinds: a.Grammar.Kinds, Rules: []string{""}, Entries: []int{Terminated}, K: a.K, setIndex: map[string]int{}}
	t.Intern(llk.NewSet(len(t.Kinds)))
	t.build(a)
	t.layOut()
	return t
}

// Intern returns the index of set, which it adds if need be.
func (t *Table) Intern(set llk.Set) int {
	key := set.Key()
	if _, found := t.setIndex[key]; !found {
		t.setIndex[key], t.Sets = len(t.Sets), append(t.Sets, set)
	}
	return t.setIndex[key]
}
