package ptable

import (
	"fmt"
	"slices"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/parser/kindset"
	"github.com/prattail/rules_prattail/generator/internal/parser/llk"
)

// String returns the table for people to read.
func (t *Table) String() string {
	var b strings.Builder
	a := t.Analysis
	fmt.Fprintf(&b, "LL(%d), %d ops\n", a.K, len(t.Ops))
	for rule := 1; rule < len(t.Rules); rule++ {
		fmt.Fprintf(&b, "entry %s -> %d\n", t.Rules[rule], t.Entries[rule])
	}
	for i, p := range a.States {
		if i == a.Starts[p.Rule] {
			fmt.Fprintf(&b, "\n%s:\n", a.Rules[p.Rule].Name)
		}
		fmt.Fprintf(&b, "%5d: %s", i, t.Describe(i))
		if p.Code == llk.Choose {
			t.writeDecision(&b, a.Decisions[i], p.Next)
		} else if len(p.Next) > 0 && p.Next[0] != i+1 && p.Code != llk.End {
			fmt.Fprintf(&b, " -> %d", p.Next[0])
		}
		b.WriteByte('\n')
	}
	return b.String()
}

// Describe says in a few words what the op of a state does.
func (t *Table) Describe(state int) string {
	a := t.Analysis
	s := a.States[state]
	label := a.Grammar.Labels[s.Label]
	if label != "" && s.Event != llk.Label {
		label += ":"
	}
	switch {
	case s.Code == llk.Expect:
		return "Expect " + label + t.describeSet(t.Alphabet.NewSet(s.Node.Named...))
	case s.Code == llk.Test:
		return "Test " + s.Node.Span.Text()
	case s.Code == llk.Call:
		return fmt.Sprintf("Call %s at %d", a.Rules[s.Node.Rule].Name, a.Starts[s.Node.Rule])
	case s.Code != llk.Emit:
		return s.Code.String()
	case s.Event == llk.Label:
		return "Label " + label
	case s.Event == llk.Name:
		return "Name " + a.Grammar.AltNames[s.Arg]
	}
	return s.Event.String() + " " + label + t.Rules[s.Arg]
}

// writeDecision shows the first token of a decision. Trees share their subtrees, so those could be very many.
func (t *Table) writeDecision(b *strings.Builder, d *llk.Decision, targets []int) {
	var cases []string
	for _, branch := range d.Branches {
		var to string
		switch {
		case branch.Next != nil:
			to = fmt.Sprintf("by up to %d tokens", 1+branch.Next.Depth)
		case branch.Alternative == llk.Unsettled:
			to = "by look-ahead"
		default:
			to = fmt.Sprint("-> ", targets[branch.Alternative])
		}
		cases = append(cases, t.describeSet(branch.Kinds)+" "+to)
	}
	if d.Default != llk.Unsettled {
		cases = append(cases, fmt.Sprint("else ", targets[d.Default]))
	}
	b.WriteString(" " + strings.Join(cases, ", "))
}

func (t *Table) describeSet(set kindset.Set) string {
	var names []string
	for kind := range set.All() {
		// Variants have the name of their kind, which can therefore stand in several cases of a choice.
		if name := llk.KindName(t.Kinds[t.Alphabet.KindOf(kind)]); kind < len(t.Kinds) || !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	if len(names) == 1 {
		return names[0]
	}
	return "{" + strings.Join(names, " ") + "}"
}
