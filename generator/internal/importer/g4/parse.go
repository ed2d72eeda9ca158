package g4

import (
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/diag"
)

type parser struct {
	scanner
	out *File
	// rule is the one being read.
	rule    *Rule
	inLexer bool
	depth   int
}

// Parse reads a grammar. At the first syntax error it reports that to list and returns nil.
func Parse(source *diag.File, list *diag.List) *File {
	p := &parser{scanner: scanner{file: source, list: list}, out: &File{}}
	p.skipSpace()
	p.header()
	for p.addComments(); p.rest() != ""; p.addComments() {
		p.item()
	}
	if p.failed {
		return nil
	}
	return p.out
}

func (p *parser) addComments() {
	for _, comment := range p.takeComments() {
		p.out.Items = append(p.out.Items, comment)
	}
}

// header = ("lexer" | "parser")? "grammar" name ";"
func (p *parser) header() {
	if p.acceptWord("lexer") {
		p.out.Kind = Lexer
	} else if p.acceptWord("parser") {
		p.out.Kind = Parser
	}
	if !p.acceptWord("grammar") {
		p.expected(`"grammar"`).Notef("an ANTLR 4 file starts with a line such as grammar Name;")
	}
	p.out.Name = p.name()
	p.expect(";")
}

// item = "options" "{" options | ("tokens" | "channels") "{" names | import | namedAction | "mode" name ";" | rule
func (p *parser) item() {
	start := p.pos
	switch {
	case p.acceptSection("options"):
		p.out.Options = append(p.out.Options, p.options()...)
	case p.acceptSection("tokens"):
		p.out.Tokens = append(p.out.Tokens, p.names()...)
	case p.acceptSection("channels"):
		p.names()
	case p.acceptWord("import"):
		p.imports()
	case p.at("@"):
		code := p.namedAction()
		p.out.Items = append(p.out.Items, &code)
	case !strings.HasPrefix(p.afterWord(), ":") && p.acceptWord("mode"):
		name := p.name()
		p.expect(";")
		p.out.Items = append(p.out.Items, &Mode{p.since(start), name})
	default:
		p.out.Items = append(p.out.Items, p.parseRule())
	}
}

// options = (name "=" value ";")* "}"
func (p *parser) options() []Option {
	var options []Option
	for !p.failed && !p.accept("}") {
		name := p.name()
		p.expect("=")
		options = append(options, Option{name, p.value()})
		p.expect(";")
	}
	return options
}

// value = word ("." word)* | literal | action
func (p *parser) value() Name {
	start := p.pos
	switch {
	case p.at("'"):
		span, _ := p.quoted('\'', "literal")
		return Name{strings.Trim(span.Text(), "'"), span}
	case p.at("{"):
		p.code('{', '}')
	default:
		for p.word(); p.accept("."); {
			p.word()
		}
	}
	return Name{p.since(start).Text(), p.since(start)}
}

// names = (name ","?)* "}"
func (p *parser) names() []Name {
	var names []Name
	for !p.failed && !p.accept("}") {
		names = append(names, p.name())
		p.accept(",")
	}
	return names
}

// import = "import" (name "=")? name ("," (name "=")? name)* ";"
func (p *parser) imports() {
	for more := true; more; more = p.accept(",") {
		name := p.name()
		if p.accept("=") {
			name = p.name()
		}
		p.out.Imports = append(p.out.Imports, name)
	}
	p.expect(";")
}

// namedAction = "@" (name "::")? name action
func (p *parser) namedAction() Code {
	start := p.pos
	p.expect("@")
	if p.name(); p.accept("::") {
		p.name()
	}
	p.code('{', '}')
	return Code{p.since(start), "action"}
}

// rule = modifier* name prelude ":" alternatives ";" handler*
func (p *parser) parseRule() *Rule {
	start := p.pos
	r := &Rule{}
	for p.acceptModifier("public") || p.acceptModifier("private") || p.acceptModifier("protected") {
	}
	r.Fragment = p.acceptModifier("fragment")
	if p.peekWord() == "" {
		p.expected("a rule")
	}
	r.Name = p.name()
	p.rule, p.inLexer = r, IsTokenName(r.Name.Text)
	p.prelude()
	p.expect(":")
	r.Body = p.alternatives()
	if !p.accept(";") {
		p.expected(`";"`).NoteAtf(r.Name.Span, "rule %s starts here", r.Name.Text)
	}
	p.handlers()
	r.Span, r.StrayEscapes, p.strayEscapes = p.since(start), p.strayEscapes, nil
	return r
}

func (p *parser) acceptModifier(word string) bool {
	return p.peekWord() == word && !strings.HasPrefix(p.afterWord(), ":") && p.accept(word)
}

func (p *parser) addCode(start int, what string) {
	p.rule.Code = append(p.rule.Code, Code{p.since(start), what})
}

// prelude = (arguments | ("returns" | "locals") arguments | "throws" value ("," value)* | "options" "{" options | namedAction)*
func (p *parser) prelude() {
	for !p.failed {
		switch start := p.pos; {
		case p.at("[") || p.acceptWord("returns") || p.acceptWord("locals"):
			p.code('[', ']')
			p.addCode(start, "declaration")
		case p.acceptWord("throws"):
			for p.value(); p.accept(","); {
				p.value()
			}
			p.addCode(start, "declaration")
		case p.acceptSection("options"):
			p.rule.Options = append(p.rule.Options, p.options()...)
		case p.at("@"):
			p.rule.Code = append(p.rule.Code, p.namedAction())
		default:
			return
		}
	}
}

// handler = "catch" arguments action | "finally" action
func (p *parser) handlers() {
	for !p.failed {
		start := p.pos
		if p.acceptModifier("catch") {
			p.code('[', ']')
		} else if !p.acceptModifier("finally") {
			return
		}
		p.code('{', '}')
		p.addCode(start, "handler")
	}
}
