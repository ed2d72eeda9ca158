package ptable

import "slices"

const (
	// maxSplices bounds the chain of jumps that one state takes in.
	maxSplices = 6
	// maxCopied bounds the weight of what it takes in that other states need too, and so the growth of the table.
	maxCopied = 12
)

// fuse puts the target of a jump in its place, so that a parser runs on from one branching op to the next.
func (t *Table) fuse() {
	uses := make([]int, len(t.States))
	for _, entry := range t.Entries {
		uses[entry]++
	}
	for _, state := range t.States {
		for _, op := range state.Ops {
			for _, target := range op.Targets {
				uses[target]++
			}
		}
	}
	fused := slices.Clone(t.States)
	for i := range fused {
		fused[i].Ops = t.splice(i, uses)
	}
	t.States = fused
	t.layOut()
}

// splice returns the ops of a state, followed by those of the states that it jumps on to.
func (t *Table) splice(state int, uses []int) []Op {
	ops, chain := slices.Clone(t.States[state].Ops), []int{state}
	for copied := 0; len(chain) <= maxSplices; {
		last := ops[len(ops)-1]
		if last.Code != Jump || slices.Contains(chain, last.Targets[0]) {
			break
		}
		next := last.Targets[0]
		if copied > 0 || uses[next] > 1 {
			copied += t.weight(next)
		}
		if copied > maxCopied {
			break
		}
		ops, chain = append(ops[:len(ops)-1], t.States[next].Ops...), append(chain, next)
	}
	return ops
}

func (t *Table) weight(state int) int {
	weight := 0
	for _, op := range t.States[state].Ops {
		weight += 1 + len(op.Targets)
	}
	return weight
}
