package emit

import (
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/gocode"
	"github.com/prattail/rules_prattail/generator/internal/lexer/lower"
	"github.com/prattail/rules_prattail/generator/internal/lexer/plan"
	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/internal/ucd"
)

// A view is what the templates see. A file holds only the features that its grammar uses.
type view struct {
	*plan.Plan   // empty for the interpreter
	*lower.Lexer // the plan's Scanner
	Package      string
	Interpreted  bool

	Kinds            []*model.Kind // after EOF and Error
	Modes            []*model.Mode // after main
	Bytes, HasParser bool

	ShortArrays []gocode.Array

	HasModes, HasMore, HasChoices, HasLineStarts, HasLooks, HasPaired                        bool
	HasNested, HasDelimiters, HasAfter, HasEndTokens, HasLayout, HasOtherwise                bool
	Vector, HasExoticKeywords, HasMessages, HasWordLoops, PassesUTF8, TakesInvalid, Overruns bool

	// Uses holds the labels of the scanner that something jumps to, since Go rejects the others.
	Uses map[string]bool
}

func tableLabels() map[string]bool {
	return map[string]bool{"table": true, "token": true, "skip": true}
}

func newView(p *plan.Plan, pkg string) *view {
	g := p.Grammar
	v := &view{
		Plan: p, Lexer: p.Scanner, Package: pkg, Kinds: g.Kinds[model.KindError+1:], Modes: g.Modes[1:], Bytes: g.Options.Bytes,
		HasModes: len(g.Modes) > 1, HasPaired: p.HasPaired(), Uses: tableLabels(),
		HasParser: g.Options.Parser, Vector: p.Strategy == plan.Vector, TakesInvalid: p.TakesInvalid(), Overruns: p.Overruns(),
	}
	for _, o := range v.Outcomes {
		v.HasChoices = v.HasChoices || len(o.Choices) > 0
		v.HasLineStarts = v.HasLineStarts || o.AtLineStart
		v.HasLooks = v.HasLooks || len(o.Looks) > 0
		v.HasExoticKeywords = v.HasExoticKeywords || o.IsKeyword
		v.HasNested = v.HasNested || o.Open != ""
		v.HasDelimiters = v.HasDelimiters || o.Delimiter != nil
		if o.Token != nil {
			v.HasMessages = v.HasMessages || o.Token.Message != ""
			v.HasMore = v.HasMore || o.Token.More
			v.HasModes = v.HasModes || len(o.Token.Actions) > 0
		}
	}
	v.HasAfter, v.HasEndTokens, v.HasLayout = p.HasAfter(), p.HasEndTokens(), g.Indentation != nil
	v.HasOtherwise = slices.ContainsFunc(g.Modes, func(m *model.Mode) bool { return m.Otherwise != nil })
	v.HasModes = v.HasModes || v.HasOtherwise
	if p.Code != nil {
		v.Uses["word"] = p.KeywordTable != nil
		v.noteCode(p.Code)
	}
	return v
}

func (v *view) noteCode(code *plan.Code) {
	if !code.HasCold {
		v.Uses = map[string]bool{}
	}
	for _, block := range code.Blocks {
		v.Uses[v.Exit(block.Outcome)] = true
		if block.Singles >= 0 && v.HasContext() {
			v.Uses["token"] = true
		}
		if loop := block.Loop; loop != nil {
			v.HasWordLoops = v.HasWordLoops || loop.ByWords()
			v.PassesUTF8 = v.PassesUTF8 || loop.PassesUTF8
		}
	}
}

func interpreterView(pkg string) *view {
	return &view{
		Plan: &plan.Plan{}, Package: pkg, Interpreted: true, Uses: tableLabels(),
		HasModes: true, HasMore: true, HasChoices: true, HasLineStarts: true, HasLooks: true, HasPaired: true,
		HasMessages: true, TakesInvalid: true, Overruns: true,
		HasNested: true, HasDelimiters: true, HasAfter: true, HasEndTokens: true, HasLayout: true, HasOtherwise: true,
	}
}

// Imports returns the packages that the file needs.
func (v *view) Imports() []string {
	imports := []string{"errors", "fmt", "io", "iter", "strings", "sync", "unicode/utf8"}
	if v.Lanes != nil || v.Layout == plan.Bitmap || v.Layout == "runs" || v.HasWordLoops {
		imports = append(imports, "math/bits")
	}
	if v.Lanes != nil {
		imports = append(imports, "encoding/binary", "sync/atomic")
	}
	if v.HasDelimiters {
		imports = append(imports, "index/suffixarray")
	}
	return imports
}

// HasContext reports whether tokens depend on the kinds of those before them.
func (v *view) HasContext() bool { return v.HasAfter || v.HasLayout }

// AfterClassCount returns the number of classes of kinds that after tells apart.
func (v *view) AfterClassCount() int { return slices.Max(v.AfterClasses) + 1 }

// Exit returns the label at which the scanner goes on when it stops with the given outcome.
func (v *view) Exit(outcome int) string {
	switch {
	case outcome == 0 || outcome >= v.FirstSpecial:
		return "slow"
	case v.KeywordTable != nil && outcome == v.KeywordTable.Host:
		return "word"
	case v.Outcomes[outcome].Token.Skip:
		return "skip"
	}
	return "token"
}

// KindOf returns the name of the kind of an outcome that is a token.
func (v *view) KindOf(outcome int) string {
	return v.KindName(v.Outcomes[outcome].Token.Kind)
}

// KindNames returns the names of all kinds, as the elements of a literal.
func (v *view) KindNames() string {
	var names []string
	for _, kind := range v.Grammar.Kinds {
		names = append(names, ucd.Quote(kind.Name))
	}
	return elements(names)
}

// KindName returns the name of a kind.
func (v *view) KindName(kind int) string { return v.Grammar.Kinds[kind].Name }
