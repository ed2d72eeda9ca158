package llk

import (
	"encoding/binary"
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/parser/ebnf"
	"github.com/prattail/rules_prattail/generator/internal/parser/kindset"
)

// An ordered choice loses only speed if the analysis gives up on it, so it gets little work.
const (
	// stepWork is for finding what can read a choice's first token, and then again for each such token,
	// so that a hard one does not starve the others. Past choiceWork or totalWork, a step gets lastStepWork.
	stepWork     = 30_000
	lastStepWork = 1500
	choiceWork   = 3 * stepWork
	totalWork    = 10 * maxWork
	// maxOpenDepth is how deep a tree goes if it cannot settle its choice. Few inputs would gain from more.
	maxOpenDepth = 3
)

// A predictor builds decision trees.
type predictor struct {
	*Graph
	stacks      map[place]*stateList
	trees       map[string]*Tree
	work, limit int

	// The rest is about the choice at hand.
	ordered      bool
	alternatives int
	choiceStart  int // the work before it
	// greedyParts has those that the choice reads if it can, and so never leaves to an outer choice.
	greedyParts []*model.Node
	// usedOrder is set once a configuration has been dropped for one that comes first.
	usedOrder bool
}

func newPredictor(g *Graph, limit int) *predictor {
	g.computeSets()
	return &predictor{Graph: g, stacks: map[place]*stateList{}, trees: map[string]*Tree{}, limit: limit}
}

func (p *predictor) isSpent() bool { return p.work > p.limit || len(p.trees) > maxTrees }

// predictAll fills in the decisions of a, for the ordered rules or for the others.
// It returns a conflict for each choice that has none.
func (p *predictor) predictAll(a *Analysis, ordered bool) (conflicts []*conflict) {
	p.ordered = ordered
	if !ordered {
		a.K, a.Decisions = 1, map[int]*Decision{}
	}
	for i, at := range p.States {
		if at.Code != Choose || p.Rules[at.Rule].Ordered != ordered {
			continue
		}
		if ordered {
			clear(p.trees) // how far a tree goes depends on the work that was left
			p.choiceStart = p.work
			p.allowStep()
		}
		d, c := p.decision(&at)
		if c == nil {
			a.K, a.Decisions[i] = max(a.K, d.Depth), d
			continue
		}
		c.graph, c.at = p.Graph, at
		conflicts = append(conflicts, c)
		if c.cause == tooManyPrefixes {
			break
		}
	}
	return conflicts
}

func (p *predictor) allowStep() {
	p.limit = p.work + stepWork
	if p.work > min(totalWork, p.choiceStart+choiceWork) {
		p.limit = p.work + lastStepWork
	}
}

func (p *predictor) decision(at *State) (*Decision, *conflict) {
	alternatives := at.Node.Alternatives()
	p.alternatives, p.greedyParts, p.usedOrder = len(alternatives), greedyPartsOf(at.Node), false
	var configs []config
	for i, next := range at.Next {
		configs = append(configs, config{place: place{state: next}, alternative: i})
	}
	tree, c := p.tree(configs, nil)
	if c != nil {
		return nil, c
	}
	d := &Decision{Tree: tree, Default: Unsettled, needsOrder: p.usedOrder || tree.open}
	// Where no alternative reads the token itself, the first that can be empty is right.
	firsts, empties, all := make([]kindset.Set, len(alternatives)), make([]kindset.Set, len(alternatives)), p.Alphabet.NewSet()
	for i, n := range alternatives {
		firsts[i], empties[i] = p.setsOf(n)
		all.AddAll(firsts[i])
	}
	for i := range tree.Branches {
		b := &tree.Branches[i]
		b.Kinds, b.ByFollow = b.Kinds.And(all), false
		if b.Next == nil && b.Alternative != Unsettled {
			b.Kinds = b.Kinds.And(firsts[b.Alternative])
		}
	}
	settled := p.Alphabet.NewSet()
	for _, b := range tree.Branches {
		settled.AddAll(b.Kinds)
	}
	for i, empty := range empties {
		if empty.Len() == p.Alphabet.Size {
			d.Default = i
			break
		}
		tree.Branches = append(tree.Branches, Branch{Kinds: empty.Without(settled), Alternative: i, IsDefault: true})
		settled.AddAll(empty)
	}
	tree.Branches = slices.DeleteFunc(tree.Branches, func(b Branch) bool { return b.Kinds.IsEmpty() })
	return d, nil
}

// loopsOverOperators reports whether n is the loop of a rule with operators.
func (g *Graph) loopsOverOperators(n *ebnf.Node) bool {
	if n.Op != model.Star {
		return false
	}
	if n = n.Args[0]; n.Op == model.Choice {
		n = n.Args[0]
	}
	return n.Op == model.Call && g.Rules[n.Rule].Operator != nil
}

// greedyPartsOf returns the parts that n prefers to going on.
func greedyPartsOf(n *ebnf.Node) (parts []*model.Node) {
	if n.Op == model.Choice || n.Lazy {
		return nil
	}
	bodies := n.Args
	if bodies[0].Op == model.Choice && bodies[0].GreedyPart == nil {
		bodies = bodies[0].Args // operators
	}
	for _, body := range bodies {
		if body.GreedyPart != nil {
			parts = append(parts, body.GreedyPart)
		}
	}
	return parts
}

// tree returns the tree that tells the alternatives of configs apart, after they have all read prefix.
func (p *predictor) tree(configs []config, prefix []int) (*Tree, *conflict) {
	tree := &Tree{Depth: 1, taken: kindset.New(p.alternatives)}
	open, canEnd := p.addLeaves(tree, configs, prefix)
	remaining := open
	for kinds, next := range p.successors(configs, open, len(prefix) == 0) {
		if p.isSpent() || tree.open && len(prefix) >= maxOpenDepth {
			break
		}
		remaining = remaining.Without(kinds)
		if c := p.addBranch(tree, kinds, next, append(prefix, kinds.Min()), canEnd); c != nil {
			return nil, c
		}
		if p.ordered && len(prefix) == 0 && p.work < 2*totalWork {
			p.allowStep()
		}
	}
	if remaining.IsEmpty() {
		return tree, nil
	} else if !p.ordered {
		return nil, &conflict{cause: tooManyPrefixes}
	}
	tree.leaveOpen(remaining, configs)
	return tree, nil
}

// addBranch adds the branch for configs, which have read prefix. Its last token stands for any of kinds.
func (p *predictor) addBranch(tree *Tree, kinds kindset.Set, configs []config, prefix []int, canEnd kindset.Set) *conflict {
	if p.ordered {
		configs = p.pruneSubsumed(configs)
	}
	if len(configs) == 0 {
		return nil
	}
	if alternative := configs[0].alternative; alternative == configs[len(configs)-1].alternative {
		within := slices.ContainsFunc(configs, func(t config) bool { return t.exits == nil })
		tree.addLeaf(kinds, alternative, within, canEnd)
		return nil
	}
	next, c := p.subtree(configs, prefix)
	switch {
	case c != nil && !p.ordered:
		return c
	case c != nil || next.open && (len(prefix) >= maxOpenDepth || !slices.ContainsFunc(next.Branches, Branch.isUseful)):
		tree.leaveOpen(kinds, configs)
	default:
		tree.add(Branch{Kinds: kinds, Next: next})
		tree.Depth = max(tree.Depth, 1+next.Depth)
		tree.open = tree.open || next.open
		tree.taken.AddAll(next.taken)
	}
	return nil
}

func (b Branch) isUseful() bool { return b.Next != nil || b.Alternative != Unsettled }

// add adds b, or gives its kinds to a branch that has the same outcome.
func (t *Tree) add(b Branch) {
	for i, other := range t.Branches {
		if other.Next == b.Next && other.Alternative == b.Alternative && other.ByFollow == b.ByFollow {
			t.Branches[i].Kinds.AddAll(b.Kinds)
			return
		}
	}
	b.Kinds = slices.Clone(b.Kinds)
	t.Branches = append(t.Branches, b)
}

// addLeaf adds kinds that only one alternative can read: within its rule, or else after it. In the
// second case the parser must make sure that they fit the callers. That is quick only if the tokens
// before were all within the rule, which canEnd tells for each alternative.
func (t *Tree) addLeaf(kinds kindset.Set, alternative int, within bool, canEnd kindset.Set) {
	if kinds.IsEmpty() {
		return
	}
	t.taken.Add(alternative)
	if !within && !canEnd.Has(alternative) {
		t.add(Branch{Kinds: kinds, Alternative: Unsettled})
		return
	}
	t.add(Branch{Kinds: kinds, Alternative: alternative, ByFollow: !within})
}

// leaveOpen gives up on telling the alternatives of configs apart, on the given kinds.
func (t *Tree) leaveOpen(kinds kindset.Set, configs []config) {
	t.add(Branch{Kinds: kinds, Alternative: Unsettled})
	t.open = true
	for _, config := range configs {
		t.taken.Add(config.alternative)
	}
}

// subtree is like tree for configs that may have come to a conflict, or to a tree that is known.
func (p *predictor) subtree(configs []config, prefix []int) (*Tree, *conflict) {
	key := p.keyOf(configs, prefix)
	if tree := p.trees[key]; tree != nil {
		return tree, nil
	}
	if c := findConflict(configs, prefix); c != nil {
		return nil, c
	}
	tree, c := p.tree(configs, prefix)
	if c == nil {
		p.trees[key] = tree
	}
	return tree, c
}

func (p *predictor) keyOf(configs []config, prefix []int) string {
	key := []byte{byte(len(prefix))}
	for _, kind := range prefix[max(0, len(prefix)-2):] {
		// Only EOF and the kinds in sequences limit what can come after them. All others are alike.
		if p.Alphabet.KindOf(kind) != model.KindEOF && !p.Alphabet.IsInSequence(kind) {
			kind = model.KindError
		}
		key = binary.AppendUvarint(key, uint64(kind))
	}
	key = binary.AppendUvarint(key, uint64(p.alternatives))
	for _, t := range configs {
		for _, n := range [...]int{t.alternative, t.state, t.stack.number(), t.exitMark()} {
			key = binary.AppendUvarint(key, uint64(n))
		}
	}
	return string(key)
}

// addLeaves adds branches for the kinds that only one alternative can read next. It returns
// those that several can, and the alternatives with which the rule of the choice can end here.
func (p *predictor) addLeaves(tree *Tree, configs []config, prefix []int) (open, canEnd kindset.Set) {
	type leaf struct {
		alternative int
		within, all kindset.Set
	}
	var leaves []leaf
	seen, possible := p.Alphabet.NewSet(), p.Alphabet.After(prefix)
	open, canEnd = p.Alphabet.NewSet(), kindset.New(p.alternatives)
	for len(configs) > 0 {
		l := leaf{configs[0].alternative, p.Alphabet.NewSet(), p.Alphabet.NewSet()}
		for ; len(configs) > 0 && configs[0].alternative == l.alternative; configs = configs[1:] {
			if p.addNext(configs[0], l.within, l.all) && configs[0].exits == nil {
				canEnd.Add(l.alternative)
			}
		}
		l.all.AddAll(l.within)
		if possible != nil {
			l.all = l.all.And(possible)
		}
		open.AddAll(seen.And(l.all))
		seen.AddAll(l.all)
		leaves = append(leaves, l)
	}
	for _, l := range leaves {
		own := l.all.Without(open)
		tree.addLeaf(own.And(l.within), l.alternative, true, canEnd)
		tree.addLeaf(own.Without(l.within), l.alternative, false, canEnd)
	}
	// KindError stands for parts that have been reported.
	return open.Without(p.Alphabet.NewSet(model.KindError)), canEnd
}

// addNext adds the kinds that t can read next, within the rule of the choice or beyond it.
// It reports whether t can come to the end of its outermost rule first.
func (p *predictor) addNext(t config, within, beyond kindset.Set) bool {
	if t.exits != nil {
		within = beyond
	}
	var passing kindset.Set // the kinds that the tests so far let through, or nil for all
	for at := t.place; ; at = at.caller() {
		p.work += 1 + len(within)/16
		within.Absorb(p.First[at.state], passing)
		if !p.CanEnd(at.state) {
			return false
		}
		if p.Tested[at.state] {
			ends := p.Alphabet.NewSet()
			ends.Absorb(p.Ends[at.state], passing)
			passing = ends
		}
		if at.stack == nil {
			beyond.Absorb(p.Follow[p.States[at.state].Rule], passing)
			return true
		}
	}
}
