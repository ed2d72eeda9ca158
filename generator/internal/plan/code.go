package plan

import (
	"slices"

	"github.com/prattail/rules_prattail/automata"
	"github.com/prattail/rules_prattail/generator/internal/lower"
)

const (
	// smallDetour admits the seven states that check UTF-8 in a string or a comment, and not the hundreds of \pL.
	smallDetour = 16
	// maxListedBytes is how many bytes a switch takes for one target before a set test is cheaper.
	maxListedBytes = 4
	// jumpTableEdges is the number of edges from which one indirect jump beats a chain of tests.
	jumpTableEdges = 8
)

// Code is the part of the DFA that is written as a label for each state.
type Code struct {
	Blocks []*Block // in state order
	// HasCold is set if some edge leads to a state that has no block. The table takes over there.
	HasCold bool

	sets [][256]bool
}

// A Block is the code of one state.
type Block struct {
	State   automata.State
	Example string // a shortest input that leads here
	Entered bool   // by an edge from another block
	IsStart bool
	Outcome int

	// The next byte is tried against Loop for as long as it fits, then the Cases, then the Tests.
	Loop  *Edge
	Cases []Edge
	Tests []Edge
}

// An Edge is the bytes that lead to one place.
type Edge struct {
	Bytes []byte
	To    automata.State // Dead if the target has no block
	// Set numbers the set that holds Bytes. It is -1 if they are cases or one range.
	Set int
}

// newCode writes at most limit states as code.
func newCode(x *lower.Lexer, limit int) *Code {
	blocks := chooseBlocks(x, limit)
	c := &Code{}
	for s, b := range blocks {
		if b == nil {
			continue
		}
		c.Blocks = append(c.Blocks, b)
		if b.Outcome = x.Accept[s]; b.Outcome < x.FirstNested {
			c.addEdges(b, x.DFA, blocks)
		}
	}
	return c
}

// chooseBlocks returns a block for each state that is to be code, and nil for the others.
// If not all fit, it takes those nearest to a start by ASCII bytes, and the short detours from them.
func chooseBlocks(x *lower.Lexer, limit int) []*Block {
	d := x.DFA
	blocks := make([]*Block, d.NumStates())
	var chosen []*Block
	for _, start := range modeStarts(x) {
		if blocks[start] == nil {
			blocks[start] = &Block{State: start, IsStart: true}
			chosen = append(chosen, blocks[start])
		}
	}
	// extend adds what the blocks from index first on lead to by bytes up to last.
	extend := func(from *Block, last, limit int) {
		for _, b := range readableBytes {
			to := d.Step(from.State, b)
			if int(b) <= last && to != automata.Dead && blocks[to] == nil && len(chosen) < limit && x.Accept[from.State] < x.FirstNested {
				blocks[to] = &Block{State: to, Example: from.Example + string([]byte{b})}
				chosen = append(chosen, blocks[to])
			}
		}
	}
	lastByte := 0xFF
	if d.NumStates() > limit {
		lastByte = 0x7F
	}
	for i := 0; i < len(chosen); i++ {
		extend(chosen[i], lastByte, limit)
	}
	for _, from := range slices.Clone(chosen) {
		before := len(chosen)
		extend(from, 0xFF, before+smallDetour+1)
		for i := before; i < len(chosen); i++ {
			extend(chosen[i], 0xFF, before+smallDetour+1)
		}
		if len(chosen) > min(before+smallDetour, limit) {
			for _, b := range chosen[before:] {
				blocks[b.State] = nil
			}
			chosen = chosen[:before]
		}
	}
	return blocks
}

// readableBytes has every byte, starting from those that make good examples.
var readableBytes = func() (order []byte) {
	for b := 'a'; b <= '~'; b++ {
		order = append(order, byte(b))
	}
	for b := range 256 {
		if shifted := byte(b + ' '); !slices.Contains(order, shifted) {
			order = append(order, shifted)
		}
	}
	return order
}()

func (c *Code) addEdges(b *Block, d *automata.DFA, blocks []*Block) {
	var edges []Edge
	for i := range 256 {
		to := d.Step(b.State, byte(i))
		if to == automata.Dead {
			continue
		} else if blocks[to] == nil {
			to, c.HasCold = automata.Dead, true
		} else if to != b.State {
			blocks[to].Entered = true
		}
		at := slices.IndexFunc(edges, func(e Edge) bool { return e.To == to })
		if at < 0 {
			at, edges = len(edges), append(edges, Edge{To: to, Set: -1})
		}
		edges[at].Bytes = append(edges[at].Bytes, byte(i))
	}
	for _, e := range edges {
		switch {
		case e.To == b.State:
			loop := c.asTest(e)
			b.Loop = &loop
		case len(e.Bytes) <= maxListedBytes || b.IsStart && len(edges) >= jumpTableEdges && e.Bytes[0] < 0x80:
			b.Cases = append(b.Cases, e)
		default:
			b.Tests = append(b.Tests, c.asTest(e))
		}
	}
}

// asTest gives e a set, unless its bytes are one range.
func (c *Code) asTest(e Edge) Edge {
	if int(e.Bytes[len(e.Bytes)-1]-e.Bytes[0]) == len(e.Bytes)-1 {
		return e
	}
	var set [256]bool
	for _, b := range e.Bytes {
		set[b] = true
	}
	if e.Set = slices.Index(c.sets, set); e.Set < 0 {
		e.Set, c.sets = len(c.sets), append(c.sets, set)
	}
	return e
}

// setBits packs the sets: set n is bit n%8 of the 256 entries from n/8*256 on.
func (c *Code) setBits() []uint8 {
	bits := make([]uint8, (len(c.sets)+7)/8*256)
	for n, set := range c.sets {
		for b, member := range set {
			if member {
				bits[n/8*256+b] |= 1 << (n % 8)
			}
		}
	}
	return bits
}
