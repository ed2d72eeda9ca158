// Package plan decides how a lexer will be written: which states become code,
// how the transitions are packed, and whether long inputs are scanned in lanes.
// Everything is derived from the automaton. Package emit prints the result.
package plan

import (
	"fmt"
	"slices"
	"strings"

	"github.com/prattail/rules_prattail/automata"
	"github.com/prattail/rules_prattail/generator/internal/gocode"
	"github.com/prattail/rules_prattail/generator/internal/lexer/lower"
)

// A Strategy is a way to write a lexer. All give the same tokens.
type Strategy string

// The strategies that a user can ask for.
const (
	Auto    Strategy = "auto"
	Direct  Strategy = "direct"
	Table   Strategy = "table"
	Comb    Strategy = "comb"
	Bitmap  Strategy = "bitmap"
	Compact Strategy = "compact"
)

// overlay is the layout of large tables where the user has not asked for one.
const overlay Strategy = "overlay"

// Strategies lists what a user can ask for.
var Strategies = []Strategy{Auto, Direct, Table, Comb, Bitmap, Compact}

// String implements flag.Value.
func (s *Strategy) String() string { return string(*s) }

// Set implements flag.Value.
func (s *Strategy) Set(name string) error {
	if !slices.Contains(Strategies, Strategy(name)) {
		return fmt.Errorf("the strategies are %s", strings.ReplaceAll(strings.Trim(fmt.Sprint(Strategies), "[]"), " ", ", "))
	}
	*s = Strategy(name)
	return nil
}

const (
	// compactDirectStates is the size up to which code is smaller than tables.
	compactDirectStates = 30
	// autoDirectStates keeps the Go compiler under a second or so.
	autoDirectStates = 500
	// maxDirectStates is where the Go compiler starts to need minutes. States beyond it stay in the table.
	maxDirectStates = 4000
	// smallTableEntries is the size up to which a flat table is not worth packing.
	smallTableEntries = 8192
)

// A Plan says what to print for a lexer.
type Plan struct {
	*lower.Lexer
	// Requested is what the user asked for, and Strategy what that came to.
	Requested, Strategy Strategy
	// Layout is that of the transition table: Table, Comb, Bitmap or overlay. Direct code has one
	// too, for going back to an earlier match, for lookahead, and for the states that are not code.
	Layout Strategy
	Arrays []gocode.Array
	Code   *Code  // nil if no state is code
	Lanes  *Lanes // nil if long inputs are scanned like short ones
}

// New plans the lexer x.
func New(x *lower.Lexer, strategy Strategy) *Plan {
	p := &Plan{Lexer: x, Requested: strategy, Strategy: strategy, Layout: strategy}
	d := x.DFA
	switch {
	case strategy == Auto:
		if !x.HasAfter() && x.Grammar.Indentation == nil {
			p.Lanes = newLanes(x)
		}
		p.useCode(autoDirectStates)
	case strategy == Direct, strategy == Compact && d.NumStates()-1 <= compactDirectStates:
		p.useCode(maxDirectStates)
	case strategy == Compact:
		comb, bitmap := New(x, Comb), New(x, Bitmap)
		comb.Requested, bitmap.Requested = Compact, Compact
		if bitmap.TableBytes() < comb.TableBytes() {
			return bitmap
		}
		return comb
	}
	p.addArrays()
	return p
}

func (p *Plan) useCode(states int) {
	p.Strategy, p.Layout = Direct, overlay
	if p.DFA.NumStates()*p.DFA.NumClasses() <= smallTableEntries {
		p.Layout = Table
	}
	p.Code = newCode(p.Lexer, states)
}

// TakesInvalid reports whether any token can hold an invalid byte.
func (p *Plan) TakesInvalid() bool { return takesInvalid(p.Lexer) }

// Overruns reports whether the lexer needs to remember dead ends.
func (p *Plan) Overruns() bool { return overruns(p.Lexer) }

// Starts returns the start state of each mode.
func (p *Plan) Starts() []automata.State { return modeStarts(p.Lexer) }

func modeStarts(x *lower.Lexer) []automata.State {
	starts := make([]automata.State, len(x.Grammar.Modes))
	for mode := range starts {
		starts[mode] = x.DFA.Start(mode)
	}
	return starts
}
