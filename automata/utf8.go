package automata

import (
	"slices"
	"sort"
	"unicode"
	"unicode/utf8"
)

// A class of code points becomes a tree with a level for each byte of the
// encoding. Subtrees that are alike are built once, so the result is the
// smallest deterministic automaton for the class. All of Unicode takes 9 nodes,
// of which these three serve most sequences:
//
//	root --C2-DF------------> a --80-BF--> end
//	root --E1-EC,EE-EF------> b --80-BF--> a
//
// \pL takes about 300, where a path for each of its byte ranges would take thousands.

// utf8Paths lists nodes so that each comes after those it leads to.
// The first is the end of every path, and the last is the root.
type utf8Paths [][]branch

// A branch leads to a node on any byte of set.
type branch struct {
	set byteSet
	to  int32
}

const (
	endNode = 0
	noNode  = -1
)

// encodings gives, for each number of continuation bytes, the lead byte's marker and the code points.
var encodings = []struct {
	marker int
	ranges []Range
}{
	{0x00, []Range{{0, 0x7F}}},
	{0xC0, []Range{{0x80, 0x7FF}}},
	{0xE0, []Range{{0x800, 0xD7FF}, {0xE000, 0xFFFF}}},
	{0xF0, []Range{{0x10000, unicode.MaxRune}}},
}

type utf8Builder struct {
	paths utf8Paths
	nodes map[[64]int32]int32
	full  [utf8.UTFMax]int32 // the node that takes any n continuation bytes, once built
}

func newUTF8Paths(class *Expr) utf8Paths {
	b := utf8Builder{paths: utf8Paths{nil}, nodes: map[[64]int32]int32{}}
	var root [256]int32
	for i := range root {
		root[i] = noNode
	}
	for trailing, encoding := range encodings {
		var members []Range
		for _, bounds := range encoding.ranges {
			members = append(members, clip(class.ranges, bounds)...)
		}
		if class.op == opBytes {
			members = class.ranges
		}
		shift := 6 * trailing
		for _, r := range members {
			for block := r.Lo >> shift; block <= r.Hi>>shift; block++ {
				if lead := encoding.marker | int(block); root[lead] == noNode {
					root[lead] = b.node(members, block<<shift, trailing)
				}
			}
		}
		if class.op == opBytes {
			break
		}
	}
	return append(b.paths, branchesOf(256, func(i int) int32 { return root[i] }, noNode))
}

// node returns the node that reads the last trailing bytes of the members in the block that starts at first.
func (b *utf8Builder) node(members []Range, first rune, trailing int) int32 {
	last := first + 1<<(6*trailing) - 1
	members = members[sort.Search(len(members), func(i int) bool { return members[i].Hi >= first }):]
	if len(members) == 0 || members[0].Lo > last {
		return noNode
	}
	full := members[0].Lo <= first && last <= members[0].Hi
	if trailing == 0 || full && b.full[trailing] != endNode {
		return b.full[trailing]
	}
	var children [64]int32
	for i := range children {
		children[i] = b.node(members, first+rune(i)<<(6*(trailing-1)), trailing-1)
	}
	id, found := b.nodes[children]
	if !found {
		id = int32(len(b.paths))
		b.nodes[children] = id
		b.paths = append(b.paths, branchesOf(0xC0, func(i int) int32 {
			if i < 0x80 {
				return noNode
			}
			return children[i-0x80]
		}, noNode))
	}
	if full {
		b.full[trailing] = id
	}
	return id
}

// branchesOf groups the bytes below limit by their targets, leaving out those whose target is none.
func branchesOf(limit int, target func(int) int32, none int32) []branch {
	var branches []branch
	for i := range limit {
		to := target(i)
		if to == none {
			continue
		}
		at := slices.IndexFunc(branches, func(b branch) bool { return b.to == to })
		if at < 0 {
			at, branches = len(branches), append(branches, branch{to: to})
		}
		branches[at].set.add(byte(i))
	}
	return branches
}
