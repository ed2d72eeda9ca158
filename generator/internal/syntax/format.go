package syntax

import (
	"slices"
	"strings"
	"unicode/utf8"
)

const (
	lineWidth  = 100
	indentUnit = "  "
)

// Format returns f in the one layout. f must have parsed without errors.
//
// It works on lexemes, not on the tree, so no comment can be lost. A declaration
// takes one line if that fits. Otherwise each of its alternatives takes a line,
// and lines that are still too long are filled. So does each named alternative,
// with the names in a column. Blank lines between declarations
// stay, one at a time, and a comment stays at the end of its line or on its own.
func Format(f *File) string {
	var p printer
	rest := f.lexemes[:len(f.lexemes)-1]
	for len(rest) > 0 {
		n := 1
		switch first := rest[0]; {
		case first.kind == comment && first.newlines == 0 && p.out.Len() > 0:
			p.write(" " + commentText(first))
		case first.kind == comment:
			p.startLine(first.newlines > 1)
			p.write(commentText(first))
		case first.is("}"):
			p.indent = ""
			p.startLine(false)
			p.write("}")
		default:
			for !rest[n-1].is(";") && !rest[n-1].is("{") {
				n++
			}
			p.declaration(rest[:n])
		}
		rest = rest[n:]
	}
	if p.out.Len() > 0 {
		p.out.WriteByte('\n')
	}
	return p.out.String()
}

type printer struct {
	out        strings.Builder
	column     int
	indent     string // of declarations
	modeOpened bool   // no line has started since a "{"
}

func (p *printer) write(text string) {
	p.out.WriteString(text)
	if i := strings.LastIndexByte(text, '\n'); i >= 0 {
		p.column, text = 0, text[i+1:]
	}
	p.column += utf8.RuneCountInString(text)
}

func (p *printer) startLine(afterBlank bool) {
	if p.out.Len() > 0 {
		p.write("\n")
		if afterBlank && !p.modeOpened {
			p.write("\n")
		}
	}
	p.modeOpened = false
	p.write(p.indent)
}

func commentText(x lexeme) string { return strings.TrimRight(x.span.Text(), " \t\f") }

// A chunk is lexemes that stay together on a line, such as `(expr)*`.
type chunk struct {
	text        string
	isComment   bool
	startsLine  bool // a comment asks for it
	alternative bool // starts an alternative of the whole body
	padding     int  // spaces that bring a "->" into its column
}

func (p *printer) declaration(lexemes []lexeme) {
	chunks := chunksOf(lexemes)
	width, broken := len(p.indent)-1, false
	for _, c := range chunks {
		width += 1 + utf8.RuneCountInString(c.text)
		broken = broken || c.startsLine
	}
	isRule := lexemes[0].is("rule") || lexemes[0].is("ordered")
	named := isRule && slices.ContainsFunc(chunks, chunk.isArrow)
	if named {
		alignArrows(chunks)
	}
	broken = broken || named || width > lineWidth

	p.startLine(lexemes[0].newlines > 1)
	p.write(chunks[0].text)
	for _, c := range chunks[1:] {
		overflows := !c.isComment && p.column+1+utf8.RuneCountInString(c.text) > lineWidth
		switch {
		case broken && c.alternative:
			p.write("\n" + p.indent + indentUnit)
		case c.startsLine && c.isComment:
			p.write("\n" + p.indent + indentUnit)
		case c.startsLine || overflows:
			p.write("\n" + p.indent + indentUnit + indentUnit)
		default:
			p.write(strings.Repeat(" ", 1+c.padding))
		}
		p.write(c.text)
	}
	if lexemes[len(lexemes)-1].is("{") {
		p.indent, p.modeOpened = indentUnit, true
	}
}

func (c chunk) isArrow() bool { return strings.HasPrefix(c.text, "->") }

// alignArrows puts the "->" of a rule's alternatives in one column, as far as their lines fit.
func alignArrows(chunks []chunk) {
	type arrow struct{ index, column, rest int }
	var arrows []arrow
	width, plain := 0, false // of the alternative so far; plain unless a comment breaks its line
	for i, c := range chunks {
		if c.alternative {
			width, plain = len(indentUnit), true
		} else {
			width, plain = width+1, plain && !c.startsLine
		}
		if c.isArrow() && plain {
			rest := -1
			for j := i; j < len(chunks) && !chunks[j].alternative && !chunks[j].isComment; j++ {
				rest += 1 + utf8.RuneCountInString(chunks[j].text)
			}
			arrows = append(arrows, arrow{i, width, rest})
		}
		width += utf8.RuneCountInString(c.text)
	}
	// The column is the rightmost one from which every arrow to its left still fits the line.
	slices.SortStableFunc(arrows, func(a, b arrow) int { return a.column - b.column })
	column, longest := 0, 0
	for _, a := range arrows {
		if longest = max(longest, a.rest); a.column+longest <= lineWidth {
			column = a.column
		}
	}
	for _, a := range arrows {
		chunks[a.index].padding = max(0, column-a.column)
	}
}

func chunksOf(lexemes []lexeme) []chunk {
	var chunks []chunk
	var text strings.Builder
	depth, equals, lineEnded := 0, -1, false
	for i, x := range lexemes {
		if i == 0 || x.kind == comment || lexemes[i-1].kind == comment || !joined(lexemes[i-1], x) {
			text.Reset()
			ownLine := x.kind == comment && x.newlines > 0
			chunks = append(chunks, chunk{isComment: x.kind == comment, startsLine: lineEnded || ownLine})
			lineEnded = ownLine || strings.HasPrefix(x.span.Text(), "//")
		} else if lexemes[i-1].isSpacedSign() || x.is("{") {
			text.WriteByte(' ')
		}
		last := &chunks[len(chunks)-1]
		text.WriteString(commentText(x))
		last.text = text.String()
		switch {
		case x.is("("):
			depth++
		case x.is(")"):
			depth--
		case x.is("="), x.is("|="):
			equals = len(chunks) - 1
		case x.is("|") && depth == 0:
			last.alternative, chunks[equals].alternative = true, true
		}
	}
	return chunks
}

// isSpacedSign reports whether x has a space after it, but never ends a line.
func (x lexeme) isSpacedSign() bool { return x.is("|") || x.is("=") || x.is("|=") || x.is("->") }

// joined reports whether no line may break between two lexemes.
func joined(a, b lexeme) bool {
	if a.is("(") || a.isSpacedSign() || a.is(":") || a.is("&") || a.is("!") || a.is("@") || b.opensArg {
		return true
	}
	return b.kind == punctuation && strings.Contains(";:,)?*+{@", b.span.Text())
}
