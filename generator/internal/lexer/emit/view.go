package emit

import (
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/gocode"
	"github.com/prattail/rules_prattail/generator/internal/lexer/lower"
	"github.com/prattail/rules_prattail/generator/internal/lexer/plan"
	"github.com/prattail/rules_prattail/generator/internal/model"
)

// A view is what the templates see. A file holds only the features that its grammar uses.
type view struct {
	*plan.Plan   // empty for the interpreter
	*lower.Lexer // the plan's Scanner
	Package      string
	Interpreted  bool
	names        gocode.Names

	Kinds             []*model.Kind // after EOF and Error
	Modes             []*model.Mode // after main
	Unit, ColumnUnits string        // what the comments call a character, and what they say that columns count
	ShortArrays       []gocode.Array

	HasParser       bool
	HasModes        bool // there is a second mode, or a mode action
	HasMore         bool
	HasChoices      bool // a token has a condition, or is paired
	HasNested       bool
	HasDelimiters   bool // a terminator repeats a part of its opener, or is a whole line
	HasClosingLines bool // a token ends in until_line
	HasAfter        bool
	HasLayout       bool
	TakesInvalid    bool // a token can hold a byte that is not valid UTF-8
	Overruns        bool // a scan can read without bound past its last match
}

func newView(p *plan.Plan, pkg string) *view {
	g := p.Grammar
	v := &view{
		Plan: p, Lexer: p.Scanner, Package: pkg, names: gocode.NamesFor(g.Options.Prefix),
		Kinds: g.Kinds[model.KindError+1:], Modes: g.Modes[1:], Unit: "character", ColumnUnits: "code points",
		HasParser: g.Options.Parser, HasModes: len(g.Modes) > 1 || g.Modes[0].Otherwise != nil,
		HasChoices: p.Scanner.HasChoices(), HasAfter: p.HasAfter(), HasLayout: g.Indentation != nil,
		TakesInvalid: p.TakesInvalid(), Overruns: p.Overruns(),
	}
	if g.Options.Bytes {
		v.Unit, v.ColumnUnits = "byte", "bytes"
	}
	for _, o := range v.Outcomes {
		v.HasNested = v.HasNested || o.Open != ""
		v.HasDelimiters = v.HasDelimiters || o.Delimiter != nil
		v.HasClosingLines = v.HasClosingLines || o.Delimiter != nil && o.Delimiter.IsLine()
		if o.Token != nil {
			v.HasMore = v.HasMore || o.Token.More
			v.HasModes = v.HasModes || len(o.Token.Actions) > 0
		}
	}
	return v
}

// interpreterView has every feature of the grammar language, and none of those that only add speed.
func interpreterView(pkg string) *view {
	return &view{
		Plan: &plan.Plan{}, Package: pkg, Interpreted: true, Unit: "character", ColumnUnits: "code points",
		HasParser: true, HasModes: true, HasMore: true, HasChoices: true, HasNested: true, HasDelimiters: true,
		HasClosingLines: true, HasAfter: true, HasLayout: true, TakesInvalid: true, Overruns: true,
	}
}

// Imports returns the packages that the file needs.
func (v *view) Imports() []string {
	imports := []string{"errors", "fmt", "io", "iter", "strings", "sync", "unicode/utf8"}
	if v.Lanes != nil || v.Format == plan.Bitmap || v.Format == plan.Runs || v.hasLoop((*plan.Loop).ByWords) {
		imports = append(imports, "math/bits")
	}
	if v.Lanes != nil {
		imports = append(imports, "encoding/binary", "sync/atomic")
	}
	if v.Overruns {
		imports = append(imports, "maps")
	}
	if v.HasPaired() {
		imports = append(imports, "slices")
	}
	if v.HasDelimiters {
		imports = append(imports, "index/suffixarray")
	}
	return imports
}

func (v *view) hasLoop(test func(*plan.Loop) bool) bool {
	return v.Code != nil && slices.ContainsFunc(v.Code.Blocks, func(b *plan.Block) bool { return b.Loop != nil && test(b.Loop) })
}

// NamesStrategy reports whether the file's header says which strategy was asked for.
func (v *view) NamesStrategy() bool { return !v.Interpreted && v.Requested != plan.Auto }

// Vector reports whether files with kernels go beside this one.
func (v *view) Vector() bool { return v.Strategy == plan.Vector }

// HasScanner is false for a grammar that only declares the kinds of a custom source.
func (v *view) HasScanner() bool { return v.Interpreted || v.Grammar.HasLexer() }

// HasPaired reports whether the DFA sees only the opener of some token.
func (v *view) HasPaired() bool { return v.HasNested || v.HasDelimiters }

// HasContext reports whether tokens depend on the kinds of those before them.
func (v *view) HasContext() bool { return v.HasAfter || v.HasLayout }

// TokensChangeState reports whether Assume and Retract have anything to do.
func (v *view) TokensChangeState() bool { return v.HasModes || v.HasContext() }

// HasUnicodeKeywords reports whether a keyword that is looked up can be spelled with letters beyond ASCII.
func (v *view) HasUnicodeKeywords() bool { return v.KeywordTable != nil && v.KeywordTable.FoldsUnicode }

// PassesUTF8 reports whether any state's loop takes every character beyond ASCII.
func (v *view) PassesUTF8() bool { return v.hasLoop(func(l *plan.Loop) bool { return l.PassesUTF8 }) }

// ScansByTable reports whether any state that the scanner can reach has no code.
func (v *view) ScansByTable() bool { return v.Code == nil || v.Code.UsesTable }

// LooksOutcomesUp reports whether the scanner has the label accepted, which finds a token's kind in x_outcomes. Direct
// code is 5% faster without. But that label's code also jumps to every other, and Go rejects a label that is not used.
func (v *view) LooksOutcomesUp() bool {
	jumpsTo := func(label string) bool {
		return slices.ContainsFunc(v.Code.Blocks, func(b *plan.Block) bool { return v.Exit(b.Outcome) == label })
	}
	return v.ScansByTable() || !jumpsTo("skip") || !jumpsTo("token") || v.KeywordTable != nil && !jumpsTo("identifier")
}

// InlinesNext reports whether most tokens are likely to come from the lanes' queue.
func (v *view) InlinesNext() bool { return v.Lanes != nil && v.Lanes.Likely }

// AfterClassCount returns the number of classes of kinds that after tells apart.
func (v *view) AfterClassCount() int { return slices.Max(v.AfterClasses) + 1 }

// Exit returns the label at which the scanner goes on when it stops with the given outcome.
func (v *view) Exit(outcome int) string {
	switch {
	case outcome == 0 || outcome >= v.FirstSpecial:
		return "slow"
	case v.KeywordTable != nil && outcome == v.KeywordTable.Ident:
		return "identifier"
	case v.Outcomes[outcome].Token.Skip:
		return "skip"
	}
	return "token"
}

// IsSpecialToken reports whether an outcome needs slowToken, but no second scan.
func (v *view) IsSpecialToken(outcome int) bool {
	return v.FirstSpecial <= outcome && outcome < v.FirstPaired
}

// KindOf returns the name of the kind of an outcome that is a token.
func (v *view) KindOf(outcome int) string { return v.KindName(v.Outcomes[outcome].Token.Kind) }

// KindName returns the name of a kind.
func (v *view) KindName(kind int) string { return v.Grammar.Kinds[kind].Name }
