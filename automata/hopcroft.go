package automata

// Hopcroft's minimisation. States start in one block for each outcome. A block
// taken from the worklist splits every block of which only a part has an edge
// into it on some class. Of the two halves only the smaller is added to the
// worklist, so a state is in a splitter O(log n) times, and since a split costs
// no more than the marking that caused it, the total is O(kn log n).
//
// States that can never accept form a block that is never a splitter. One block
// may be left out, and this one has most of a lexer's edges.

// Minimize returns the smallest DFA that accepts as d does, with the fewest byte
// classes. Its states are numbered breadth first from the starts, so equivalent
// DFAs give the same result.
func (d *DFA) Minimize() *DFA {
	incoming := d.incomingEdges()
	live := d.liveStates(incoming)
	p := newPartition(d.NumStates(), len(d.labels)+1, func(s State) int32 {
		if !live[s] {
			return 0
		}
		return d.outcome[s] + 1
	})

	// New blocks are the smaller halves, and get the next numbers: the worklist is
	// all the blocks that the loop has not reached yet.
	sources := make([][]State, d.classes.count)
	var classes []uint8
	for splitter := 1; splitter < len(p.blocks); splitter++ {
		for _, target := range p.members(splitter) {
			for _, e := range incoming.to(target) {
				if len(sources[e.class()]) == 0 {
					classes = append(classes, e.class())
				}
				sources[e.class()] = append(sources[e.class()], e.source())
			}
		}
		for _, class := range classes {
			p.split(sources[class])
			sources[class] = sources[class][:0]
		}
		classes = classes[:0]
	}
	return d.quotient(p)
}

// An inEdge packs a source state and a class.
type inEdge uint32

func (e inEdge) source() State { return State(e >> 8) }
func (e inEdge) class() uint8  { return uint8(e) }

// inEdges lists the edges into each state but Dead.
type inEdges struct {
	start []int
	edges []inEdge
}

func (in inEdges) to(s State) []inEdge { return in.edges[in.start[s]:in.start[s+1]] }

func (d *DFA) incomingEdges() inEdges {
	start := make([]int, d.NumStates()+1)
	for _, target := range d.next {
		if target != Dead {
			start[target]++
		}
	}
	for s := range d.NumStates() {
		start[s+1] += start[s]
	}
	// Each entry is now the end of its list, and filling moves it to the start.
	edges := make([]inEdge, start[d.NumStates()])
	for s := range d.NumStates() {
		for class, target := range d.Row(State(s)) {
			if target != Dead {
				start[target]--
				edges[start[target]] = inEdge(s)<<8 | inEdge(class)
			}
		}
	}
	return inEdges{start, edges}
}

// liveStates reports for each state whether it can reach one that accepts.
func (d *DFA) liveStates(incoming inEdges) []bool {
	live := make([]bool, d.NumStates())
	var queue []State
	for s, outcome := range d.outcome {
		if outcome != 0 {
			live[s], queue = true, append(queue, State(s))
		}
	}
	for i := 0; i < len(queue); i++ {
		for _, e := range incoming.to(queue[i]) {
			if !live[e.source()] {
				live[e.source()], queue = true, append(queue, e.source())
			}
		}
	}
	return live
}

// quotient returns the DFA that has a state for each reachable block of p.
func (d *DFA) quotient(p *partition) *DFA {
	const unnumbered = -1
	numbers := make([]State, len(p.blocks))
	for i := range numbers[1:] {
		numbers[i+1] = unnumbered
	}
	representatives := []State{Dead}
	number := func(s State) State {
		block := p.blockOf[s]
		if numbers[block] == unnumbered {
			numbers[block] = State(len(representatives))
			representatives = append(representatives, s)
		}
		return numbers[block]
	}

	m := &DFA{classes: d.classes, labels: d.labels, next: make([]State, 0, len(p.blocks)*d.classes.count)}
	for _, start := range d.starts {
		m.starts = append(m.starts, number(start))
	}
	for i := 0; i < len(representatives); i++ {
		m.outcome = append(m.outcome, d.outcome[representatives[i]])
		for _, target := range d.Row(representatives[i]) {
			m.next = append(m.next, number(target))
		}
	}
	m.mergeClasses()
	return m
}
