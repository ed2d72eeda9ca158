package antlr

import (
	"fmt"
	"slices"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/importer/draft"
	"github.com/prattail/rules_prattail/generator/internal/importer/pattern"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// ruleText returns the declarations that r comes to, under its notes and the comments that have no better place.
func (c *converter) ruleText(r *rule) string {
	var lines []string
	if !r.isLexical() {
		lines = append(lines, declaration("rule", c.outputName(r.Name.Text), r.source.Body, ""))
	} else if r.declaresKind && r.mode == c.modes[0] {
		lines = append(lines, "kind "+c.outputName(r.Name.Text)+";")
	}
	for _, t := range r.tokens {
		lines = append(lines, c.tokenText(t))
	}
	for _, def := range r.fragments {
		lines = append(lines, declaration("fragment", def.Name, def.Body, ""))
	}
	if empty := r.mode.otherwise; empty != nil && empty.rule == r {
		lines = append(lines, "otherwise -> "+strings.Join(empty.moveTexts(), ", ")+";")
	} else if len(r.tokens) == 0 && len(r.fragments) == 0 && r.isLexical() {
		lines = append(lines, c.unusedText(r))
	}
	var above strings.Builder
	for _, comment := range r.comments {
		if !comment.Written {
			above.WriteString(strings.TrimSpace(comment.Write()) + "\n")
		}
	}
	if r.isHardToRecognize() {
		above.WriteString(draft.Comment("In ANTLR's notation: " + r.Span.Text()))
	}
	return above.String() + strings.Join(r.notes, "") + strings.Join(lines, "\n")
}

// isHardToRecognize reports whether r's non-greedy loops have made it much longer than it was.
func (r *rule) isHardToRecognize() bool {
	inUse := len(r.tokens) > 0 || len(r.fragments) > 0
	return inUse && r.def != nil && r.source.Body.HasLazy() && len(r.def.Body.String()) > max(lineWidth, 2*len(r.Span.Text()))
}

// unusedText keeps a rule that nothing needs as a comment, since the checker would warn of a fragment.
func (c *converter) unusedText(r *rule) string {
	text := "fragment " + r.Name.Text + " = " + r.source.Body.String() + ";"
	if r.source.Body.HasLazy() || c.firstBounded(pattern.RefTo(r.source)) != nil || r.source.Body.Nullable() && !r.Fragment {
		return strings.TrimSpace(draft.Comment("Unused, in ANTLR's notation: " + draft.Excerpt(r.Span)))
	}
	return strings.TrimSpace(draft.Comment("Unused: " + text))
}

func (r *rule) namesItself() bool {
	return r.selfNamed && len(r.tokens) == 1 && r.tokens[0].pattern.Op == pattern.Literal && r.tokens[0].priority == 0
}

func (c *converter) tokenText(t *token) string {
	word, tail := "token", ""
	if t.skip {
		word = "skip"
	}
	if t.priority != 0 {
		tail = fmt.Sprintf(" priority %d", t.priority)
	}
	var actions []string
	if t.more {
		actions = append(actions, syntax.More)
	} else if kind := c.outputName(t.kind); kind != t.name {
		actions = append(actions, syntax.Type+"("+kind+")")
	}
	actions = append(actions, t.moveTexts()...)
	if len(actions) > 0 {
		tail += " -> " + strings.Join(actions, ", ")
	}
	return declaration(word, t.name, t.pattern, tail)
}

func (t *token) moveTexts() (texts []string) {
	for _, m := range t.moves {
		if m.to == nil {
			texts = append(texts, m.op)
		} else {
			texts = append(texts, m.op+"("+m.to.name+")")
		}
	}
	return texts
}

// withOuterChoice writes a long (a | b)? as a | b?, which the formatter gives a line for each alternative.
func withOuterChoice(body *pattern.Node) *pattern.Node {
	const shortChoice = 60
	if body.Op != pattern.Optional || body.Lazy || body.Args[0].Op != pattern.Choice {
		return body
	}
	choices := slices.Clone(body.Args[0].Args)
	if len(body.String()) <= shortChoice && !slices.ContainsFunc(choices, func(n *pattern.Node) bool { return len(n.Comments) > 0 }) {
		return body
	}
	last := &choices[len(choices)-1]
	*last = pattern.Repeat(pattern.Optional, *last).WithComments((*last).Comments)
	return pattern.Ordered(choices...)
}

// declaration puts the comment on the last alternative after the semicolon.
func declaration(word, name string, body *pattern.Node, tail string) string {
	body = withOuterChoice(body)
	var text strings.Builder
	fmt.Fprintf(&text, "%s %s = %s%s;", word, name, body.Commented(), tail)
	if choices := body.Alternatives(); len(choices) > 0 {
		for _, comment := range choices[len(choices)-1].Comments {
			if !comment.Written {
				text.WriteString(comment.Write())
			}
		}
	}
	return text.String()
}
