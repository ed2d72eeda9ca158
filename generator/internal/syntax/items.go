package syntax

import (
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/diag"
)

// An Item is a word, literal, comment or sign of a file, with the part that it plays.
// Items cover faulty declarations too, so an editor can follow names where the tree has none.
type Item struct {
	Span     diag.Span
	Role     Role
	Declares bool       // it is a name that is declared here, and not just used
	Adds     bool       // it is the name before "|="
	In       *Statement // nil for a comment
	Leaf     *Expr      // of a Quoted
	Rule     string     // of an AlternativeName: the rule that has the alternative
}

// A Role is the part that an Item plays.
type Role uint8

// The roles.
const (
	Unread     Role = iota // a fault
	Keyword                // also an action or a mark
	SymbolName             // of a token, a kind, a fragment or a rule
	ModeName
	LabelName
	AlternativeName
	OptionName
	Quoted
	Slashed
	Number
	Sign
	Comment
)

// A Statement is the text of a declaration, be it faulty or not.
type Statement struct {
	Keyword string // such as "rule", also after "ordered"
	Name    string // the word after Keyword
	Span    diag.Span
}

var rolesOfKinds = map[lexemeKind]Role{literal: Quoted, regexp: Slashed, number: Number, punctuation: Sign, comment: Comment}

// Items returns the items of f in order.
func (f *File) Items() []Item {
	items := make([]Item, len(f.lexemes)-1)
	var label, until *lexeme // the latest of each
	for i := range items {
		x := &f.lexemes[i]
		items[i] = Item{Span: x.span, Role: rolesOfKinds[x.kind], Declares: x.declares, In: x.in}
		switch {
		case x.kind == literal:
			items[i].Leaf = leaf(x)
		case x.kind != word:
		case x.role == SymbolName && until != nil && until.in == x.in && label != nil && label.in == x.in && x.is(label.span.Text()):
			items[i].Role = LabelName
		default:
			items[i].Role = x.role
		}
		items[i].Adds = x.role == SymbolName && f.lexemes[i+1].is("|=")
		if items[i].Role == AlternativeName {
			items[i].Rule = ruleOfAlternative(items[:i], x.in)
		}
		if x.role == LabelName {
			label = x
		} else if x.role == Keyword && (x.is("until") || x.is(UntilLineWord)) {
			until = x
		}
	}
	return items
}

// ruleOfAlternative returns the rule whose alternative is named after items: the one before "@", or else that of the statement.
func ruleOfAlternative(items []Item, in *Statement) string {
	afterSign := false
	for _, item := range slices.Backward(items) {
		switch {
		case item.Role == Comment:
		case afterSign:
			return item.Span.Text()
		case item.Span.Text() == "@":
			afterSign = true
		default:
			return in.Name
		}
	}
	return in.Name
}

// endStatement notes that the lexemes from start on are one declaration, but for those of declarations within it.
func (p *parser) endStatement(start int) {
	lexemes := p.lexemes[start:p.pos]
	head := lexemes
	if head[0].is("ordered") && len(head) > 1 {
		head = head[1:]
	}
	statement := &Statement{Keyword: head[0].span.Text(), Span: lexemes[0].span.To(p.last().span)}
	if len(head) > 1 {
		statement.Name = head[1].span.Text()
	}
	for _, x := range lexemes {
		if x.in == nil {
			x.in = statement
		}
	}
}

// guessRole returns the likely role of the next word, which comes after a fault.
func (p *parser) guessRole() Role {
	afterArrow := p.last().is("->") || p.last().is(",")
	before := p.lexemes[max(0, p.pos-2)]
	switch text := p.peek(0).span.Text(); {
	case p.atLabel():
		return LabelName
	case afterArrow && (slices.Contains(ActionWords, text) || slices.Contains(MarkWords, text)):
		return Keyword
	case p.within == "rule" && afterArrow, p.last().is("@"):
		return AlternativeName
	case p.within == "rule":
		return SymbolName
	case p.inToken() && p.atClause(), (text == "until" || text == UntilLineWord || text == "nested") && p.peek(1).is("("):
		return Keyword
	case p.last().is("(") && before.role == Keyword && TakesMode(before.span.Text()):
		return ModeName
	}
	return SymbolName
}
