package plan

import (
	"fmt"

	"github.com/prattail/rules_prattail/automata"
	"github.com/prattail/rules_prattail/generator/internal/gocode"
)

// The layout runs keeps one target for each run of classes that share it. A mask has a bit where
// each run starts, and the number of set bits up to a class is its run:
//
//	row       . . 7 7 7 3
//	mask      0 0 1 0 0 1
//	targets   . 7 3
//
// A row is cut into pieces of 32 classes, and equal pieces are kept once. This suits the states
// within Unicode characters, which are most of those that are left when keywords are looked up.
const runClasses = 32

func runArrays(d *automata.DFA) []gocode.Array {
	var pieces, first []int
	var masks []uint64
	var targets []automata.State
	numbers := map[string]int{}
	for s := range automata.State(d.NumStates()) {
		for row := d.Row(s); len(row) > 0; row = row[min(runClasses, len(row)):] {
			piece := row[:min(runClasses, len(row))]
			key := fmt.Sprint(piece)
			if _, found := numbers[key]; !found {
				numbers[key] = len(masks)
				var mask uint64
				first, targets = append(first, len(targets)), append(targets, piece[0])
				for i := 1; i < len(piece); i++ {
					if piece[i] != piece[i-1] {
						mask, targets = mask|1<<i, append(targets, piece[i])
					}
				}
				masks = append(masks, mask)
			}
			pieces = append(pieces, numbers[key])
		}
	}
	return []gocode.Array{
		gocode.NewArray("pieces", "gives each state's row as pieces of 32 classes, which states share", pieces),
		gocode.NewArray("masks", "gives each piece a bit for each class whose target is not that of the class before", masks),
		gocode.NewArray("first", "gives where the targets of each piece start", first),
		gocode.NewArray("targets", "holds a piece's first target, and one for each bit of its mask", targets),
	}
}
