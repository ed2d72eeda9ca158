package syntax

import (
	"slices"
	"strconv"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/diag"
)

var (
	topLevelWords = []string{"token", "skip", "fragment", "rule", "mode", "option", "kind", "include"}
	modeWords     = []string{"token", "skip", "fragment", "include"}
	actionWords   = []string{Push, Pop, Switch, Type, More}
	clauseWords   = []string{FollowedBy, NotFollowedBy, AtLineStart, "priority"}
)

// maxPriority keeps priorities far from overflow on every platform.
const maxPriority = 1_000_000

type parser struct {
	list    *diag.List
	lexemes []*lexeme // without comments
	pos     int
	// failed is set from an error to the end of its declaration, so that one slip gives one message.
	failed bool
	// within is the word that starts the current declaration. It decides which words are reserved.
	within string
	depth  int
}

// Parse reads a grammar and reports every syntax error to list.
func Parse(source *diag.File, list *diag.List) *File {
	file := &File{Source: source, lexemes: scan(source, list)}
	p := parser{list: list}
	for i := range file.lexemes {
		if file.lexemes[i].kind != comment {
			p.lexemes = append(p.lexemes, &file.lexemes[i])
		}
	}
	for p.peek(0).kind != endOfFile {
		file.Decls = append(file.Decls, p.declaration(topLevelWords)...)
	}
	return file
}

func (p *parser) peek(ahead int) *lexeme { return p.lexemes[min(p.pos+ahead, len(p.lexemes)-1)] }

func (p *parser) last() *lexeme { return p.lexemes[p.pos-1] }

func (p *parser) advance() *lexeme {
	p.pos++
	return p.last()
}

func (p *parser) accept(text string) bool {
	if p.failed || !p.peek(0).is(text) {
		return false
	}
	p.pos++
	return true
}

func (p *parser) atWord(words []string) bool {
	return p.peek(0).kind == word && slices.Contains(words, p.peek(0).span.Text())
}

// atDefinition reports whether what comes next can only be a new declaration.
func (p *parser) atDefinition() bool {
	return p.atWord(topLevelWords) && p.peek(1).kind == word && (p.peek(2).is("=") || p.peek(2).is("{"))
}

// fail reports the first error of a declaration.
func (p *parser) fail(span diag.Span, format string, args ...any) *diag.Message {
	reported := p.failed || p.peek(0).kind == invalid
	p.failed = true
	if reported {
		return &diag.Message{}
	}
	return p.list.Errorf(span, format, args...)
}

func (p *parser) expected(what string) *diag.Message {
	x := p.peek(0)
	span, found := x.span, strconv.Quote(x.span.Text())
	switch x.kind {
	case endOfFile:
		found = "the end of the file"
	case literal:
		found = "a literal"
	case regexp:
		found = "a pattern"
	}
	// What is missing belongs at the end of the line that lacks it.
	if p.within != "" && (x.kind == endOfFile || x.newlines > 0 && p.atWord(topLevelWords)) {
		span = span.File.Span(p.last().span.End, p.last().span.End)
	}
	return p.fail(span, "expected %s, found %s", what, found)
}

func (p *parser) expect(text string) {
	if !p.accept(text) {
		p.expected(strconv.Quote(text))
	}
}

// openArguments reads the "(" after a word such as until.
func (p *parser) openArguments() {
	p.peek(0).opensArg = true
	p.expect("(")
}

func (p *parser) name() Name {
	if p.failed || p.peek(0).kind != word {
		p.expected("a name")
		return Name{Span: p.peek(0).span}
	}
	span := p.advance().span
	return Name{span.Text(), span}
}

// recover passes over the rest of a faulty declaration.
func (p *parser) recover() {
	p.failed = false
	for !p.accept(";") {
		x := p.peek(0)
		if x.kind == endOfFile || p.atDefinition() || x.newlines > 0 && (x.is("}") || p.atWord(topLevelWords)) {
			return
		}
		p.pos++
	}
}

// declaration = mode | (option | token | fragment | rule | kind | include) ";"
func (p *parser) declaration(allowed []string) []Decl {
	p.within = ""
	if !p.atWord(allowed) {
		p.expected(strings.Join(allowed[:len(allowed)-1], ", ")+" or "+allowed[len(allowed)-1]).
			Suggest(p.peek(0).span.Text(), allowed)
		p.pos++
		p.recover()
		return nil
	}
	var decls []Decl
	switch p.within = p.advance().span.Text(); p.within {
	case "mode":
		return p.mode()
	case "token", "skip":
		decls = p.tokens()
	case "option":
		decls = p.option()
	case "fragment":
		if name, body := p.definition(); name.Text != "" {
			decls = []Decl{&Fragment{name, body}}
		}
	case "rule":
		if name, body := p.definition(); name.Text != "" {
			decls = []Decl{&Rule{name, body}}
		}
	case "kind":
		decls = p.kinds()
	case "include":
		if name := p.name(); name.Text != "" {
			decls = []Decl{&Include{name}}
		}
	}
	if p.expect(";"); p.failed {
		p.recover()
	}
	return decls
}

// mode = "mode" name "{" declaration* "}"
func (p *parser) mode() []Decl {
	mode := &Mode{Name: p.name()}
	if p.expect("{"); p.failed {
		p.recover()
		return nil
	}
	for !p.accept("}") {
		if p.peek(0).kind == endOfFile || p.peek(0).is("mode") {
			p.list.Errorf(mode.Name.Span, "mode %s is never closed", mode.Name.Text).Fixf("end it with }")
			break
		}
		mode.Decls = append(mode.Decls, p.declaration(modeWords)...)
	}
	return []Decl{mode}
}

// option = "option" name ("=" literal)?
func (p *parser) option() []Decl {
	option := &Option{Name: p.name()}
	if p.accept("=") {
		if p.peek(0).kind != literal {
			p.expected("a value in double quotes")
		}
		option.Value = p.atom()
	}
	if p.failed {
		return nil
	}
	return []Decl{option}
}

// kind = "kind" name+
func (p *parser) kinds() []Decl {
	var decls []Decl
	for len(decls) == 0 || p.peek(0).kind == word && !p.atWord(topLevelWords) {
		name := p.name()
		if p.failed {
			break
		}
		decls = append(decls, &Kind{name})
	}
	return decls
}

// definition = name "=" choice
func (p *parser) definition() (Name, *Expr) {
	name := p.name()
	p.expect("=")
	body := p.choice()
	if p.failed || !p.peek(0).is(";") && !p.atDefinition() {
		body = &Expr{Op: Bad, Span: name.Span}
	}
	return name, body
}

// token = ("token" | "skip") (name "=" choice | (literal | name)+) clause* ("->" action ("," action)*)?
func (p *parser) tokens() []Decl {
	var heads []Token
	if p.peek(0).kind == word && p.peek(1).is("=") {
		name := p.name()
		p.advance()
		heads = []Token{{Name: name, Pattern: p.choice()}}
	} else {
		heads = p.selfNamed()
	}
	shared := Token{Skip: p.within == "skip"}
	for !p.failed && p.atWord(clauseWords) {
		p.clause(&shared)
	}
	for more := p.accept("->"); more; more = p.accept(",") {
		shared.Actions = append(shared.Actions, p.action())
	}
	whole := !p.failed && (p.peek(0).is(";") || p.atDefinition())
	var decls []Decl
	for _, head := range heads {
		token := shared
		if !whole {
			// Keep the name, so that its uses are not reported too.
			token, head.Pattern = Token{Skip: shared.Skip}, &Expr{Op: Bad, Span: head.Name.Span}
		}
		if token.Name, token.Pattern = head.Name, head.Pattern; whole || head.Name.Text != "" {
			decls = append(decls, &token)
		}
	}
	return decls
}

// selfNamed reads the literals and built-ins of `token "+" "-" Ident`.
func (p *parser) selfNamed() []Token {
	var heads []Token
	for {
		switch x := p.peek(0); {
		case x.kind == literal:
			heads = append(heads, Token{Name: Name{Span: x.span}, Pattern: p.atom()})
		case x.kind == word && !p.atWord(clauseWords) && !p.atWord(topLevelWords):
			heads = append(heads, Token{Name: p.name()})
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

// clause = ("followed_by" | "not_followed_by") "(" choice ")" | "at_line_start" | "priority" number
func (p *parser) clause(token *Token) {
	switch word := p.name(); word.Text {
	case AtLineStart:
		token.Conditions = append(token.Conditions, Condition{Word: word})
	case FollowedBy, NotFollowedBy:
		p.openArguments()
		token.Conditions = append(token.Conditions, Condition{word, p.choice()})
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

// action = "pop" | "more" | ("push" | "switch" | "type") "(" name ")"
func (p *parser) action() Action {
	if !p.atWord(actionWords) {
		m := p.expected("push, pop, switch, type or more").Suggest(p.peek(0).span.Text(), actionWords)
		if p.peek(0).is("skip") {
			m.Fixf("declare it with skip in place of token")
		}
		return Action{}
	}
	action := Action{Word: p.name()}
	if action.Word.Text != Pop && action.Word.Text != More {
		p.openArguments()
		action.Target = p.name()
		p.expect(")")
	}
	return action
}
