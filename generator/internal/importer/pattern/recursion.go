package pattern

import (
	"maps"
	"slices"

	"github.com/prattail/rules_prattail/automata"
)

// MaxDepth bounds rules within rules, and so the recursion here and in the checker.
const MaxDepth = 100

// A Recursion says what became of a rule that refers to itself.
type Recursion struct {
	// Depth is how many levels of it are written out.
	Depth int
	// Open and Close are set if it is a balanced pair, which nested can match at any depth.
	Open, Close *Node
	// Lenient is set for a pair in which an opener that is never closed passes for plain text.
	Lenient bool
	// LongBracket is set if it is one, which a label can match at any depth.
	LongBracket *LongBracket
}

// RemoveRecursion changes the bodies of defs so that none refers to itself. It returns those for which that
// sets a bound. If rules are nested more than [MaxDepth] deep, it returns one of them as tooDeep instead.
func (t *Translator) RemoveRecursion(defs []*Def) (bounded map[*Def]Recursion, tooDeep *Def) {
	finder := cycleFinder{index: map[*Def]int{}, height: map[*Def]int{}}
	for _, def := range defs {
		if finder.visit(def, 0); finder.tooDeep != nil {
			return nil, finder.tooDeep
		}
	}
	bounded = map[*Def]Recursion{}
	for _, cycle := range finder.cycles {
		var recursion Recursion
		if def := cycle[0]; len(cycle) == 1 {
			if rewriteAsLoop(def) || dropNeedlessRecursion(def) {
				continue
			}
			recursion = t.balancedPair(def)
			recursion.LongBracket = asLongBracket(def)
		}
		if recursion.Lenient {
			recursion.Depth = writeOutPair(cycle[0], recursion.Open, recursion.Close)
		} else {
			recursion.Depth = t.unroll(cycle)
		}
		for _, def := range cycle {
			bounded[def] = recursion
		}
	}
	return bounded, nil
}

// cycleFinder is Tarjan's algorithm. It lists a cycle after all that the cycle refers to.
type cycleFinder struct {
	index   map[*Def]int // from 1
	height  map[*Def]int // once its component is complete
	stack   []*Def
	cycles  [][]*Def
	tooDeep *Def
}

// visit returns the lowest index on the stack that def reaches.
func (f *cycleFinder) visit(def *Def, depth int) (low int) {
	if f.height[def] > 0 || f.tooDeep != nil {
		return len(f.index) + 1
	} else if f.index[def] > 0 {
		return f.index[def]
	} else if depth > MaxDepth {
		f.tooDeep = def
		return 0
	}
	low = len(f.index) + 1
	f.index[def] = low
	bottom, recursive := len(f.stack), false
	f.stack = append(f.stack, def)
	def.Body.Refs(func(other *Def) {
		low, recursive = min(low, f.visit(other, depth+1)), recursive || other == def
	})
	if low == f.index[def] {
		f.complete(slices.Clone(f.stack[bottom:]), recursive)
		f.stack = f.stack[:bottom]
	}
	return low
}

func (f *cycleFinder) complete(component []*Def, recursive bool) {
	height := 0
	for _, def := range component {
		def.Body.Refs(func(other *Def) { height = max(height, f.height[other]) })
	}
	if recursive || len(component) > 1 {
		f.cycles = append(f.cycles, component)
		height += len(component) * unrollDepths[0]
	}
	if height++; height > MaxDepth {
		f.tooDeep = component[0]
	}
	for _, def := range component {
		f.height[def] = height
	}
}

func mentions(n *Node, def *Def) (found bool) {
	n.Refs(func(other *Def) { found = found || other == def })
	return found
}

// rewriteAsLoop turns X = a X | b into a* b.
func rewriteAsLoop(def *Def) (ok bool) {
	isSelf := func(n *Node) bool { return n.Op == Ref && n.Def == def }
	base, loop := splitLast(def.Body, isSelf, func(n *Node) bool { return mentions(n, def) })
	if mentions(base, def) || mentions(loop, def) || base.HasLazy() || loop.HasLazy() {
		return false
	}
	if equal(loop, base) {
		def.Body = Repeat(Plus, loop)
	} else {
		def.Body = Seq(Repeat(Star, loop), base)
	}
	return true
}

// unrollDepths are tried in turn, until the result is practical.
var unrollDepths = []int{8, 4, 2, 1}

const (
	// maxUnrolledSize bounds a pattern that may have to be written out, and maxNamedSize one that stays in fragments.
	maxUnrolledSize = 2_000
	maxNamedSize    = 50_000
)

var unrolledLimits = automata.Limits{NFASize: 500_000, DFAStates: 20_000, Work: 10_000_000}

// isPractical reports whether def has an exact translation, whose automaton is small.
func (t *Translator) isPractical(def *Def) bool {
	if f := def.Body.facts(); f.size > maxNamedSize || f.size > maxUnrolledSize && (f.lazy || f.hasEOF) {
		return false
	}
	translated, exact := t.Def(def)
	if !exact || !t.spend(def.Body.facts().size) {
		return false
	}
	_, err := automata.Compile(unrolledLimits, []automata.Rule{{Pattern: new(Compiler).Expr(translated.Body)}})
	return err == nil
}

// unroll gives each rule of the cycle a copy for each level, and returns the number of levels.
func (t *Translator) unroll(cycle []*Def) (depth int) {
	var top map[*Def]*Def
	for _, depth = range unrollDepths {
		top = copyLevels(cycle, depth)
		if t.isPractical(top[cycle[0]]) {
			break
		}
	}
	// A rule that comes last in the cycle may still match nothing, though one level more would give it its plain form.
	above := copyLevel(cycle, top)
	for _, def := range cycle {
		if def.Body = top[def].Body; def.Body.IsNothing() {
			def.Body = above[def].Body
		}
	}
	return depth
}

func copyLevels(cycle []*Def, depth int) (top map[*Def]*Def) {
	for range depth {
		top = copyLevel(cycle, top)
	}
	return top
}

// copyLevel copies a cycle. References that lead back go to the level below, or nowhere if there is none.
func copyLevel(cycle []*Def, below map[*Def]*Def) map[*Def]*Def {
	level := map[*Def]*Def{}
	maps.Copy(level, below)
	var relink func(n *Node) *Node
	relink = func(n *Node) *Node {
		switch {
		case n.Op != Ref || !slices.Contains(cycle, n.Def):
			return n.mapArgs(relink)
		case level[n.Def] == nil || level[n.Def].Body.IsNothing():
			return Nothing()
		}
		return RefTo(level[n.Def])
	}
	for _, def := range slices.Backward(cycle) {
		copied := def.derive()
		copied.Body = relink(def.Body)
		level[def] = copied
	}
	return level
}
