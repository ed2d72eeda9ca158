package syntax

import "strconv"

// maxPriority keeps priorities far from overflow on every platform.
const maxPriority = 1_000_000

// token = ("token" | "skip") (name display "=" choice | ((literal | name) display)+) clause* actions
func (p *parser) tokens() []Decl {
	heads := p.selfNamed()
	if len(heads) == 1 && heads[0].Name.Text != "" && (p.peek(0).is("=") || p.peek(0).is(":")) {
		p.equals()
		heads[0].Pattern = p.choice()
	}
	shared := Token{Skip: p.within == "skip"}
	for !p.failed && p.atClause() {
		p.clause(&shared)
	}
	shared.Actions = p.actions()
	whole := p.isWhole()
	var decls []Decl
	for _, head := range heads {
		token := shared
		if !whole && head.Name.Text != "" {
			// Keep the name, so that its uses are not reported too.
			token, head.Pattern = Token{Skip: shared.Skip}, faulty(head.Name, head.Pattern)
		}
		token.Name, token.Display, token.Pattern = head.Name, head.Display, head.Pattern
		if whole || head.Name.Text != "" {
			decls = append(decls, &token)
		}
	}
	return decls
}

// selfNamed reads the literals and built-ins of `token "+" "-" Ident`, or the name of `token Name = ...`.
func (p *parser) selfNamed() []Token {
	var heads []Token
	for {
		switch x := p.peek(0); {
		case p.failed:
			return heads
		case x.kind == literal:
			heads = append(heads, Token{Name: Name{Span: x.span}, Pattern: p.atom(), Display: p.display()})
		case x.kind == word && (len(heads) == 0 && p.peek(1).is("=") || !p.atClause() && !p.atWord(TopLevelWords)):
			heads = append(heads, Token{Name: p.newName(SymbolName), Display: p.display()})
		case x.kind == regexp:
			p.fail(x.span, "a token with a pattern needs a name and =").Fixf("write %s Name = %s;", p.within, x.span.Text())
			return heads
		default:
			if len(heads) == 0 {
				p.expected("a name or a literal")
			}
			return heads
		}
	}
}

func (p *parser) atClause() bool {
	return p.atWord(clauseWords) && !p.atLabel() || p.atWord(afterWords) && p.peek(1).is("(")
}

// clause = ("followed_by" | "not_followed_by" | "after" | "not_after") "(" choice ")" | "at_line_start" | "priority" number
func (p *parser) clause(token *Token) {
	switch word := p.name(Keyword); word.Text {
	case AtLineStart:
		token.Conditions = append(token.Conditions, Condition{Word: word})
	case FollowedBy, NotFollowedBy:
		p.openArguments(`"."`)
		token.Conditions = append(token.Conditions, Condition{word, p.choice()})
		p.expect(")")
	case After, NotAfter:
		if token.After != nil {
			p.fail(word.Span, "a token can have only one of after and not_after").Fixf("join the kinds in one, with |")
		}
		p.openArguments("Ident")
		token.After = &Condition{word, p.choice()}
		p.expect(")")
	default:
		if token.HasPriority {
			p.fail(word.Span, "the priority is given twice")
		} else if p.peek(0).kind != number {
			p.expected("a whole number")
		} else if n, err := strconv.Atoi(p.advance().span.Text()); err != nil || n > maxPriority {
			p.fail(p.last().span, "a priority goes from 0 to %d", maxPriority)
		} else {
			token.Priority, token.HasPriority = n, true
		}
	}
}

// actions = ("->" action ("," action)*)?
func (p *parser) actions() []Action {
	var actions []Action
	for more := p.accept("->"); more; more = p.accept(",") {
		actions = append(actions, p.action())
	}
	return actions
}

// action = "pop" | "more" | ("push" | "switch" | "type" | "soft") "(" name ")" | "error" "(" literal ")"
func (p *parser) action() Action {
	if !p.atWord(ActionWords) {
		m := p.expected(ListWords(ActionWords, "or")).Suggest(p.peek(0).span.Text(), ActionWords)
		if p.peek(0).is("skip") {
			m.Fixf("declare it with skip in place of token")
		}
		return Action{}
	}
	action := Action{Word: p.name(Keyword)}
	switch word := action.Word.Text; {
	case TakesMode(word):
		p.openArguments("main")
		action.Target = p.name(ModeName)
	case word == Type || word == Soft:
		p.openArguments("Ident")
		action.Target = p.name(SymbolName)
	case word == Error:
		p.openArguments(`"a message"`)
		action.Message = p.literal("a message")
	default:
		return action
	}
	p.expect(")")
	return action
}
