package antlr

import (
	"errors"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/importer/draft"
	"github.com/prattail/rules_prattail/generator/internal/importer/g4"
	"github.com/prattail/rules_prattail/generator/internal/importer/pattern"
)

const defaultMode = "DEFAULT_MODE"

const (
	maxModes = 256 // the checker's bound
	// maxRules is several times the largest real grammars, and near what the checker allows in keywords.
	maxRules = 20_000
)

// load gathers the rules. A parser grammar takes its tokens from the lexer grammar that tokenVocab names.
func (c *converter) load() {
	c.loaded[c.root.Name.Text] = true
	c.add(c.root)
	lexer, vocabulary := c.root, option(c.root.Options, "tokenVocab")
	if vocabulary != nil && !slices.ContainsFunc(c.rules, (*rule).isLexical) {
		c.root.Kind = g4.Parser // whatever its first line says
	}
	if c.root.Kind == g4.Parser {
		if vocabulary == nil {
			c.list.Errorf(c.root.Name.Span, "a parser grammar has no tokens of its own").
				Fixf("import its lexer grammar, or name that with options { tokenVocab = Name; }")
			return
		}
		if lexer = c.open(vocabulary.Value); lexer == nil {
			return
		}
		c.add(lexer)
	}
	c.fold = c.caseInsensitive(lexer.Options, false, &c.notes)
}

// option returns the option of a name, or nil. Of several, the last counts, as in ANTLR.
func option(options []g4.Option, name string) *g4.Option {
	for i, o := range slices.Backward(options) {
		if o.Name.Text == name {
			return &options[i]
		}
	}
	return nil
}

// caseInsensitive returns the value of that option. ANTLR takes only a bare true or false, and warns of
// anything else; so does this, and adds the comment that says so to notes.
func (c *converter) caseInsensitive(options []g4.Option, otherwise bool, notes *[]string) bool {
	o := option(options, "caseInsensitive")
	if o == nil {
		return otherwise
	}
	if written := o.Value.Span.Text(); written != "true" && written != "false" {
		*notes = append(*notes, draft.Warn(c.list, o.Value.Span,
			"caseInsensitive=%s is ignored, as in ANTLR: the value must be true or false, without quotes", draft.Excerpt(o.Value.Span)))
		return otherwise
	}
	return o.Value.Text == "true"
}

// open reads the grammar with the given name, from beside the first or from a folder that builds use for imports.
// The result is nil after an error, and for a grammar that has been read before.
func (c *converter) open(name g4.Name) *g4.File {
	base := name.Text[strings.LastIndexAny(name.Text, `/\`)+1:]
	if c.loaded[base] {
		return nil
	}
	c.loaded[base] = true
	folder := filepath.Dir(c.root.Name.Span.File.Name)
	for _, path := range []string{filepath.Join(folder, base+".g4"), filepath.Join(folder, "imports", base+".g4")} {
		data, err := c.read(path)
		if errors.Is(err, fs.ErrNotExist) {
			continue
		} else if err != nil {
			c.list.Errorf(name.Span, "cannot read grammar %s: %v", base, err)
		} else if source := diag.Decode(path, data, c.list); source != nil {
			return g4.Parse(source, c.list)
		}
		return nil
	}
	c.list.Errorf(name.Span, "cannot find grammar %s", base).Fixf("put %s.g4 in %s", base, folder+string(filepath.Separator))
	return nil
}

// add takes in a file, and then what it imports. The first rule of a name overrides the others.
func (c *converter) add(file *g4.File) {
	c.declared = append(c.declared, file.Tokens...)
	if o := option(file.Options, "superClass"); o != nil {
		c.notes = append(c.notes, draft.Warn(c.list, o.Value.Span, "the code of the base class %s is left out", draft.Excerpt(o.Value.Span)))
	}
	current := c.modes[0]
	for _, item := range file.Items {
		switch item := item.(type) {
		case *g4.Mode:
			current = c.enterMode(current, item)
		case *g4.Rule:
			if r := c.addRule(item, current); r != nil {
				current.entries = append(current.entries, entry{item, r})
			}
		default:
			current.entries = append(current.entries, entry{item: item})
		}
	}
	for _, name := range file.Imports {
		if imported := c.open(name); imported != nil {
			c.add(imported)
		}
	}
}

func (c *converter) modeNamed(name string) *mode {
	if i := slices.IndexFunc(c.modes, func(m *mode) bool { return m.name == name }); i >= 0 {
		return c.modes[i]
	}
	return nil
}

func (c *converter) enterMode(previous *mode, item *g4.Mode) *mode {
	if m := c.modeNamed(item.Name.Text); m != nil {
		return m
	} else if len(c.modes) == maxModes {
		c.list.Errorf(item.Name.Span, "a grammar can have at most %d modes", maxModes)
		return previous
	}
	// The comments above the word mode are about what follows.
	keep := len(previous.entries)
	for keep > 0 && previous.entries[keep-1].isOwnLineComment() && previous.entries[keep-1].item.Place().File == item.Span.File {
		keep--
	}
	m := &mode{name: item.Name.Text, heading: append(slices.Clone(previous.entries[keep:]), entry{item: item})}
	previous.entries, c.modes = previous.entries[:keep], append(c.modes, m)
	return m
}

func (c *converter) addRule(item *g4.Rule, m *mode) *rule {
	name := item.Name
	if other := c.byName[name.Text]; other != nil {
		if other.Span.File == item.Span.File {
			c.list.Errorf(name.Span, "rule %s is declared twice", name.Text).NoteAtf(other.Name.Span, "it is first declared here")
		}
		return nil
	}
	if len(c.rules) == maxRules {
		if !c.list.HasErrors() {
			c.list.Errorf(name.Span, "a grammar can have at most %d rules", maxRules)
		}
		return nil
	}
	r := &rule{Rule: item, mode: m, source: &pattern.Def{Name: name.Text}}
	if name.Text == "EOF" {
		c.list.Errorf(name.Span, "the name EOF is reserved")
	} else if !r.isLexical() && m != c.modes[0] {
		c.list.Errorf(name.Span, "a mode can hold only lexer rules, whose names start with an upper-case letter")
	}
	c.rules, c.byName[name.Text], c.byDef[r.source] = append(c.rules, r), r, r
	c.keepComments(r, item.Comments)
	for _, code := range item.Code {
		c.reportCode(r, code)
	}
	for _, escape := range item.StrayEscapes {
		c.warn(r, escape, "ANTLR has no escape %s; it is taken as %s", escape.Text(), escape.Text()[1:])
	}
	return r
}

func (c *converter) reportCode(r *rule, code g4.Code) {
	if code.What == "predicate" {
		c.warn(r, code.Span, "the predicate %s is left out, as if it were always true; docs/recipes.md shows what can replace it", draft.Excerpt(code.Span))
	} else {
		c.warn(r, code.Span, "the %s %s is left out", code.What, draft.Excerpt(code.Span))
	}
}

// keepComments adds comments to those of r. Any that no alternative takes along are written above it.
func (c *converter) keepComments(r *rule, comments []*g4.Comment) []*pattern.Comment {
	first := len(r.comments)
	for _, comment := range comments {
		r.comments = append(r.comments, &pattern.Comment{Text: comment.Span.Text(), OwnLine: draft.NewlinesBefore(comment.Span) > 0})
	}
	return slices.Clone(r.comments[first:])
}

// findLiterals makes a token of each literal in the parser rules that no lexer rule stands for.
func (c *converter) findLiterals() {
	for _, r := range c.rules {
		// ANTLR passes over a rule with options. A parser grammar would then have no token for the literal at all.
		eligible := len(r.Options) == 0 || c.root.Kind == g4.Parser
		if literal := r.alias(); eligible && literal != nil && c.literals[literal.Span.Text()] == nil {
			c.literals[literal.Span.Text()] = r
		}
	}
	var implicit []*rule
	for _, r := range c.rules {
		if r.isLexical() {
			continue
		}
		r.Body.Walk(func(e *g4.Expr) {
			if e.Op == g4.Literal && c.literals[e.Span.Text()] == nil {
				c.literals[e.Span.Text()] = c.implicitRule(e)
				implicit = append(implicit, c.literals[e.Span.Text()])
			}
		})
	}
	c.rules = append(implicit, c.rules...)
}

// alias returns the literal that is the whole of r, if ANTLR lets parser rules mean r by it.
func (r *rule) alias() *g4.Expr {
	if !r.isLexical() || r.Fragment || len(r.Body.Args) > 1 {
		return nil
	}
	elements := r.Body.Args[0].Args
	withArgument := 0
	for _, command := range r.Commands {
		if command.Argument.Text != "" {
			withArgument++
		}
	}
	plain := len(elements) == 1 && len(r.Commands) <= 2 && withArgument <= 1
	withCode := len(elements) == 2 && elements[1].Op == g4.Embedded && len(r.Commands) == 0
	if (plain || withCode) && elements[0].Op == g4.Literal {
		return elements[0]
	}
	return nil
}

func (c *converter) implicitRule(literal *g4.Expr) *rule {
	if c.root.Kind == g4.Parser {
		c.list.Errorf(literal.Span, "no rule of the lexer grammar is just %s", draft.Excerpt(literal.Span)).Fixf("add one, or name the token")
	}
	name, selfNamed := c.names.ForLiteral(string(literal.Runes))
	r := &rule{
		Rule: &g4.Rule{Span: literal.Span, Name: g4.Name{Text: name, Span: literal.Span}, Body: literal},
		mode: c.modes[0], implicit: true, selfNamed: selfNamed, source: &pattern.Def{Name: name},
	}
	c.byDef[r.source], c.renamed[name] = r, name
	return r
}
