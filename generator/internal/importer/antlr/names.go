package antlr

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/prattail/rules_prattail/generator/internal/importer/draft"
	"github.com/prattail/rules_prattail/generator/internal/importer/g4"
	"github.com/prattail/rules_prattail/generator/internal/importer/pattern"
	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
	"github.com/prattail/rules_prattail/internal/ucd"
)

// kinds is what is known of the kinds of token, by ANTLR's names.
type kinds struct {
	// needed lists those that the output must have.
	needed   []string
	isNeeded map[string]bool
	// given is those of a token, and visible those of one that is not skipped.
	given, visible map[string]bool
	standIns       []standIn
	standInNames   map[string]string
}

// A standIn is a kind that the source does not have.
type standIn struct{ name, reason string }

func (k *kinds) need(kind string) {
	if !k.isNeeded[kind] {
		k.isNeeded[kind], k.needed = true, append(k.needed, kind)
	}
}

func (c *converter) findKinds() {
	c.kinds.isNeeded, c.kinds.given, c.kinds.visible = map[string]bool{}, map[string]bool{}, map[string]bool{}
	for _, m := range c.modes {
		for _, t := range m.tokens {
			if t.isLive() && !t.more {
				c.kinds.need(t.kind)
				c.kinds.given[t.kind], c.kinds.visible[t.kind] = true, c.kinds.visible[t.kind] || !t.skip
			}
		}
	}
	for _, name := range c.declared {
		if !g4.IsTokenName(name.Text) {
			c.list.Errorf(name.Span, "a token's name starts with an upper-case letter")
		} else if name.Text != "EOF" {
			c.kinds.need(name.Text)
		}
	}
}

// partSkippedKinds gives a kind of their own to skipped tokens that share one with others. A parser must tell them apart.
func (c *converter) partSkippedKinds() {
	var tokens []*token
	visible := map[string]bool{}
	for _, m := range c.modes {
		for _, t := range m.tokens {
			tokens, visible[t.kind] = append(tokens, t), visible[t.kind] || t.isLive() && !t.skip
		}
	}
	for _, t := range tokens {
		if name := c.outputName(t.kind); t.skip && t.isLive() && visible[t.kind] {
			t.kind = c.standIn(name+"_Skipped", "This is the kind of "+name+" where it is skipped.")
		}
	}
}

func (c *converter) standIn(wanted, reason string) string {
	if c.kinds.standInNames[wanted] == "" {
		c.kinds.standInNames[wanted] = c.names.Unique(wanted)
		c.kinds.standIns = append(c.kinds.standIns, standIn{c.kinds.standInNames[wanted], reason})
	}
	return c.kinds.standInNames[wanted]
}

// reserveNames lets every name of the source stay as it is, ahead of any that is made up.
func (c *converter) reserveNames() {
	var invalid []g4.Name
	reserve := func(name g4.Name) {
		if c.renamed[name.Text] != "" || name.Text == "EOF" {
			return
		}
		if c.renamed[name.Text] = name.Text; validName(name.Text) != name.Text || !c.names.Take(name.Text) {
			invalid = append(invalid, name)
		}
	}
	for _, r := range c.rules {
		reserve(r.Name)
	}
	for _, name := range c.declared {
		reserve(name)
	}
	for _, r := range c.rules {
		for _, command := range r.Commands {
			if command.Name.Text == "type" && g4.IsTokenName(command.Argument.Text) {
				reserve(command.Argument)
			}
		}
		r.Body.Walk(func(e *g4.Expr) {
			if e.Op == g4.Reference {
				reserve(g4.Name{Text: e.Span.Text(), Span: e.Span})
			}
		})
	}
	for _, name := range invalid {
		c.renamed[name.Text] = c.names.Unique(validName(name.Text) + "_")
		c.reportRenamed(name, c.renamed[name.Text])
	}
}

func (c *converter) reportRenamed(name g4.Name, to string) {
	c.notes = append(c.notes, draft.Warn(c.list, name.Span, "the name %s cannot be used; it is now %s", name.Text, to))
}

func capitalized(name string) string {
	first, size := utf8.DecodeRuneInString(name)
	return string(ucd.ToUpper(first)) + name[size:]
}

func validName(name string) string {
	return strings.Map(func(r rune) rune {
		if syntax.IsNamePart(r) {
			return r
		}
		return '_'
	}, name)
}

func (c *converter) outputName(name string) string {
	if renamed := c.renamed[name]; renamed != "" {
		return renamed
	}
	return name
}

func (c *converter) nameAll() {
	c.nameModes()
	used := map[*pattern.Def]bool{}
	for _, m := range c.modes {
		for _, t := range m.tokens {
			if t.isLive() {
				c.collectFragments(t.pattern, used)
			}
		}
	}
	for _, r := range c.rules {
		if r.isLexical() {
			c.nameParts(r)
		}
	}
}

// nameModes keeps the modes' constants in Go apart.
func (c *converter) nameModes() {
	var goNames draft.Names
	goNames.Take("ModeMain")
	c.modes[0].name = "main"
	for _, m := range c.modes[1:] {
		name := m.heading[len(m.heading)-1].item.(*g4.Mode).Name
		for m.name = validName(m.name); !goNames.Take("Mode" + model.GoName(m.name)); {
			m.name += "2"
		}
		if m.name != name.Text {
			c.reportRenamed(name, m.name)
		}
	}
}

// collectFragments gives each rule the named patterns that are made from it and used.
func (c *converter) collectFragments(n *pattern.Node, used map[*pattern.Def]bool) {
	n.Refs(func(def *pattern.Def) {
		if !used[def] {
			r := c.byDef[def.Origin]
			used[def], r.fragments = true, append(r.fragments, def)
			c.collectFragments(def.Body, used)
		}
	})
}

// nameParts gives a rule's name to its kind if that is needed, or else to a token or a fragment.
func (c *converter) nameParts(r *rule) {
	name, needed := c.outputName(r.Name.Text), c.kinds.isNeeded[r.Name.Text]
	r.tokens = slices.DeleteFunc(r.tokens, func(t *token) bool { return t.dead })
	free := !needed
	for i, t := range r.tokens {
		if i == 0 && (free || t.kind == r.Name.Text) {
			t.name, free, needed = name, false, false
		} else if i == 0 {
			t.name = c.names.Unique(name + "_Token")
		} else {
			t.name = c.names.Unique(name + "_" + t.suffix)
		}
		if j := slices.Index(r.fragments, r.def); j >= 0 && r.def.Body == t.pattern {
			r.def.Name, r.fragments = t.name, slices.Delete(r.fragments, j, j+1)
		}
	}
	for _, def := range r.fragments {
		switch {
		case def.Name != r.Name.Text:
			def.Name = c.names.Unique(validName(def.Name))
		case free:
			def.Name, free = name, false
		case r.Fragment || len(r.tokens) == 0 && !needed:
			def.Name = c.names.Unique(name)
		default:
			def.Name = c.names.Unique(name + "_Text")
		}
	}
	// A token that never wins keeps its constant, for code that names it.
	r.declaresKind = needed || free && !r.Fragment && !r.implicit && !r.source.Body.Nullable()
}
