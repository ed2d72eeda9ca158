package ucd

import (
	"slices"
	"strconv"
)

// mapping returns the case mapping "upper", "lower" or "fold".
// It has a line for each distance between a code point and its image, which is the line's name.
func (v *Version) mapping(property string) map[rune]rune {
	images := map[rune]rune{}
	for _, e := range v.entries() {
		if e.property != property {
			continue
		}
		distance, _ := strconv.Atoi(e.names[0])
		for _, members := range e.set() {
			for r := members.Lo; r <= members.Hi; r++ {
				images[r] = r + rune(distance)
			}
		}
	}
	return images
}

// findOrbits gives each code point that has other cases the set of them all.
func (v *Version) findOrbits() map[rune]Set {
	members := map[rune][]rune{}
	for r, folded := range v.mapping("fold") {
		members[folded] = append(members[folded], r)
	}
	orbits := make(map[rune]Set, 2*len(members))
	for folded, runes := range members {
		runes = append(runes, folded)
		orbit := slices.Clip(SetOf(runes...))
		for _, r := range runes {
			orbits[r] = orbit
		}
	}
	return orbits
}

// Cases returns r in each of its cases, by simple case folding.
func (v *Version) Cases(r rune) Set {
	if orbit := v.orbits()[r]; orbit != nil {
		return orbit
	}
	return Set{{r, r}}
}

// Folded returns the members of s in each of their cases.
func (v *Version) Folded(s Set) Set {
	orbits, ranges := v.orbits(), slices.Clone(s)
	for _, members := range s {
		if int(members.Hi-members.Lo) < len(orbits) {
			for r := members.Lo; r <= members.Hi; r++ {
				ranges = append(ranges, orbits[r]...)
			}
			continue
		}
		for r, orbit := range orbits {
			if members.Lo <= r && r <= members.Hi {
				ranges = append(ranges, orbit...)
			}
		}
	}
	return NewSet(ranges...)
}
