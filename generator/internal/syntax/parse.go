package syntax

import (
	"slices"
	"strconv"

	"github.com/prattail/rules_prattail/generator/internal/diag"
)

type parser struct {
	list    *diag.List
	lexemes []*lexeme // without comments
	pos     int
	// failed is set from an error to the end of its declaration, so that one slip gives one message.
	failed bool
	// within is the word that starts the current declaration. It decides which words are reserved.
	within string
	depth  int
	// fragments says which of afterWords the file declares as fragments. In its patterns, those are no clauses.
	fragments map[string]bool
	// untilLineIsName is set if until_line before "(" is a name, as it was before the word had a meaning.
	untilLineIsName bool
}

// Parse reads a grammar and reports every syntax error to list.
func Parse(source *diag.File, list *diag.List) *File { return ParsePart(source, false, list) }

// ParsePart is like Parse, for one of a grammar's files. untilLineIsName says that another of them declares that word.
func ParsePart(source *diag.File, untilLineIsName bool, list *diag.List) *File {
	file := &File{Source: source, lexemes: scan(source, list)}
	p := parser{list: list, fragments: map[string]bool{}}
	for i := range file.lexemes {
		if file.lexemes[i].kind != comment {
			p.lexemes = append(p.lexemes, &file.lexemes[i])
		}
	}
	for i := range p.lexemes {
		if name := p.peek(i + 1); p.peek(i).is("fragment") && (name.is(After) || name.is(NotAfter)) && p.peek(i+2).is("=") {
			p.fragments[name.span.Text()] = true
		}
		if (p.peek(i).is("fragment") || p.peek(i).is("rule")) && p.peek(i+1).is(UntilLineWord) && (p.peek(i+2).is("=") || p.peek(i+2).is("as")) {
			file.DeclaresUntilLine = true
		}
	}
	p.untilLineIsName = untilLineIsName || file.DeclaresUntilLine
	for p.peek(0).kind != endOfFile {
		file.Decls = append(file.Decls, p.declaration(TopLevelWords)...)
	}
	return file
}

func (p *parser) peek(ahead int) *lexeme { return p.lexemes[min(p.pos+ahead, len(p.lexemes)-1)] }

func (p *parser) last() *lexeme { return p.lexemes[p.pos-1] }

func (p *parser) advance() *lexeme {
	p.pos++
	p.last().role = Keyword // unless the caller knows better
	return p.last()
}

func (p *parser) accept(text string) bool {
	if p.failed || !p.peek(0).is(text) {
		return false
	}
	p.advance()
	return true
}

func (p *parser) atWord(words []string) bool {
	return p.peek(0).kind == word && slices.Contains(words, p.peek(0).span.Text())
}

// atDefinition reports whether what comes next can only be a new declaration.
func (p *parser) atDefinition() bool {
	i := 0
	if p.peek(0).is("ordered") {
		i++
	}
	if !slices.ContainsFunc(definingWords, p.peek(i).is) || p.peek(i+1).kind != word {
		return false
	}
	if p.peek(i+2).is("as") && p.peek(i+3).kind == literal {
		i += 2
	}
	return p.peek(i+2).is("=") || p.peek(i+2).is("|=") || p.peek(i+2).is("{")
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
	if p.within != "" && (x.kind == endOfFile || x.newlines > 0 && p.atWord(TopLevelWords)) {
		span = span.File.Span(p.last().span.End, p.last().span.End)
	}
	m := p.fail(span, "expected %s, found %s", what, found)
	isLabel := x.is("=") && what == `";"` && p.within == "rule" && p.last().kind == word
	if isLabel || x.is(":") && what != `"="` {
		m.Fixf("a label is a name before a part, as in left:expr")
	}
	if x.is("as") && p.peek(1).kind == literal && (p.inToken() || p.within == "rule") {
		m.Fixf(MisplacedAsFix)
	}
	if x.is("|=") && p.inToken() {
		m.Fixf("only a rule or a fragment can be added to; to replace an imported token, write =")
	}
	return m
}

func (p *parser) expect(text string) {
	if p.accept(text) {
		return
	}
	m := p.expected(strconv.Quote(text))
	if next := p.peek(0); m.Span.File != nil && (m.Span.Start == m.Span.End || text == ")" && next.is(";") || text == ";" && next.is("}")) {
		m.Fixf("add %s", text).Replace(p.last().span.After(), text)
	}
}

// openArguments reads the "(" after a word such as push. The example is an argument for a message to show.
func (p *parser) openArguments(example string) {
	p.peek(0).opensArg = true
	if !p.accept("(") {
		p.expected(`"("`).Fixf("write it as in %s(%s)", p.last().span.Text(), example)
	}
}

// name reads a word that has the given role.
func (p *parser) name(role Role) Name {
	if p.failed || p.peek(0).kind != word {
		p.expected("a name")
		return Name{Span: p.peek(0).span}
	}
	x := p.advance()
	x.role = role
	return Name{x.span.Text(), x.span}
}

// newName reads a name that is being declared.
func (p *parser) newName(role Role) Name {
	name := p.name(role)
	if name.Text != "" {
		p.last().declares = true
	}
	return name
}

// literal reads a Literal that stands for its text alone, such as a path or a message.
func (p *parser) literal(what string) *Expr {
	if p.failed || p.peek(0).kind != literal {
		p.expected(what + " in double quotes")
		return nil
	}
	e := p.atom()
	if e.Fold {
		p.fail(e.Span, "%s takes no i after it", what).Fixf("remove the i").Replace(e.Span.File.Span(e.Span.End-1, e.Span.End), "")
	}
	return e
}

// MisplacedAsFix is the fix for an "as" after a definition. Within a pattern or a rule, it is read as an unknown name.
const MisplacedAsFix = `as goes right after the name, before =, as in token Num as "a number" = /[0-9]+/`

// display = ("as" literal)?
func (p *parser) display() *Expr {
	if !p.accept("as") {
		return nil
	}
	return p.literal("a name for messages")
}

// recover passes over the rest of a faulty declaration.
func (p *parser) recover() {
	p.failed = false
	for !p.accept(";") {
		x := p.peek(0)
		if x.kind == endOfFile || p.atDefinition() || x.newlines > 0 && (x.is("}") || p.atWord(TopLevelWords)) {
			return
		}
		x.role = p.guessRole()
		p.pos++
	}
}

// declaration = mode | (import | option | token | "ordered"? (fragment | rule) | kind | include | otherwise | indentation) ";"
func (p *parser) declaration(allowed []string) []Decl {
	defer p.endStatement(p.pos)
	p.within = ""
	ordered := p.peek(0).is("ordered") && (p.peek(1).is("rule") || p.peek(1).is("fragment"))
	if ordered {
		p.advance()
	}
	if !p.atWord(allowed) {
		p.expectedKeyword(allowed)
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
	case "import":
		if path := p.literal("a path"); !p.failed {
			decls = []Decl{&Import{Path: path}}
		}
	case "ordered":
		p.expected("rule or fragment").Fixf("to order every rule, write option ordered;")
	case "fragment":
		decls = p.fragment(ordered)
	case "rule":
		decls = p.rule(ordered)
	case "otherwise":
		decls = p.otherwise()
	case "indentation":
		decls = p.indentation()
	case "kind":
		decls = p.kinds()
	case "include":
		if name := p.name(ModeName); name.Text != "" {
			decls = []Decl{&Include{name}}
		}
	}
	if p.expect(";"); p.failed {
		p.recover()
	}
	return decls
}

// expectedKeyword reports a declaration that starts with none of the allowed words.
func (p *parser) expectedKeyword(allowed []string) {
	name, next := p.peek(0).span, p.peek(1)
	if p.peek(0).kind != word || !next.is("=") && !next.is(":") && !(next.is("as") && p.peek(2).kind == literal) {
		p.expected(ListWords(allowed, "or")).Suggest(name.Text(), allowed)
		return
	}
	keyword := "fragment"
	if IsTokenName(name.Text()) {
		keyword = "token"
	} else if slices.Contains(allowed, "rule") && p.peek(2).kind != regexp {
		keyword = "rule"
	}
	p.fail(name, "the definition of %s needs a keyword before it", name.Text()).Rewrite(keyword + " " + name.Text())
}

// mode = "mode" name "{" declaration* "}"
func (p *parser) mode() []Decl {
	mode := &Mode{Name: p.newName(ModeName)}
	if p.expect("{"); p.failed {
		p.recover()
		return nil
	}
	for !p.accept("}") {
		if p.peek(0).kind == endOfFile || p.peek(0).is("mode") {
			p.list.Errorf(mode.Name.Span, "mode %s is never closed", mode.Name.Text).Fixf("end it with }").
				Replace(p.last().span.After(), "\n}")
			break
		}
		mode.Decls = append(mode.Decls, p.declaration(ModeWords)...)
	}
	return []Decl{mode}
}

// option = "option" name ("=" literal)?
func (p *parser) option() []Decl {
	option := &Option{Name: p.name(OptionName)}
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

// kind = "kind" (name display)+
func (p *parser) kinds() []Decl {
	var decls []Decl
	for len(decls) == 0 || p.peek(0).kind == word && !p.atWord(TopLevelWords) {
		name := p.newName(SymbolName)
		if p.failed {
			break
		}
		decls = append(decls, &Kind{name, p.display()})
	}
	return decls
}

// otherwise = "otherwise" "->" action ("," action)*
func (p *parser) otherwise() []Decl {
	d := &Otherwise{Word: Name{p.within, p.last().span}}
	if !p.peek(0).is("->") {
		p.expected(`"->"`).Fixf("say where to go, as in otherwise -> pop;")
	}
	if d.Actions = p.actions(); p.failed {
		return nil
	}
	return []Decl{d}
}

// indentation = "indentation" (name | literal) ("except" (name | literal)+)?
func (p *parser) indentation() []Decl {
	d := &Indentation{Word: Name{p.within, p.last().span}}
	atKind := func() bool {
		return !p.failed && (p.peek(0).kind == literal || p.peek(0).kind == word && !p.atWord(TopLevelWords))
	}
	kind := func(what string) *Expr {
		if !atKind() {
			p.expected(what).Fixf(`write it as in indentation Newline except "(" ")";`)
			return &Expr{Op: Bad, Span: d.Word.Span}
		}
		return leaf(p.advance())
	}
	d.Newline = kind("the token that ends a line")
	for more := p.accept("except"); more; more = atKind() {
		d.Except = append(d.Except, kind("pairs of brackets"))
	}
	return []Decl{d}
}
