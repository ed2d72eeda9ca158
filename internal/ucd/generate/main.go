// Generate writes one version's file of package ucd, from the Unicode Character Database
// as Debian's unicode-data has it. Debian 12 has version 15.0, and Debian 14 version 17.0.
//
//	apt-get download unicode-data && dpkg-deb -x unicode-data_*.deb data
//	go run ./internal/ucd/generate data/usr/share/unicode internal/ucd
package main

import (
	"bytes"
	"fmt"
	"log"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/prattail/rules_prattail/internal/ucd"
)

func main() {
	if len(os.Args) != 3 {
		log.Fatal("usage: generate DATABASE-FOLDER OUTPUT-FOLDER")
	}
	g := &generator{folder: os.Args[1]}
	header := regexp.MustCompile(`^# Scripts-(\d+\.\d+)\..*\n.*\n(# ©.*)`).FindStringSubmatch(g.read("Scripts.txt"))
	if header == nil {
		log.Fatal("Scripts.txt does not start with its version and copyright")
	}
	fmt.Fprintf(&g.out, "# Code generated from the Unicode Character Database %s by ./generate. DO NOT EDIT.\n", header[1])
	fmt.Fprintf(&g.out, "%s See LICENSE. Modified: this is a selection, in another form.\n", header[2])
	g.categories()
	g.scripts()
	g.binaryProperties()
	g.values("blk", g.sets("Blocks.txt"))
	g.values("GCB", g.sets("auxiliary/GraphemeBreakProperty.txt"))
	g.mapping("upper", "UnicodeData.txt", func(row []string) string { return row[12] })
	g.mapping("lower", "UnicodeData.txt", func(row []string) string { return row[13] })
	g.mapping("fold", "CaseFolding.txt", func(row []string) string {
		if status := row[1]; status != "C" && status != "S" {
			return "" // not a simple folding
		}
		return row[2]
	})
	if err := os.WriteFile(filepath.Join(os.Args[2], header[1]+".txt"), g.out.Bytes(), 0o666); err != nil {
		log.Fatal(err)
	}
}

type generator struct {
	folder string
	out    bytes.Buffer
}

func (g *generator) read(file string) string {
	data, err := os.ReadFile(filepath.Join(g.folder, file))
	if err != nil {
		log.Fatal(err)
	}
	return string(data)
}

// rows returns the fields of each line of a file that is not a comment.
func (g *generator) rows(file string) (rows [][]string) {
	for _, line := range strings.Split(g.read(file), "\n") {
		line, _, _ = strings.Cut(line, "#")
		if row := strings.Split(line, ";"); len(row) > 1 {
			for i := range row {
				row[i] = strings.TrimSpace(row[i])
			}
			rows = append(rows, row)
		}
	}
	return rows
}

func codePoint(hex string) rune {
	r, err := strconv.ParseInt(hex, 16, 32)
	if err != nil {
		log.Fatal(err)
	}
	return rune(r)
}

// sets reads files of lines such as "0041..005A; Latin".
func (g *generator) sets(files ...string) map[string]ucd.Set {
	sets := map[string]ucd.Set{}
	for _, file := range files {
		for _, row := range g.rows(file) {
			if ends := strings.Split(row[0], ".."); len(row) == 2 {
				sets[row[1]] = sets[row[1]].Union(ucd.Set{{Lo: codePoint(ends[0]), Hi: codePoint(ends[len(ends)-1])}})
			}
		}
	}
	return sets
}

// aliases returns the lists of names that the values of a property have.
func (g *generator) aliases(property string) (lists [][]string) {
	if property == "binary" {
		return g.rows("PropertyAliases.txt")
	}
	for _, row := range g.rows("PropertyValueAliases.txt") {
		if row[0] == strings.TrimSuffix(property, "x") { // scx has the values of sc
			lists = append(lists, row[1:])
		}
	}
	return lists
}

// values writes a line for each set, with its own name first.
func (g *generator) values(property string, sets map[string]ucd.Set) {
	aliases := g.aliases(property)
	for _, name := range slices.Sorted(maps.Keys(sets)) {
		names := []string{strings.NewReplacer(" ", "_", "-", "_").Replace(name)}
		isName := func(alias string) bool { return strings.EqualFold(alias, names[0]) }
		for _, list := range aliases {
			if slices.ContainsFunc(list, isName) {
				names = append(names, slices.DeleteFunc(slices.Clone(list), isName)...)
			}
		}
		g.line(property, strings.Join(names, " "), sets[name])
	}
}

func (g *generator) line(property, names string, set ucd.Set) {
	var runs []string
	next := rune(0)
	for _, r := range set {
		runs = append(runs, strconv.FormatInt(int64(r.Lo-next), 36), strconv.FormatInt(int64(r.Hi+1-r.Lo), 36))
		next = r.Hi + 1
	}
	fmt.Fprintf(&g.out, "%s %s:%s\n", property, names, strings.Join(runs, " "))
}

func (g *generator) categories() {
	sets := g.sets("extracted/DerivedGeneralCategory.txt")
	for name, set := range maps.Clone(sets) {
		sets[name[:1]] = sets[name[:1]].Union(set)
	}
	sets["LC"] = sets["Lu"].Union(sets["Ll"]).Union(sets["Lt"])
	g.values("gc", sets)
	// These three are from Unicode's guidelines for regular expressions.
	g.line("binary", "Any", ucd.Set{{Lo: 0, Hi: utf8.MaxRune}})
	g.line("binary", "ASCII", ucd.Set{{Lo: 0, Hi: utf8.RuneSelf - 1}})
	g.line("binary", "Assigned", sets["Cn"].Complement())
}

func (g *generator) scripts() {
	scripts := g.sets("Scripts.txt")
	scripts["Unknown"] = ucd.NewSet(slices.Concat(slices.Collect(maps.Values(scripts))...)...).Complement()
	g.values("sc", scripts)

	// A code point that ScriptExtensions.txt lists has those scripts, by their short names, in place of its own.
	shared := g.sets("ScriptExtensions.txt")
	listed := ucd.NewSet(slices.Concat(slices.Collect(maps.Values(shared))...)...)
	extended := map[string]ucd.Set{}
	for _, names := range g.aliases("sc") {
		short, long := names[0], names[1]
		if scripts[long] == nil {
			continue
		}
		extended[long] = scripts[long].Minus(listed)
		for users, set := range shared {
			if slices.Contains(strings.Fields(users), short) {
				extended[long] = extended[long].Union(set)
			}
		}
	}
	g.values("scx", extended)
}

func (g *generator) binaryProperties() {
	sets := g.sets("PropList.txt", "DerivedCoreProperties.txt", "emoji/emoji-data.txt")
	// These are large, and describe case conversion, not the makeup of tokens.
	maps.DeleteFunc(sets, func(name string, _ ucd.Set) bool { return strings.HasPrefix(name, "Changes_When_") })
	g.values("binary", sets)
}

// mapping writes a line for each distance from a code point to its image.
func (g *generator) mapping(property, file string, image func(row []string) string) {
	byDistance := map[rune][]rune{}
	for _, row := range g.rows(file) {
		if to := image(row); to != "" {
			distance := codePoint(to) - codePoint(row[0])
			byDistance[distance] = append(byDistance[distance], codePoint(row[0]))
		}
	}
	for _, distance := range slices.Sorted(maps.Keys(byDistance)) {
		g.line(property, strconv.Itoa(int(distance)), ucd.SetOf(byDistance[distance]...))
	}
}
