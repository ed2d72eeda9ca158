package ptable

import (
	"fmt"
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
	for i, p := range a.Points {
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

// Describe says in a few words what an op does.
func (t *Table) Describe(op int) string {
	a := t.Analysis
	switch p := a.Points[op]; {
	case p.Code == llk.Expect:
		return "Expect " + t.describeSet(p.Node.Kinds)
	case p.Code == llk.Call:
		return fmt.Sprintf("Call %s at %d", a.Rules[p.Node.Rule].Name, a.Starts[p.Node.Rule])
	case p.Code != llk.Emit:
		return p.Code.String()
	default:
		return t.DescribeEvent(t.Ops[op].Arg)
	}
}

// DescribeEvent says what the event with the given bits tells of.
func (t *Table) DescribeEvent(bits int) string {
	switch event, arg := llk.Event(bits%(1<<EventShift)), bits>>EventShift; event {
	case llk.Token:
		return "Token"
	case llk.Label:
		return "Label " + t.Analysis.Grammar.Labels[arg]
	case llk.Name:
		return "Name " + t.Analysis.Grammar.AltNames[arg]
	default:
		return event.String() + " " + t.Rules[arg]
	}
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
		names = append(names, llk.KindName(t.Kinds[kind]))
	}
	if len(names) == 1 {
		return names[0]
	}
	return "{" + strings.Join(names, " ") + "}"
}
