package automata

// A partition divides states into blocks. Each block is a stretch of one array,
// so splitting moves only the states that were marked.
type partition struct {
	states  []State
	index   []int32 // of each state in states
	blockOf []int32
	blocks  []block
	touched []int32
}

// A block is states[start:end]. During a split, the first marked of them are the marked ones.
type block struct{ start, end, marked int32 }

// newPartition returns a partition of n states into the given number of blocks, some perhaps empty.
func newPartition(n, blocks int, blockOf func(State) int32) *partition {
	p := &partition{states: make([]State, n), index: make([]int32, n), blockOf: make([]int32, n), blocks: make([]block, blocks)}
	sizes := make([]int32, blocks)
	for s := range n {
		p.blockOf[s] = blockOf(State(s))
		sizes[p.blockOf[s]]++
	}
	start := int32(0)
	for i, size := range sizes {
		p.blocks[i] = block{start: start, end: start}
		start += size
	}
	for s := range n {
		b := &p.blocks[p.blockOf[s]]
		p.states[b.end], p.index[s] = State(s), b.end
		b.end++
	}
	return p
}

func (p *partition) members(i int) []State { return p.states[p.blocks[i].start:p.blocks[i].end] }

// split separates the marked states, which must be distinct, from the others in
// their blocks. The smaller part of each becomes a new block.
func (p *partition) split(marked []State) {
	for _, s := range marked {
		b := &p.blocks[p.blockOf[s]]
		if b.end-b.start == 1 {
			continue
		}
		if b.marked == 0 {
			p.touched = append(p.touched, p.blockOf[s])
		}
		from, to := p.index[s], b.start+b.marked
		other := p.states[to]
		p.states[from], p.index[other] = other, from
		p.states[to], p.index[s] = s, to
		b.marked++
	}
	for _, i := range p.touched {
		b := &p.blocks[i]
		middle := b.start + b.marked
		b.marked = 0
		if middle == b.end {
			continue
		}
		var smaller block
		if middle-b.start <= b.end-middle {
			smaller, b.start = block{start: b.start, end: middle}, middle
		} else {
			smaller, b.end = block{start: middle, end: b.end}, middle
		}
		for _, s := range p.states[smaller.start:smaller.end] {
			p.blockOf[s] = int32(len(p.blocks))
		}
		p.blocks = append(p.blocks, smaller)
	}
	p.touched = p.touched[:0]
}
