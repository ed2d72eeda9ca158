// Package antlr converts ANTLR 4 grammars.
//
//	load.go      the grammar, and those that it imports, as rules in modes
//	lexical.go   a pattern for each lexer rule
//	tokens.go    the tokens that each rule gives, with commands.go
//	otherwise.go rules that change the mode on the empty string
//	order.go     the priorities that keep ANTLR's order, and the tokens that never win
//	rules.go     the parser rules, with alternatives.go for their operators and names
//	names.go     which tokens, kinds and fragments are declared, and as what
//	write.go     the text
//	ordered.go   which rules in it must be ordered
package antlr

import (
	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/importer/draft"
	"github.com/prattail/rules_prattail/generator/internal/importer/g4"
	"github.com/prattail/rules_prattail/generator/internal/importer/pattern"
)

// A ReadFunc returns the contents of a file that a grammar refers to.
type ReadFunc func(path string) ([]byte, error)

// Options are the choices that the source does not make.
type Options struct {
	FlatTree bool // write option flat_tree, if the result has a parser
}

type converter struct {
	options Options
	list    *diag.List
	read    ReadFunc
	root    *g4.File

	loaded   map[string]bool // by the name of the grammar
	fold     bool            // the lexer's caseInsensitive
	modes    []*mode         // the default first
	rules    []*rule         // in ANTLR's order: the literals of parser rules come first
	byName   map[string]*rule
	byDef    map[*pattern.Def]*rule
	declared []g4.Name // by tokens { ... }
	// literals gives the rule that a literal in a parser rule means, by its spelling.
	literals map[string]*rule

	translator pattern.Translator
	bounded    map[*pattern.Def]pattern.Recursion
	boundedIn  map[*pattern.Def]*pattern.Def

	names   draft.Names
	renamed map[string]string
	kinds   kinds
	// notes are comments about the whole grammar.
	notes []string
}

// A rule is a lexer rule, a parser rule, or a literal that only parser rules have.
type rule struct {
	*g4.Rule
	mode      *mode
	implicit  bool // a literal
	selfNamed bool // a literal that needs no name

	source *pattern.Def // as ANTLR has it
	def    *pattern.Def // translated
	tokens []*token

	// What is written for it, besides the tokens.
	comments     []*pattern.Comment
	notes        []string
	fragments    []*pattern.Def
	declaresKind bool
}

func (r *rule) isLexical() bool { return g4.IsTokenName(r.Name.Text) }

// A mode is what stands in one, in order. The default mode also has the parser rules.
type mode struct {
	name    string // ANTLR's, until nameModes
	heading []entry
	entries []entry
	tokens  []*token
	// otherwise is the token whose moves are made where nothing matches, or nil.
	otherwise *token
}

// An entry is a comment, a piece of code, or a rule.
type entry struct {
	item g4.Item
	rule *rule
}

// Import converts a grammar. It reports to list what does not carry over. After an error the result is "".
func Import(source *diag.File, read ReadFunc, options Options, list *diag.List) string {
	c := &converter{
		options: options, list: list, read: read, root: g4.Parse(source, list),
		loaded: map[string]bool{}, modes: []*mode{{name: defaultMode}},
		byName: map[string]*rule{}, byDef: map[*pattern.Def]*rule{}, literals: map[string]*rule{},
		boundedIn: map[*pattern.Def]*pattern.Def{}, renamed: map[string]string{}, kinds: kinds{standInNames: map[string]string{}},
	}
	for _, stage := range []func(){
		c.load, c.reserveNames, c.findLiterals, c.buildPatterns, c.removeRecursion,
		c.buildTokens, c.findOtherwise, c.removeEmptyMatches, c.keepOrder, c.requireTokens, c.buildRules, c.nameAll,
	} {
		if list.HasErrors() {
			return ""
		}
		stage()
	}
	return c.finish()
}

// warn reports something about r that does not carry over.
func (c *converter) warn(r *rule, span diag.Span, format string, args ...any) {
	r.notes = append(r.notes, draft.Warn(c.list, span, format, args...))
}
