package play

import (
	"fmt"
	"path/filepath"
	"slices"
	"unicode/utf16"

	"github.com/prattail/rules_prattail/generator/internal/compile"
	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/show"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// maxRecent is the grammar being typed, and the last one that worked.
const maxRecent = 2

// A compiled is a grammar's text, taken as far as its faults allow.
type compiled struct {
	text, version string
	file          *syntax.File
	list          diag.List
	*compile.Result
	runner *show.Runner // nil without a lexer
}

func (s *Server) compile(text string) *compiled {
	files := s.sources.read()
	at := slices.IndexFunc(s.recent, func(c *compiled) bool { return c.text == text && c.version == files.Version })
	if at >= 0 {
		s.recent[0], s.recent[at] = s.recent[at], s.recent[0]
		return s.recent[0]
	}
	c := &compiled{text: text, version: files.Version}
	resolver := compile.Resolver{Roots: s.sources.Roots, ReadFile: files.readImport}
	// The text is valid UTF-8 and within the limit, and the mark says that it is UTF-8, so this gives a file.
	c.file = resolver.Parse(s.sources.Grammar, []byte("\uFEFF"+text), &c.list)
	if c.Result = compile.Stages(c.file, &c.list); c.Lexer != nil {
		c.runner = show.NewRunner(c.Result)
	}
	s.recent = append([]*compiled{c}, s.recent[:min(len(s.recent), maxRecent-1)]...)
	return c
}

// units gives, for each byte offset of a text, the offset in UTF-16 units. One within a character gives its end.
type units []int

func unitsOf(text string) units {
	table, n := make(units, 1, len(text)+1), 0
	for _, r := range text {
		n += utf16.RuneLen(r)
		for range len(string(r)) {
			table = append(table, n)
		}
	}
	return table
}

// byteOffset returns the offset of the last boundary between characters that is at most the given number of units into the text.
func (u units) byteOffset(count int) int {
	after, _ := slices.BinarySearch(u, max(0, min(count, u[len(u)-1]))+1)
	return after - 1
}

// A stretch is a part of a pane's text.
type stretch struct {
	Start int `json:"start"`
	End   int `json:"end"`
}

func (u units) stretch(start, end int) stretch { return stretch{u[start], u[end]} }

// A mark colours a stretch.
type mark struct {
	stretch
	Style string `json:"style"`
	Kind  string `json:"kind,omitempty"` // of a token
	Mode  string `json:"mode,omitempty"`
}

// A problem is a message about a grammar or an input.
type problem struct {
	At      *stretch  `json:"at"` // nil if it is in another file, or nowhere
	Place   string    `json:"place"`
	Text    string    `json:"text"`
	Warning bool      `json:"warning,omitempty"`
	Notes   []problem `json:"notes,omitempty"`
	Example *example  `json:"example,omitempty"`
}

// A description is all that the page shows of a grammar.
type description struct {
	Marks    []mark    `json:"marks"`
	Problems []problem `json:"problems"`
	Diagrams []diagram `json:"diagrams"`
	Lexes    bool      `json:"lexes"`
	Rules    []string  `json:"rules"` // that a parse can start at, the default first; none if there is no parser
}

var roleStyles = map[syntax.Role]string{
	syntax.Keyword: "keyword", syntax.OptionName: "keyword", syntax.Comment: "comment", syntax.Quoted: "string", syntax.Slashed: "pattern",
	syntax.Number: "number", syntax.Sign: "sign", syntax.ModeName: "label", syntax.LabelName: "label", syntax.AlternativeName: "number",
}

func (c *compiled) describe() *description {
	d := &description{Marks: []mark{}, Problems: []problem{}, Diagrams: c.diagrams(), Lexes: c.runner != nil, Rules: []string{}}
	offsets := unitsOf(c.file.Source.Text)
	for _, item := range c.file.Items() {
		style := roleStyles[item.Role]
		if item.Role == syntax.SymbolName && syntax.IsTokenName(item.Span.Text()) {
			style = "name"
		}
		if style != "" {
			d.Marks = append(d.Marks, mark{stretch: offsets.stretch(item.Span.Start, item.Span.End), Style: style})
		}
	}
	examples := newExampleMaker(c)
	for _, m := range c.list.Messages() {
		p := c.problemAt(m.Span, m.Text, offsets)
		p.Warning, p.Example = m.Warning, examples.of(m)
		for _, note := range m.Notes {
			p.Notes = append(p.Notes, c.problemAt(note.Span, note.Text, offsets))
		}
		if m.Fix != "" {
			p.Notes = append(p.Notes, problem{Text: "fix: " + m.Fix})
		}
		d.Problems = append(d.Problems, p)
	}
	for i, rule := range c.Grammar.Rules {
		if c.parses() && i == c.Grammar.Start {
			d.Rules = slices.Insert(d.Rules, 0, rule.Name)
		} else if c.parses() && !rule.Fragment {
			d.Rules = append(d.Rules, rule.Name)
		}
	}
	return d
}

func (c *compiled) parses() bool { return c.runner != nil && c.runner.HasParser() }

func (c *compiled) problemAt(span diag.Span, text string, offsets units) problem {
	p := problem{Text: text}
	if span.File == nil {
		return p
	}
	line, column := span.Position()
	p.Place = fmt.Sprintf("%d:%d", line, column)
	if span.File == c.file.Source {
		at := offsets.stretch(span.Start, span.End)
		p.At = &at
	} else {
		p.Place = filepath.Base(span.File.Name) + ":" + p.Place
	}
	return p
}
