package pattern

import "slices"

// maxWork bounds the search for exact patterns over a whole grammar to a few seconds.
const maxWork = 10_000_000

// A Translator turns ANTLR's rules into patterns. The zero value is ready to use.
type Translator struct {
	work int
	defs map[*Def]translation
}

type translation struct {
	def   *Def
	exact bool
}

func (t *Translator) spend(work int) (ok bool) {
	t.work = min(t.work+work, maxWork)
	return t.work < maxWork
}

// Def returns the translation of def, which must not be recursive. It is made once.
func (t *Translator) Def(def *Def) (_ *Def, exact bool) {
	result, found := t.defs[def]
	if !found {
		result.def = def.derive()
		result.def.Body, result.exact = t.Translate(def.Body)
		if t.defs == nil {
			t.defs = map[*Def]translation{}
		}
		t.defs[def] = result
	}
	return result.def, result.exact
}

// Translate returns a pattern for the texts that ANTLR accepts for the rule body n.
// If it cannot find one of a readable length, the result is a near one, and exact is false.
func (t *Translator) Translate(n *Node) (_ *Node, exact bool) {
	inPlace := t.inPlace(n)
	if !n.HasLazy() && !n.facts().misplacedEOF {
		return inPlace, true
	}
	a := t.antlrAutomaton(n)
	if a == nil {
		return withEOFLast(inPlace), !n.HasLazy()
	}
	if t.agrees(a, inPlace) {
		return inPlace, true
	}
	if spread := t.spread([]*Node{n}); spread.facts().size <= maxEliminatedSize {
		if candidate := t.inPlace(spread); t.agrees(a, candidate) {
			return candidate, true
		}
	}
	if written := t.pattern(a); written != nil {
		return written, true
	}
	return withEOFLast(inPlace), !n.HasLazy()
}

// inPlace translates each part of n as if the rule ended with it. That keeps the names and the shape.
func (t *Translator) inPlace(n *Node) *Node {
	switch {
	case n.Op == Ref:
		def, _ := t.Def(n.Def)
		return RefTo(def)
	case n.Op == Sequence || n.Lazy:
		return t.sequence(n.items())
	case n.Op == Choice:
		return Alt(n.mapArgs(t.inPlace))
	}
	return n.mapArgs(t.inPlace)
}

func (t *Translator) sequence(items []*Node) *Node {
	var parts []*Node
	for i := 0; i < len(items); i++ {
		if !items[i].Lazy {
			parts = append(parts, t.inPlace(items[i]))
			continue
		}
		// A loop goes with what follows it, up to the next loop.
		end := i + 1
		for end < len(items) && !items[end].Lazy {
			end++
		}
		parts, i = append(parts, t.lazyLoop(items[i], items[i+1:end])), end-1
	}
	return Seq(parts...)
}

// lazyLoop returns the most readable pattern for a non-greedy loop and what follows it.
func (t *Translator) lazyLoop(loop *Node, following []*Node) *Node {
	body, rest := t.inPlace(loop.Args[0]), t.sequence(following)
	if !t.spend(10 * (body.facts().ranges + rest.facts().ranges)) {
		return Seq(Repeat(loop.Op, body), rest)
	}
	candidates := lazyCandidates(loop.Op, body, rest)
	a := t.antlrAutomaton(Seq(loop, Seq(following...)))
	if a == nil {
		return candidates[0]
	}
	for _, candidate := range candidates {
		if t.agrees(a, candidate) {
			return candidate
		}
	}
	if written := t.pattern(a); written != nil {
		return written
	}
	return candidates[0]
}

// spread returns the sequence of items with each non-greedy loop beside all that follows it:
// references to one are expanded, and the rest is copied into each alternative that has one.
func (t *Translator) spread(items []*Node) *Node {
	for i := 0; i < len(items); i++ {
		item := items[i]
		if !item.HasLazy() || item.Lazy || item.Op == Star || item.Op == Plus {
			continue
		}
		if len(items) > maxEliminatedSize || !t.spend(10*len(items)) {
			break
		}
		if item.Op != Ref && item.Op != Sequence {
			return t.spreadChoice(items[:i], item, items[i+1:])
		}
		items, i = slices.Concat(items[:i], item.Resolved().items(), items[i+1:]), i-1
	}
	return joinNeighbours(items)
}

func (t *Translator) spreadChoice(before []*Node, choice *Node, after []*Node) *Node {
	choices := choice.Args
	if choice.Op == Optional {
		choices = []*Node{choice.Args[0], Empty()}
	}
	// An opener reads best beside its closer.
	var opener []*Node
	if all(before, func(n *Node) bool { return n.Op == Literal }) {
		opener, before = before, nil
	}
	var branches []*Node
	for _, branch := range choices {
		items := slices.Concat(opener, branch.items(), after)
		if !t.spend(10 * len(items)) {
			break
		}
		branches = append(branches, t.spread(items))
	}
	return Seq(Seq(before...), Ordered(branches...))
}
