package ptable

import (
	"fmt"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/parser/llk"
)

// String returns the table for people to read.
func (t *Table) String() string {
	var b strings.Builder
	fmt.Fprintf(&b, "LL(%d), %d states\n", t.K, len(t.States))
	for rule := 1; rule < len(t.Rules); rule++ {
		fmt.Fprintf(&b, "entry %s -> %d\n", t.Rules[rule], t.Entries[rule])
	}
	for i, state := range t.States {
		fmt.Fprintf(&b, "\n%d: %s\n", i, state.Label)
		for _, op := range state.Ops {
			fmt.Fprintf(&b, "    %-48s // %s\n", t.describe(op), op.Label)
		}
	}
	for i, tree := range t.Trees {
		fmt.Fprintf(&b, "\ntree %d:\n", i)
		for _, branch := range tree {
			to, how := "alt", ""
			if branch.Deeper {
				to = "tree "
			} else if branch.ByFollow {
				how = ", by FOLLOW"
			}
			fmt.Fprintf(&b, "    %s -> %s%d%s\n", t.describeSet(branch.Set), to, branch.To, how)
		}
	}
	return b.String()
}

func (t *Table) describe(op Op) string {
	switch op.Code {
	case Enter, Exit:
		return fmt.Sprintf("%s %s", op.Code, t.Rules[op.Rule])
	case Expect:
		return fmt.Sprintf("Expect %s sync %s", llk.KindName(t.Kinds[op.Kind]), t.describeSet(op.Sync))
	case PushRet, Jump:
		return fmt.Sprintf("%s %d", op.Code, op.Targets[0])
	case Star, Opt:
		return fmt.Sprintf("%s %s -> %d else %d", op.Code, t.describeSet(op.First), op.Targets[0], op.Targets[1])
	case Dispatch:
		return fmt.Sprintf("Dispatch tree %d -> %v", op.Tree, op.Targets)
	}
	return op.Code.String()
}

func (t *Table) describeSet(set int) string {
	var names []string
	for kind := range t.Sets[set].All() {
		names = append(names, llk.KindName(t.Kinds[kind]))
	}
	return "{" + strings.Join(names, " ") + "}"
}
