package plan

import (
	"slices"

	"github.com/prattail/rules_prattail/automata"
	"github.com/prattail/rules_prattail/generator/internal/lexer/lower"
)

const (
	// maxListedBytes is how many bytes a switch takes for one target before a set test is cheaper.
	maxListedBytes = 4
	// jumpTableEdges is the number of edges from which one indirect jump beats a chain of tests.
	jumpTableEdges = 12
	// minOneByteTokens is the number of one-byte tokens from which looking them up beats a switch. On JSON it gains a tenth.
	minOneByteTokens = 3
	// shallowDepth is how far into a token shallow code follows states that neither accept nor loop.
	shallowDepth = 2
)

// Code is the part of the DFA that is written as a label for each state.
type Code struct {
	Blocks []*Block // in state order
	// UsesTable is set if some edge leads to a state that has no block. The table takes over there.
	UsesTable bool

	sets         [][256]bool
	oneByteKinds []int // for each block that has OneByteTokens, the kind for each byte
}

// A Block is the code of one state.
type Block struct {
	State   automata.State
	Example string // a shortest input that leads here
	Entered bool   // by an edge from another block
	IsStart bool
	Outcome int
	// TakesInvalid is set if a byte beyond ASCII that has no edge does not prove that the token has ended.
	TakesInvalid bool

	// The next byte is tried against the Loop for as long as it fits, then the OneByteTokens, Likely, Cases and Tests.
	Loop *Loop
	// OneByteTokens, if not -1, is where this start state's stretch of the array of one-byte tokens begins.
	OneByteTokens int
	Likely        []Edge // tested first, since most bytes take one of them
	Cases         []Edge // of a switch
	Tests         []Edge // too wide for cases

	next [256]automata.State // the edges that are left for Likely, Cases and Tests
}

// An Edge is the bytes that lead to one place.
type Edge struct {
	Bytes []byte
	To    automata.State // Dead if the target has no block
	// Set numbers the set that holds Bytes. It is -1 if they are cases or one range.
	Set int
}

// newCode writes at most limit states as code. If there are more than wholeLimit, it takes those nearest to a start by ASCII bytes.
// With shallow, it also leaves to the table the states that are deep within escapes and the like.
func newCode(x *lower.Lexer, limit, wholeLimit int, shallow bool) *Code {
	c, blocks := &Code{}, make([]*Block, x.DFA.NumStates())
	for _, start := range modeStarts(x) {
		if blocks[start] == nil {
			blocks[start] = c.addBlock(x, &Block{State: start, IsStart: true})
		}
	}
	for i := 0; i < len(c.Blocks); i++ {
		from := c.Blocks[i]
		for _, b := range readableBytes {
			to := from.next[b]
			if shallow && len(from.Example) >= shallowDepth && x.Accept[to] == 0 && !slices.Contains(x.DFA.Row(to), to) {
				continue
			}
			if to != automata.Dead && blocks[to] == nil && len(c.Blocks) < limit && (b < 0x80 || len(blocks) <= wholeLimit) {
				blocks[to] = c.addBlock(x, &Block{State: to, Example: from.Example + string([]byte{b})})
			}
		}
	}
	slices.SortFunc(c.Blocks, func(a, b *Block) int { return int(a.State - b.State) })
	for _, b := range c.Blocks {
		c.addEdges(b, blocks)
	}
	return c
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

// HasOneByteTokens reports whether the block looks the next byte up in the array of one-byte tokens.
func (b *Block) HasOneByteTokens() bool { return b.OneByteTokens >= 0 }

// HasEdges reports whether the block reads a byte.
func (b *Block) HasEdges() bool {
	return b.Loop != nil || b.HasOneByteTokens() || len(b.Likely)+len(b.Cases)+len(b.Tests) > 0
}

// PassesUTF8 reports whether the block has a Loop that does.
func (b *Block) PassesUTF8() bool { return b.Loop != nil && b.Loop.PassesUTF8 }

// addBlock completes b, but for its Likely, Cases and Tests.
func (c *Code) addBlock(x *lower.Lexer, b *Block) *Block {
	c.Blocks = append(c.Blocks, b)
	b.Outcome, b.OneByteTokens = x.Accept[b.State], -1
	if b.Outcome >= x.FirstPaired {
		return b // the scanner stops here, to count the delimiters
	}
	b.TakesInvalid = b.Outcome != 0 && mayTakeInvalid(x, b.State)
	var looping []byte
	for i := range b.next {
		if to := x.DFA.Step(b.State, byte(i)); to != b.State {
			b.next[i] = to
		} else if to != automata.Dead {
			looping = append(looping, byte(i))
		}
	}
	if looping != nil {
		b.Loop = newLoop(x, c.asTest(Edge{looping, b.State, -1}))
		if b.Loop.PassesUTF8 {
			clear(b.next[0x80:])
		}
	}
	// A start that can be come back to is not always at the first byte of a token.
	if b.IsStart && b.State != automata.Dead && !hasEdgeTo(x.DFA, b.State) {
		c.addOneByteTokens(x, b)
	}
	return b
}

func isIdent(x *lower.Lexer, outcome int) bool {
	return x.Keywords != nil && outcome == x.Keywords.Ident
}

func hasEdgeTo(d *automata.DFA, target automata.State) bool {
	for s := range automata.State(d.NumStates()) {
		if slices.Contains(d.Row(s), target) {
			return true
		}
	}
	return false
}

// addOneByteTokens takes the edges that end a plain token at its first byte out of a start block.
func (c *Code) addOneByteTokens(x *lower.Lexer, b *Block) {
	kinds, others, count := make([]int, 256), b.next, 0
	for i, to := range b.next {
		outcome := x.Accept[to]
		if outcome != 0 && outcome < x.FirstSpecial && !x.Outcomes[outcome].Token.Skip && !isIdent(x, outcome) && slices.Max(x.DFA.Row(to)) == automata.Dead {
			kinds[i], others[i] = x.Outcomes[outcome].Token.Kind, automata.Dead
			count++
		}
	}
	if count >= minOneByteTokens {
		b.OneByteTokens, b.next = len(c.oneByteKinds), others
		c.oneByteKinds = append(c.oneByteKinds, kinds...)
	}
}

func (c *Code) addEdges(b *Block, blocks []*Block) {
	var edges []Edge
	for i, to := range b.next {
		if to == automata.Dead {
			continue
		} else if blocks[to] == nil {
			to, c.UsesTable = automata.Dead, true
		} else {
			blocks[to].Entered = true
		}
		at := slices.IndexFunc(edges, func(e Edge) bool { return e.To == to })
		if at < 0 {
			at, edges = len(edges), append(edges, Edge{To: to, Set: -1})
		}
		edges[at].Bytes = append(edges[at].Bytes, byte(i))
	}
	for _, e := range edges {
		jumps := b.IsStart && len(edges) >= jumpTableEdges
		switch to := blocks[e.To]; {
		case b.IsStart && !jumps && e.To != automata.Dead && to.Loop != nil:
			// Most tokens that are more than a byte are strings, numbers, names and space.
			b.Likely = append(b.Likely, c.asTest(e))
		case len(e.Bytes) <= maxListedBytes && (len(edges) > 1 || len(e.Bytes) > 1) || jumps && e.Bytes[0] < 0x80:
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
