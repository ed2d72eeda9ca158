// Package ucd has the parts of the Unicode Character Database that the generator uses.
// Go's own tables change with its releases, and generated code must not.
//
// The program in ./generate makes a file for each version. Each line is one set of code points:
//
//	gc Lu Uppercase_Letter:1t q 2t n ...
//
// That is a property, the names of a value, and in base 36 the lengths of the runs of code
// points that are in turn out of the set and in it. Nothing is read until it is asked for.
// The data is Unicode, Inc.'s, under the terms in the file LICENSE.
package ucd

import (
	_ "embed"
	"slices"
	"strconv"
	"strings"
	"sync"
)

var (
	//go:embed 15.0.txt
	data15 string
	//go:embed 17.0.txt
	data17 string
)

// Default serves a grammar without option unicode, and all names and quoting.
var Default = newVersion("15.0", data15)

var versions = []*Version{Default, newVersion("17.0", data17)}

// A Version is the tables of one version of Unicode. It is safe for concurrent use.
type Version struct {
	Name string

	entries func() []*entry
	byKey   func() map[string]*entry
	orbits  func() map[rune]Set
}

// An entry is a line of a version's file.
type entry struct {
	property string
	names    []string
	set      func() Set
}

func newVersion(name, data string) *Version {
	v := &Version{Name: name, entries: sync.OnceValue(func() []*entry { return readEntries(data) })}
	v.byKey, v.orbits = sync.OnceValue(v.index), sync.OnceValue(v.findOrbits)
	return v
}

// Named returns the version with a name such as "17.0", or nil. "17" and "17.0.0" name it too, and "" the default.
func Named(name string) *Version {
	at := slices.IndexFunc(versions, func(v *Version) bool {
		return name == "" || name == v.Name || name+".0" == v.Name || name == v.Name+".0"
	})
	if at < 0 {
		return nil
	}
	return versions[at]
}

// Versions returns the names of the versions, oldest first.
func Versions() (names []string) {
	for _, v := range versions {
		names = append(names, v.Name)
	}
	return names
}

func readEntries(data string) (entries []*entry) {
	for _, line := range strings.Split(data, "\n") {
		if head, runs, found := strings.Cut(line, ":"); found && line[0] != '#' {
			words := strings.Fields(head)
			entries = append(entries, &entry{words[0], words[1:], sync.OnceValue(func() Set { return readRuns(runs) })})
		}
	}
	return entries
}

func readRuns(text string) (set Set) {
	next := rune(0)
	for i, field := range strings.Fields(text) {
		length, _ := strconv.ParseInt(field, 36, 32) // the tests read every line
		if i%2 == 1 {
			set = append(set, Range{next, next + rune(length) - 1})
		}
		next += rune(length)
	}
	return slices.Clip(set)
}
