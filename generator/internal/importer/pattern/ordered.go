package pattern

import (
	"encoding/binary"
	"slices"

	"github.com/prattail/rules_prattail/internal/ucd"
)

// ANTLR runs a rule as an ordered list of paths. A greedy loop puts going round before leaving, and a
// non-greedy one after. Once a path reaches the end of the rule, each later path that has been through a
// non-greedy decision dies; earlier paths go on, and may give a longer match. So on "a\"b", the rule
//
//	'"' ('\\"' | .)*? '"'
//
// first accepts "a\" and then, by the earlier path that took \" as an escape, the whole.
// The texts at which some path is at the end form a regular language: subset construction over
// ordered lists gives its automaton. The weakness is that lists are more numerous than sets.

// The bounds for one rule. Real ones take a few dozen states.
const (
	maxOrderedSize   = 20_000
	maxOrderedStates = 2_000
)

// A step is a state of the ordered NFA.
type step struct {
	set   ucd.Set // if it reads a character
	atEOF bool    // if it reads EOF
	next  []int   // where reading leads; or else the choices, best first
	lazy  bool
}

// ruleEnd is the step that accepts.
const ruleEnd = 0

type orderedNFA struct{ steps []step }

func (m *orderedNFA) add(s step) int {
	m.steps = append(m.steps, s)
	return len(m.steps) - 1
}

// compile returns a step from which reading n leads to next.
func (m *orderedNFA) compile(n *Node, next int) int {
	if set, ok := n.AsSet(); ok {
		return m.add(step{set: set, next: []int{next}})
	}
	switch n.Op {
	case Literal:
		for _, r := range slices.Backward([]rune(n.Text)) {
			next = m.add(step{set: n.letter(r), next: []int{next}})
		}
		return next
	case Ref:
		return m.compile(n.Def.Body, next)
	case EOF:
		return m.add(step{atEOF: true, next: []int{next}})
	case Sequence:
		for _, arg := range slices.Backward(n.Args) {
			next = m.compile(arg, next)
		}
		return next
	case Choice:
		var choices []int
		for _, arg := range n.Args {
			choices = append(choices, m.compile(arg, next))
		}
		return m.add(step{next: choices})
	}
	return m.compileRepeat(n, next)
}

func (m *orderedNFA) compileRepeat(n *Node, next int) int {
	decision := m.add(step{lazy: n.Lazy})
	afterBody := decision
	if n.Op == Optional {
		afterBody = next
	}
	body := m.compile(n.Args[0], afterBody)
	m.steps[decision].next = []int{body, next}
	if n.Lazy {
		slices.Reverse(m.steps[decision].next)
	}
	if n.Op == Plus {
		return body
	}
	return decision
}

// A path is at a step, and knows whether it has been through a non-greedy decision.
type path struct {
	step int
	lazy bool
}

// A frontier is the paths that are alive after some text, best first.
type frontier struct {
	paths   []path
	accepts bool
	atEOF   bool // EOF has been read, and can be again
	seen    map[path]bool
}

func (m *orderedNFA) follow(f *frontier, p path) {
	s := &m.steps[p.step]
	if p.lazy = p.lazy || s.lazy; f.seen[p] || p.lazy && f.accepts {
		return
	}
	f.seen[p] = true
	switch {
	case p.step == ruleEnd:
		f.accepts = true
	case s.set != nil || s.atEOF && !f.atEOF:
		f.paths = append(f.paths, p)
	default:
		for _, next := range s.next {
			m.follow(f, path{next, p.lazy})
		}
	}
}

// endOfInput is the character that stands for EOF.
const endOfInput = -1

func (m *orderedNFA) read(from []path, r rune) *frontier {
	f := &frontier{atEOF: r == endOfInput, seen: map[path]bool{}}
	for _, p := range from {
		if s := &m.steps[p.step]; s.atEOF && f.atEOF || s.set.Contains(r) {
			m.follow(f, path{s.next[0], p.lazy})
		}
	}
	if f.atEOF {
		f.paths = nil
	}
	return f
}

func (f *frontier) key() string {
	key := []byte{byte(bit(f.accepts))}
	for _, p := range f.paths {
		key = binary.AppendUvarint(key, uint64(2*p.step+bit(p.lazy)))
	}
	return string(key)
}

func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}

// antlrAutomaton returns the automaton of the texts that ANTLR accepts for n, or nil if that is too much work.
func (t *Translator) antlrAutomaton(n *Node) *automaton {
	if f := n.facts(); f.foreign || f.size > maxOrderedSize || !t.spend(f.size) {
		return nil
	}
	m := &orderedNFA{steps: []step{ruleEnd: {}}}
	start := &frontier{seen: map[path]bool{}}
	m.follow(start, path{step: m.compile(n, ruleEnd)})
	a := &automaton{}
	if !t.findClasses(a, m.steps) {
		return nil
	}

	var frontiers [][]path
	states := map[string]int{}
	stateOf := func(f *frontier) int {
		key := f.key()
		if _, found := states[key]; !found {
			states[key] = len(frontiers)
			frontiers, a.accepts = append(frontiers, f.paths), append(a.accepts, f.accepts)
		}
		return states[key]
	}
	stateOf(&frontier{}) // dead
	a.start = stateOf(start)
	for s := 0; s < len(frontiers); s++ {
		var row []int
		for _, r := range a.samples {
			f := m.read(frontiers[s], r)
			if row = append(row, stateOf(f)); len(frontiers) > maxOrderedStates || !t.spend(1+len(frontiers[s])+len(f.seen)) {
				return nil
			}
		}
		a.next = append(a.next, row)
	}
	return a
}

// findClasses divides the characters into classes that no step tells apart.
func (t *Translator) findClasses(a *automaton, steps []step) (ok bool) {
	classes := []ucd.Set{surrogates.Complement()}
	for _, s := range steps {
		for i := 0; s.set != nil && i < len(classes); i++ {
			if !t.spend(len(classes[i]) + len(s.set)) {
				return false
			}
			if outside := classes[i].Minus(s.set); len(outside) > 0 && !slices.Equal(outside, classes[i]) {
				classes = append(classes, classes[i].Minus(outside))
				classes[i] = outside
			}
		}
	}
	for _, class := range classes {
		a.samples = append(a.samples, class[0].Lo)
	}
	a.classes, a.samples = classes, append(a.samples, endOfInput)
	return true
}
