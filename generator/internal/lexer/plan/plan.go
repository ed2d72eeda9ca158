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
	Vector  Strategy = "vector"
)

// The formats of large tables where the user has not asked for one.
const (
	Overlay Strategy = "overlay"
	Runs    Strategy = "runs"
)

// Strategies lists what a user can ask for.
var Strategies = []Strategy{Auto, Direct, Table, Comb, Bitmap, Compact, Vector}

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
	// autoWholeStates is the size up to which the states within characters beyond ASCII are code too.
	autoWholeStates = 150
	// maxDirectStates is where the Go compiler starts to need minutes. States beyond it stay in the table.
	maxDirectStates = 4000
	// smallTableEntries is the size up to which a flat table is not worth packing.
	smallTableEntries = 8192
)

// A Plan says what to print for a lexer.
type Plan struct {
	*lower.Lexer
	// Scanner is the lexer that is printed: the same one, or the one without keywords.
	Scanner *lower.Lexer
	// Requested is what the user asked for, and Strategy what that came to.
	Requested, Strategy Strategy
	// Format is that of the transition table: Table, Comb, Bitmap, Overlay or Runs. Direct code has one
	// too, for going back to an earlier match, for lookahead, and for the states that are not code.
	Format       Strategy
	Arrays       []gocode.Array
	Code         *Code         // nil if no state is code
	Lanes        *Lanes        // nil if long inputs are scanned like short ones
	KeywordTable *KeywordTable // nil if the keywords are in the automaton
}

// New plans the lexer x.
func New(x *lower.Lexer, strategy Strategy) *Plan {
	p := &Plan{Lexer: x, Scanner: x, Requested: strategy, Strategy: strategy, Format: strategy}
	switch {
	case len(x.Grammar.Tokens) == 0: // They all come from the user's own source, so there are no states to write as code.
		p.Strategy, p.Format = Table, Table
	case strategy == Auto, strategy == Vector:
		p.planAuto(strategy == Vector || suitsLanes(x))
	case strategy == Direct, strategy == Compact && x.DFA.NumStates()-1 <= compactDirectStates:
		p.useCode(newCode(x, maxDirectStates, maxDirectStates, false))
	case strategy == Compact:
		p.Format = smallestFormat(x.DFA, Comb, Bitmap)
		p.Strategy = p.Format
	}
	p.addArrays()
	return p
}

// NewWithLanes is like New for Auto, but gives lanes to any grammar, and uses them on any input. It is for tests.
func NewWithLanes(x *lower.Lexer, strategy Strategy, backOffStep int) *Plan {
	p := &Plan{Lexer: x, Requested: strategy}
	p.planAuto(true)
	p.Lanes.MinInput, p.Lanes.WarmUp, p.Lanes.BackOffStep = 0, 0, backOffStep
	p.addArrays()
	return p
}

func (p *Plan) planAuto(lanes bool) {
	p.Scanner = p.Lexer
	if x := p.WithoutKeywords(); x.Keywords != nil && len(x.Keywords.Words) <= maxKeywords {
		p.Scanner, p.KeywordTable = x, newKeywordTable(x.Keywords)
	}
	// Where lanes do most of the work, the code is for short inputs, and its size matters more.
	shallow := suitsLanes(p.Lexer)
	p.useCode(newCode(p.Scanner, autoDirectStates, autoWholeStates, shallow))
	if p.Format == Overlay {
		p.Format = smallestFormat(p.Scanner.DFA, Overlay, Runs)
	}
	if shallow {
		p.Code.simplifyShortLoops()
	}
	if lanes {
		p.Lanes = newLanes(p.Scanner)
	}
	if p.Requested == Vector {
		p.Strategy = Vector
	}
}

func (p *Plan) useCode(code *Code) {
	p.Strategy, p.Format, p.Code = Direct, Overlay, code
	if d := p.Scanner.DFA; d.NumStates()*d.NumClasses() <= smallTableEntries {
		p.Format = Table
	}
}

// TakesInvalid reports whether any token can hold an invalid byte.
func (p *Plan) TakesInvalid() bool { return takesInvalid(p.Scanner) }

// Overruns reports whether the lexer needs to remember dead ends.
func (p *Plan) Overruns() bool { return overruns(p.Scanner) }

// Starts returns the start state of each mode.
func (p *Plan) Starts() []automata.State { return modeStarts(p.Scanner) }

func modeStarts(x *lower.Lexer) []automata.State {
	starts := make([]automata.State, len(x.Grammar.Modes))
	for mode := range starts {
		starts[mode] = x.DFA.Start(mode)
	}
	return starts
}
