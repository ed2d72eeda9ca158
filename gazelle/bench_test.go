package gazelle_test

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/bazelbuild/bazel-gazelle/language"
)

// BenchmarkOverhead times Gazelle with and without the extension, in turns, on a
// settled tree in which every fourth package has a grammar. It reports medians.
// In a shared tree each grammar also has a .prattest, and imports its team's library.
func BenchmarkOverhead(b *testing.B) {
	for _, tree := range []struct {
		packages int
		shared   bool
	}{{200, false}, {2000, false}, {200, true}, {2000, true}} {
		packages := tree.packages
		b.Run(fmt.Sprintf("packages=%d/shared=%v", packages, tree.shared), func(b *testing.B) {
			w := newWorkspace(b)
			writeTree(w, packages, tree.shared)
			w.run(extended())

			var without, with, added []float64
			for turn := 0; b.Loop(); turn++ {
				var stockTime, extendedTime float64
				if turn%2 == 0 {
					stockTime, extendedTime = timeRun(w, stock()), timeRun(w, extended())
				} else {
					extendedTime, stockTime = timeRun(w, extended()), timeRun(w, stock())
				}
				without, with = append(without, stockTime), append(with, extendedTime)
				added = append(added, extendedTime-stockTime)
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(median(without)*1e3, "ms-without")
			b.ReportMetric(median(with)*1e3, "ms-with")
			b.ReportMetric(median(added)/median(without)*100, "%-added")
			b.ReportMetric(median(added)/float64(packages/4)*1e6, "µs/grammar")
		})
	}
}

// writeTree writes packages of three source files and a test, each importing the one before.
func writeTree(w workspace, packages int, shared bool) {
	dir := func(i int) string { return fmt.Sprintf("team%d/pkg%d", i/50, i) }
	body := strings.Repeat("\n// A comment that pads the file to a likely size.\nfunc init() {}\n", 50)
	for i := range packages {
		imports := "\t\"fmt\"\n\t\"strings\"\n"
		if i > 0 {
			imports += fmt.Sprintf("\t\"example.com/consumer/%s\"\n", dir(i-1))
		}
		for _, name := range []string{"a.go", "b.go", "c.go", "a_test.go"} {
			w.write(dir(i)+"/"+name, fmt.Sprintf("package pkg%d\n\nimport (\n%s)\n%s", i, imports, body))
		}
		if i%4 == 0 {
			w.write(dir(i)+"/lang.prattail", benchmarkGrammar)
		}
		if i%4 == 0 && shared {
			library := fmt.Sprintf("team%d/core.prattail", i/50)
			w.write(library, "option library;\n"+someGrammar)
			w.write(dir(i)+"/lang.prattail", fmt.Sprintf("import %q;\n%s", library, benchmarkGrammar))
			w.write(dir(i)+"/lang.prattest", "")
		}
	}
}

const benchmarkGrammar = `// A small scripting language.
option parser;

skip Space;
skip Comment = "//" /[^\n]*/ | "/*" until("*/");

fragment Digits = /[0-9]+/;
token Number = Digits ("." Digits)?;
token String = /"([^"\\]|\\.)*"/;

rule program = statement*;
rule statement = "let" Ident "=" expr ";" | "if" expr block ("else" block)? | "while" expr block | expr ";";
rule block = "{" statement* "}";
rule expr = sum (("==" | "!=" | "<" | ">") sum)?;
rule sum = product (("+" | "-") product)*;
rule product = atom (("*" | "/") atom)*;
rule atom = Number | String | Ident ("(" (expr ("," expr)*)? ")")? | "(" expr ")";
`

// timeRun returns the seconds that one run of Gazelle takes.
func timeRun(w workspace, languages []language.Language) float64 {
	runtime.GC()
	start := time.Now()
	w.run(languages)
	return time.Since(start).Seconds()
}

func median(values []float64) float64 {
	return slices.Sorted(slices.Values(values))[len(values)/2]
}
