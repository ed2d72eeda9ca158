package mettail

import (
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/importer/draft"
	"github.com/prattail/rules_prattail/internal/ucd"
)

func (c *converter) warn(span diag.Span, format string, args ...any) {
	c.out.WriteString(draft.Warn(c.list, span, format, args...))
}

// declare writes the literals that are new, with the name of the type or term that they come from.
func (c *converter) declare(literals []string, owner string) {
	end := ";\n"
	if owner != "" {
		end = "; // " + owner + "\n"
	}
	var selfNamed, named []string
	for _, text := range literals {
		if c.literals[text] {
			continue
		}
		c.literals[text] = true
		if name, ok := c.names.ForLiteral(text); ok {
			selfNamed = append(selfNamed, ucd.Quote(text))
		} else {
			named = append(named, "token "+name+" = "+ucd.Quote(text)+end)
		}
	}
	if len(selfNamed) > 0 {
		c.out.WriteString("token " + strings.Join(selfNamed, " ") + end)
	}
	c.out.WriteString(strings.Join(named, ""))
}

// comments writes the comments among trees.
func (c *converter) comments(trees []tree) {
	for _, t := range trees {
		if t.kind != comment {
			continue
		}
		if draft.NewlinesBefore(t.span) > 1 {
			c.out.WriteString("\n")
		}
		text := t.span.Text()
		if strings.HasPrefix(text, "/*") && strings.Index(text[2:], "*/") < len(text)-4 {
			// Our block comments do not nest.
			text = "// " + strings.ReplaceAll(text, "\n", "\n// ")
		}
		c.out.WriteString(text + "\n")
	}
}
