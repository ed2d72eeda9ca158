package play

import (
	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// A diagram is a rule or a fragment, for the page to draw as a railroad.
type diagram struct {
	Name string `json:"name"`
	Sort string `json:"sort"`
	Body *track `json:"body"`
}

// A track is a part of a diagram.
type track struct {
	Op     string   `json:"op"` // token, rule, test, or one of trackOps
	Text   string   `json:"text,omitempty"`
	Level  string   `json:"level,omitempty"`  // of a rule, after "@"
	Faulty bool     `json:"faulty,omitempty"` // an error or one of its notes points at it
	Args   []*track `json:"args,omitempty"`
}

var trackOps = map[syntax.Op]string{
	syntax.Sequence: "sequence", syntax.Choice: "choice", syntax.Optional: "optional", syntax.Star: "star", syntax.Plus: "plus",
	syntax.Labelled: "label",
}

func (c *compiled) diagrams() []diagram {
	faulty := map[diag.Span]bool{}
	for _, m := range c.list.Messages() {
		faulty[m.Span] = faulty[m.Span] || !m.Warning
		for _, note := range m.Notes {
			faulty[note.Span] = faulty[note.Span] || !m.Warning
		}
	}
	diagrams, drawn := []diagram{}, map[string]bool{}
	for _, rule := range c.Grammar.Rules {
		if drawn[rule.Name] {
			continue // a labelled copy of a fragment
		}
		drawn[rule.Name] = true
		symbol := c.Grammar.Lookup(rule.Name)
		body := c.track(symbol.Body, faulty)
		for i, a := range rule.Alternatives {
			slot := &body
			if len(rule.Alternatives) > 1 {
				slot = &body.Args[i]
			}
			if a.Name != 0 {
				*slot = &track{Op: "name", Text: c.Grammar.AltNames[a.Name], Args: []*track{*slot}}
			}
		}
		diagrams = append(diagrams, diagram{rule.Name, symbol.Sort, body})
	}
	return diagrams
}

func (c *compiled) track(e *syntax.Expr, faulty map[diag.Span]bool) *track {
	t := &track{Op: trackOps[e.Op], Text: e.Text, Faulty: faulty[e.Span]}
	switch symbol := c.Grammar.Lookup(e.Text); {
	case t.Op != "":
		for _, arg := range e.Args {
			t.Args = append(t.Args, c.track(arg, faulty))
		}
	case e.Op == syntax.Test:
		t.Op, t.Text = "test", e.String()
	case e.Op == syntax.AtLevel:
		t.Op, t.Text, t.Level = "rule", e.Args[0].Text, e.Text
	case e.Op == syntax.Bad:
		t.Op, t.Text, t.Faulty = "token", "?", true
	case e.Op == syntax.Reference && symbol != nil && symbol.InRules:
		t.Op = "rule"
	default:
		t.Op, t.Text = "token", e.String()
	}
	return t
}
