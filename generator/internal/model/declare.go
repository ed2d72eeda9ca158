package model

import (
	"maps"
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

type checker struct {
	*Grammar
	list      *diag.List
	declared  []*symbol // in order
	modeIndex map[string]int
	spelled   map[literalKey][]*Token // the declared tokens that are each literal
	names     []string                // for suggestions, once one is needed

	place            int                  // of the declaration at hand: its number, counting through imports and modes
	incomplete       bool                 // an import could not be read, so an unknown name is no news
	replacing        map[syntax.Decl]bool // the declarations that replace imported ones
	additions        []addition           // those of a file come after those of its imports
	indentation      *syntax.Indentation
	indentationPlace int

	ruleKeys             []ruleKey // parallel to Rules
	ruleIndex            map[ruleKey]int
	labelIndex, altIndex map[string]int
	levelUses            []levelUse
	conditional          map[*Token]bool        // the tokens of which warnConditional has warned
	literalUses          map[*Node]*syntax.Expr // the Terminals that were written as literals
	copiedNodes          int                    // in the labelled copies of fragments
}

type role string

const (
	tokenRole    role = "token"
	kindRole     role = "kind"
	fragmentRole role = "fragment"
	ruleRole     role = "rule"
)

// A symbol is what a name stands for.
type symbol struct {
	name   syntax.Name
	role   role
	place  int
	decl   syntax.Decl  // of a kind, a fragment or a rule
	body   *syntax.Expr // of a fragment, a rule, or the first token
	tokens []*Token     // at most one to a mode

	kind    int  // 0 if it has none
	inRules bool // a rule, or a fragment that one uses
	inAfter bool // a fragment that after or not_after uses
	visit   visitState
}

func (c *checker) declare(decls []syntax.Decl, mode int) {
	for _, decl := range decls {
		c.place++
		switch d := decl.(type) {
		case *syntax.Token:
			c.declareToken(d, mode)
		case *syntax.Kind:
			c.checkCase(d.Name, kindRole)
			c.define(d.Name, kindRole, nil, d)
		case *syntax.Fragment:
			c.define(d.Name, fragmentRole, d.Body, d)
		case *syntax.Rule:
			c.checkCase(d.Name, ruleRole)
			c.define(d.Name, ruleRole, d.Body, d)
		case *syntax.Mode:
			c.declare(d.Decls, c.declareMode(d.Name))
		case *syntax.Include:
			c.Modes[mode].includes = append(c.Modes[mode].includes, include{d.Mode, c.place})
		case *syntax.Otherwise:
			c.declareOtherwise(d, c.Modes[mode])
		case *syntax.Indentation:
			c.noteIndentation(d)
		}
	}
}

func (c *checker) checkCase(name syntax.Name, r role) {
	switch upper := syntax.IsTokenName(name.Text); {
	case r == ruleRole && upper:
		c.list.Errorf(name.Span, "a rule's name starts with a lower-case letter").
			Fixf("rename it, or declare %s with token", name.Text)
	case r != ruleRole && !upper:
		m := c.list.Errorf(name.Span, "a %s's name starts with an upper-case letter", r)
		if upper := syntax.Capitalize(name.Text); syntax.IsTokenName(upper) {
			m.Fixf("name it %s", upper).Replace(name.Span, upper)
		}
	}
}

// define adds a symbol. If the name is taken it reports that and returns nil.
func (c *checker) define(name syntax.Name, r role, body *syntax.Expr, decl syntax.Decl) *symbol {
	if name.Text == EOF || name.Text == "Error" {
		c.list.Errorf(name.Span, "the name %s is reserved", name.Text).Fixf("choose another name")
		return nil
	}
	if other := c.symbols[name.Text]; other != nil {
		c.reportClash(name, nil, other)
		return nil
	}
	s := &symbol{name: name, role: r, place: c.place, decl: decl, body: body}
	c.symbols[name.Text] = s
	c.declared = append(c.declared, s)
	return s
}

// reportClash reports that name, of the given token if it is one, already stands for other.
func (c *checker) reportClash(name syntax.Name, token *Token, other *symbol) {
	otherIsLiteral := other.role == tokenRole && other.tokens[0].selfNamed
	switch {
	case token != nil && token.selfNamed && !sameLiteral(token.Pattern, other.body):
		c.list.Errorf(name.Span, "the literal %s would be named %s, which is taken", token.Pattern, name.Text).
			NoteAtf(other.name.Span, "%s is declared here", name.Text).
			Fixf("give it a name: token SomeName = %s;", token.Pattern)
	case otherIsLiteral && (token == nil || !sameLiteral(token.Pattern, other.body)):
		c.list.Errorf(name.Span, "%s is already the name of the literal %s", name.Text, other.body).
			NoteAtf(other.name.Span, "the literal is declared here").
			Fixf("choose another name, or give the literal one: token SomeName = %s;", other.body)
	default:
		c.reportTwice(name.Text, name.Span, other.name.Span, "rename or remove one of them")
	}
}

// reportTwice reports a second declaration of what. The fix is for two in one file.
func (c *checker) reportTwice(what string, second, first diag.Span, fix string) {
	m := c.list.Errorf(second, "%s is declared twice", what).NoteAtf(first, "it is first declared here").Fixf("%s", fix)
	if first.File != second.File && second.File != c.Source && first.File != c.Source {
		m.Fixf("%s, or replace both by a declaration in a file that imports them", fix)
	}
}

// declareToken adds a token, unless it is too faulty to keep. Then the result is nil.
func (c *checker) declareToken(d *syntax.Token, mode int) *Token {
	token := &Token{
		Name: d.Name.Text, Span: d.Name.Span, Pattern: d.Pattern, Conditions: d.Conditions,
		Mode: mode, Skip: d.Skip, decl: d, place: c.place,
	}
	switch {
	case d.Pattern == nil:
		if token.Pattern = builtinPattern(d.Name); token.Pattern == nil {
			m := c.list.Errorf(d.Name.Span, "%s has no pattern and is not a built-in", d.Name.Text).
				Fixf("give it one, as in token %s = /.../;", d.Name.Text)
			offerBuiltin(m, d.Name.Text).Suggest(d.Name.Text, builtinNames)
			token.Pattern = &syntax.Expr{Op: syntax.Bad, Span: d.Name.Span}
		}
	case d.Name.Text != "":
		c.checkCase(d.Name, tokenRole)
		c.findDelimiter(token)
	case d.Pattern.Text == "":
		c.list.Errorf(d.Pattern.Span, "an empty literal cannot be a token").Fixf("remove it; an optional part is written (...)?")
		return nil
	default:
		token.Name, token.selfNamed = LiteralName(d.Pattern.Text), true
	}

	name := syntax.Name{Text: token.Name, Span: token.Span}
	s := c.symbols[name.Text]
	if s != nil && !s.admits(token) {
		c.reportClash(name, token, s)
		return nil
	} else if s == nil {
		if s = c.define(name, tokenRole, token.Pattern, nil); s == nil {
			return nil
		}
	}
	s.tokens = append(s.tokens, token)
	c.Tokens = append(c.Tokens, token)
	return token
}

// admits reports whether token may share the name of s: it is in another mode, and not by accident.
func (s *symbol) admits(token *Token) bool {
	return s.role == tokenRole && !slices.ContainsFunc(s.tokens, func(other *Token) bool {
		derived := token.selfNamed || other.selfNamed
		return other.Mode == token.Mode || derived && !sameLiteral(token.Pattern, other.Pattern)
	})
}

// reportUnknown reports a name that nothing declares.
func (c *checker) reportUnknown(name string, span diag.Span) {
	if c.incomplete {
		return
	}
	if c.list.Full() {
		c.list.Errorf(span, "unknown name %s", name)
		return
	}
	if c.names == nil {
		c.names = slices.Concat(slices.Sorted(maps.Keys(c.symbols)), builtinNames, []string{EOF})
	}
	m := c.list.Errorf(span, "unknown name %s", name).Fixf("declare it, or put it in double quotes")
	switch name {
	case "token", "skip", "rule", "fragment", "option", "include", "kind", "import", "indentation", "otherwise":
		m.Fixf("end the declaration before it with ;")
	case "until", syntax.UntilLineWord, "nested", "priority", syntax.FollowedBy, syntax.NotFollowedBy, syntax.AtLineStart, syntax.After, syntax.NotAfter:
		m.Fixf("%s belongs in a token; declare one and name it here", name)
	case syntax.LineBreak, syntax.Gap:
		m.Fixf("to test what comes before the next token, write &%s or !%[1]s", name)
	case indentName, dedentName:
		m.Fixf("declare it with indentation Newline;")
	case "as":
		m.Fixf(`%s; for the word itself, write "as"`, syntax.MisplacedAsFix)
	default:
		offerBuiltin(m, name).Suggest(name, c.names)
	}
}
