package llk

import (
	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/parser/alphabet"
	"github.com/prattail/rules_prattail/generator/internal/parser/ebnf"
	"github.com/prattail/rules_prattail/generator/internal/parser/kindset"
)

// A Graph has a state for each place in the rules that a parser can be in, as ANTLR's ATN does. Each state has one op.
type Graph struct {
	Rules  []*ebnf.Rule
	States []State
	Starts []int // by rule

	// Shortest and First are by state, and about the rest of its rule:
	// the fewest tokens that complete it, and its FIRST set.
	Shortest []int
	First    []kindset.Set
	// Ends has, for each state, the kinds before which its rule can end without reading. That is all of them or none,
	// unless Tested is set for the state: then there is a test on some path from it that ends the rule without reading.
	Ends   []kindset.Set
	Tested []bool
	Follow []kindset.Set // by rule

	Alphabet *alphabet.Alphabet
	calls    [][]int // by rule: the states that call it
}

// A Code says what a State does. The first six steer the parser, and are all that the analysis, the plan
// and a parser's look-ahead know. The rest are actions, which those pass over: only the parser's machine runs them.
type Code int

// The codes.
const (
	End        Code = iota // stay at the end of the input
	Expect                 // read a token of Node.Kinds
	Call                   // run Node.Rule, and then go on
	Return                 // from a rule
	Choose                 // one of Next
	Test                   // go on only if the next token is in Node.Kinds
	Emit                   // give Event
	CheckChain             // report an operator that directly follows one of the same nonassoc level, Arg
	EndChain               // note where an operation of that level ends
)

// String returns the name of the constant.
func (c Code) String() string {
	return [...]string{"End", "Expect", "Call", "Return", "Choose", "Test", "Emit", "CheckChain", "EndChain"}[c]
}

// IsAction reports whether an op of this code has no say in which input is valid.
func (c Code) IsAction() bool { return c == Emit || c == CheckChain || c == EndChain }

// An Event is what an Emit tells of its Arg.
type Event int

// The events, numbered as generated parsers number them. Only trees see the last two.
const (
	Enter Event = 1 // a rule
	Exit  Event = 2
	Token Event = 3 // given by Expect
	Wrap  Event = 5 // Enter, around the node before
	Label Event = 6 // of the rule that is entered next
	Name  Event = 7 // of the alternative that the open rule has taken
)

// String returns the name of the constant.
func (e Event) String() string {
	return [...]string{Enter: "Enter", Exit: "Exit", Token: "Token", Wrap: "Wrap", Label: "Label", Name: "Name"}[e]
}

// A State is a place in a rule.
type State struct {
	Code Code
	Rule int // that it is in
	Node *ebnf.Node
	// Next has the states after it: one for each of Node.Alternatives in a Choose, none in a Return, and else one.
	Next  []int
	Event Event
	Arg   int
	// Label is that of the token of an Expect, of the node that a Wrap goes around, or of a Label.
	Label int
}

// EndOfInput is the state after an entry rule. Like the lexer, it gives EOF for ever.
const EndOfInput = 0

func newGraph(rules []*ebnf.Rule, variants *alphabet.Alphabet) *Graph {
	g := &Graph{Rules: rules, Alphabet: variants, calls: make([][]int, len(rules))}
	g.States = []State{{Code: End, Node: &ebnf.Node{Kinds: variants.Fitting(model.KindEOF), Named: []int{model.KindEOF}}, Next: []int{EndOfInput}}}
	for i, rule := range rules {
		g.Starts = append(g.Starts, len(g.States))
		(&linker{Graph: g, rule: i}).linkRule(rule)
	}
	g.Shortest = g.shortestCompletions(oneEach)
	return g
}

func isTooLarge(states int, variants *alphabet.Alphabet) bool {
	return states > maxStates || states*len(variants.NewSet()) > maxSetWords
}

// CanEnd reports whether the rule of a state can end before it reads another token, if its tests hold.
func (g *Graph) CanEnd(state int) bool { return g.Shortest[state] == 0 }

func (p *State) reads() bool { return p.Code == Expect || p.Code == End }

// A linker adds the states of one rule, in source order.
type linker struct {
	*Graph
	rule int
	// dangling holds the edges that lead to whatever is added next.
	dangling []*int
}

// add appends p with the given number of edges, all dangling.
func (l *linker) add(p State, edges int) {
	l.tie(len(l.States))
	p.Rule, p.Next = l.rule, make([]int, edges)
	for i := range p.Next {
		l.dangling = append(l.dangling, &p.Next[i])
	}
	l.States = append(l.States, p)
}

func (l *linker) tie(state int) {
	for _, edge := range l.dangling {
		*edge = state
	}
	l.dangling = nil
}

// act adds an action, unless its argument is 0.
func (l *linker) act(code Code, event Event, arg int) {
	if arg != 0 {
		l.add(State{Code: code, Event: event, Arg: arg}, 1)
	}
}

func (l *linker) linkRule(rule *ebnf.Rule) {
	number := rule.Origin + 1
	switch op := rule.Operator; {
	case op != nil:
		l.act(CheckChain, 0, op.Chain)
		l.act(Emit, Exit, number)
		l.add(State{Code: Emit, Event: Wrap, Arg: number, Label: op.Label}, 1)
		l.act(Emit, Name, op.Name)
		l.link(rule.Body)
		l.act(EndChain, 0, op.Chain)
	case rule.Fragment:
		l.link(rule.Body)
	default:
		l.act(Emit, Enter, number)
		l.link(rule.Body)
		l.act(Emit, Exit, number)
	}
	l.add(State{Code: Return}, 0)
}

func (l *linker) link(n *ebnf.Node) {
	l.act(Emit, Name, n.Name)
	if n.Op == model.Call && n.Label != 0 {
		l.add(State{Code: Emit, Event: Label, Label: n.Label}, 1)
	}
	switch first := len(l.States); n.Op {
	case model.Terminal:
		l.add(State{Code: Expect, Node: n, Label: n.Label}, 1)
	case model.Test:
		l.add(State{Code: Test, Node: n}, 1)
	case model.Call:
		l.calls[n.Rule] = append(l.calls[n.Rule], first)
		l.add(State{Code: Call, Node: n}, 1)
	case model.Sequence:
		for _, arg := range n.Args {
			l.link(arg)
		}
	case model.Plus:
		l.link(n.Args[0])
		l.linkChoice(n, func(*ebnf.Node) { l.tie(first) })
	case model.Star:
		l.linkChoice(n, func(body *ebnf.Node) {
			l.link(body)
			l.tie(first)
		})
	default:
		l.linkChoice(n, l.link)
	}
}

// linkChoice adds the Choose of n, and calls linkBody with the edge to each body dangling.
func (l *linker) linkChoice(n *ebnf.Node, linkBody func(*ebnf.Node)) {
	alternatives := n.Alternatives()
	l.add(State{Code: Choose, Node: n}, len(alternatives))
	edges := l.dangling
	var after []*int
	for i, body := range alternatives {
		l.dangling = []*int{edges[i]}
		if body != nil {
			linkBody(body)
		}
		after = append(after, l.dangling...)
	}
	l.dangling = after
}
