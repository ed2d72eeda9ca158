package plan

import (
	"slices"

	"github.com/prattail/rules_prattail/automata"
	"github.com/prattail/rules_prattail/generator/internal/gocode"
)

// The format runs keeps one target for each run of bytes that share it. A mask has a bit where
// each run starts, and the number of set bits up to a byte is its run:
//
//	row       . . 7 7 7 3
//	mask      0 0 1 0 0 1
//	targets   . 7 3
//
// A row is cut into four pieces of 64 bytes, and equal pieces are kept once. This suits the states
// within Unicode characters, which are most of those that are left when keywords are looked up.
const pieceSize = 64

func runArrays(d *automata.DFA) []gocode.Array {
	var pieces []int
	var masks []uint64
	var lists [][]automata.State
	numbers := map[[pieceSize]automata.State]int{}
	for s := range automata.State(d.NumStates()) {
		for start := 0; start < 256; start += pieceSize {
			var piece [pieceSize]automata.State
			for i := range piece {
				piece[i] = d.Step(s, byte(start+i))
			}
			if _, found := numbers[piece]; !found {
				numbers[piece] = len(masks)
				var mask uint64
				targets := []automata.State{piece[0]}
				for i := 1; i < len(piece); i++ {
					if piece[i] != piece[i-1] {
						mask, targets = mask|1<<i, append(targets, piece[i])
					}
				}
				masks, lists = append(masks, mask), append(lists, targets)
			}
			pieces = append(pieces, numbers[piece])
		}
	}
	targets, first := overlap(lists)
	maskArray := gocode.NewArray("masks", "gives each piece a bit for each byte whose target is not that of the byte before", masks)
	maskArray.Hex = true
	return []gocode.Array{
		gocode.NewArray("pieces", "gives each state's targets as four pieces of 64 bytes, which states share", pieces),
		maskArray,
		gocode.NewArray("first", "gives where the targets of each piece start", first),
		gocode.NewArray("targets", "holds a piece's first target, and one for each bit of its mask", targets),
	}
}

// overlap returns one list that holds each of lists, and where each starts. Within Unicode
// characters most lists alternate between the same two states, so the longest holds the rest.
func overlap(lists [][]automata.State) (all []automata.State, first []int) {
	order := make([]int, len(lists))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return len(lists[b]) - len(lists[a]) })
	first = make([]int, len(lists))
	for _, i := range order {
		list, at := lists[i], 0
		for at+len(list) <= len(all) && at < maxOverlapSearch && !slices.Equal(all[at:at+len(list)], list) {
			at++
		}
		if at+len(list) > len(all) || at == maxOverlapSearch {
			at, all = len(all), append(all, list...)
		}
		first[i] = at
	}
	return all, first
}

// maxOverlapSearch keeps overlap linear.
const maxOverlapSearch = 2048
