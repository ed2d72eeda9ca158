// Package dot draws a lexer's minimal DFA in Graphviz's DOT language.
package dot

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/prattail/rules_prattail/automata"
	"github.com/prattail/rules_prattail/generator/internal/lexer/lower"
)

// Graph returns the states that the modes of x can reach. An accepting state is a box with its token.
func Graph(x *lower.Lexer) []byte {
	var out bytes.Buffer
	out.WriteString("digraph lexer {\n  rankdir=LR;\n" +
		"  node [shape=circle, fontname=\"Helvetica\"];\n  edge [fontname=\"Courier\"];\n")
	var states []automata.State
	for i, mode := range x.Grammar.Modes {
		fmt.Fprintf(&out, "  mode%d [shape=plaintext, label=%s];\n", i, quote(mode.Name))
		if start := x.DFA.Start(i); start != automata.Dead {
			fmt.Fprintf(&out, "  mode%d -> %d;\n", i, start)
			states = append(states, x.DFA.Reachable(start)...)
		}
	}
	slices.Sort(states)
	for _, s := range slices.Compact(states) {
		if outcome := x.Accept[s]; outcome != 0 {
			label := fmt.Sprintf("%d\n%s", s, describe(x, x.Outcomes[outcome]))
			fmt.Fprintf(&out, "  %d [shape=box, style=rounded, peripheries=2, label=%s];\n", s, quote(label))
		}
		writeEdges(&out, x.DFA, s)
	}
	out.WriteString("}\n")
	return out.Bytes()
}

// describe names an outcome. A question mark follows each token that has a condition or is nested.
func describe(x *lower.Lexer, o lower.Outcome) string {
	if o.Token == nil {
		var names []string
		for _, choice := range o.Choices {
			names = append(names, describe(x, x.Outcomes[choice]))
		}
		return strings.Join(names, "\n")
	}
	name := o.Token.Name
	if o.Conditional() {
		name += "?"
	}
	if o.Token.Skip {
		name += " (skip)"
	}
	return name
}

func writeEdges(out *bytes.Buffer, d *automata.DFA, from automata.State) {
	var targets []automata.State
	ranges := map[automata.State][]string{}
	for first := 0; first < 256; {
		to, last := d.Step(from, byte(first)), first
		for last < 255 && d.Step(from, byte(last+1)) == to {
			last++
		}
		if to != automata.Dead {
			if ranges[to] == nil {
				targets = append(targets, to)
			}
			ranges[to] = append(ranges[to], rangeText(first, last))
		}
		first = last + 1
	}
	for _, to := range targets {
		fmt.Fprintf(out, "  %d -> %d [label=%s];\n", from, to, quote(strings.Join(ranges[to], " ")))
	}
}

func rangeText(first, last int) string {
	switch last - first {
	case 0:
		return byteText(first)
	case 1:
		return byteText(first) + " " + byteText(last)
	}
	return byteText(first) + "-" + byteText(last)
}

func byteText(b int) string {
	if name, found := map[int]string{' ': "SP", '\t': `\t`, '\n': `\n`, '\r': `\r`}[b]; found {
		return name
	} else if b < ' ' || b > '~' {
		return fmt.Sprintf(`\x%02X`, b)
	}
	return string(rune(b))
}

// Graphviz reads backslash escapes and HTML entities in a label.
var escapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "&", "&amp;")

func quote(text string) string { return `"` + escapes.Replace(text) + `"` }
