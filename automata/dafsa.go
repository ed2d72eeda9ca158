package automata

import (
	"encoding/binary"
	"slices"
)

// The literals of one start share a DAFSA, built by Daciuk's construction for
// sorted words: once a word is added, the part of the word before it that the
// two do not share can never change, so it is merged with any equal part that
// is already registered. With a rule for each literal nothing merges, and the
// result is a trie. With one rule for "tap" and "top" it is
//
//	0 --t--> 1 --a,o--> 2 --p--> 3
//
// Either way a start state's closure holds one state for all its keywords.

// A keyword is one spelling of a rule.
type keyword struct {
	word []letter
	rule int32
}

// appendKeywords appends the spellings of e, if e is only literals and choices among them.
func (b *nfaBuilder) appendKeywords(words []keyword, e *Expr) (_ []keyword, ok bool) {
	if !b.spend(1 + len(e.word)) {
		return nil, false
	}
	switch e.op {
	case opWord:
		return append(words, keyword{e.word, b.owner}), true
	case opAlt:
		for _, choice := range e.args {
			if words, ok = b.appendKeywords(words, choice); !ok {
				return nil, false
			}
		}
		return words, true
	}
	return nil, false
}

// An openNode lies on the path of the latest word, and may still get arcs.
type openNode struct {
	rules []int32
	arcs  []arc
}

type arc struct {
	on letter
	to int32
}

type dafsaBuilder struct {
	*nfaBuilder
	register map[string]int32
	path     []openNode // path[i] is reached by word[:i]
	word     []letter
}

// compileKeywords returns the root of the DAFSA of words.
func (b *nfaBuilder) compileKeywords(words []keyword) int32 {
	slices.SortStableFunc(words, func(x, y keyword) int { return slices.Compare(x.word, y.word) })
	d := dafsaBuilder{nfaBuilder: b, register: map[string]int32{}, path: []openNode{{}}}
	for _, w := range words {
		shared := 0
		for shared < len(d.word) && d.word[shared] == w.word[shared] {
			shared++
		}
		d.closeBeyond(shared)
		d.word, b.owner = w.word, w.rule
		d.path = append(d.path, make([]openNode, len(w.word)-shared)...)
		end := &d.path[len(w.word)]
		end.rules = append(end.rules, w.rule)
	}
	d.closeBeyond(0)
	return d.close(d.path[0])
}

// closeBeyond closes the nodes of the path that are more than depth letters in.
func (d *dafsaBuilder) closeBeyond(depth int) {
	for i := len(d.path) - 1; i > depth && d.err == nil; i-- {
		d.path[i-1].arcs = append(d.path[i-1].arcs, arc{d.word[i-1], d.close(d.path[i])})
	}
	d.path = d.path[:depth+1]
}

// close returns the NFA state for node: a registered one that equals it, or a new one.
func (d *dafsaBuilder) close(node openNode) int32 {
	rules := slices.Compact(node.rules)
	key := binary.AppendUvarint(nil, uint64(len(rules)))
	key = appendInts(key, rules)
	for _, a := range node.arcs {
		key = appendInts(key, []int32{int32(a.on), a.to})
	}
	if s, found := d.register[string(key)]; found {
		return s
	}
	var edges []edge
	for _, a := range node.arcs {
		edges = append(edges, d.letterEdges(a.on, a.to)...)
	}
	s := d.newState(edges...)
	for i, rule := range rules {
		if i == 0 {
			d.states[s].accepts = rule
		} else {
			other := d.acceptingState(rule)
			d.states[s].epsilons = append(d.states[s].epsilons, other)
		}
	}
	d.register[string(key)] = s
	return s
}

// appendInts appends values to a map key.
func appendInts[T ~int | ~int32](key []byte, values []T) []byte {
	for _, v := range values {
		key = binary.AppendVarint(key, int64(v))
	}
	return key
}
