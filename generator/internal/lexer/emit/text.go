package emit

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"
	"text/template"
	"unicode"
	"unicode/utf8"

	"github.com/prattail/rules_prattail/automata"
	"github.com/prattail/rules_prattail/generator/internal/gocode"
	"github.com/prattail/rules_prattail/generator/internal/lexer/lower"
	"github.com/prattail/rules_prattail/generator/internal/lexer/plan"
	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
	"github.com/prattail/rules_prattail/internal/ucd"
)

var functions = template.FuncMap{
	"describeKind":          describeKind,
	"example":               func(input string) string { return gocode.Comment(ucd.Quote(input)) },
	"accepts":               accepts,
	"byteString":            byteString,
	"filler":                func(n int) string { return byteString(bytes.Repeat([]byte{'0'}, n)) },
	"sum":                   sum,
	"arrayLiteral":          arrayLiteral,
	"byteList":              byteList,
	"byteTest":              byteTest,
	"stopTest":              stopTest,
	"byteIndex":             byteIndex,
	"modeActions":           func() []syntax.ModeAction { return syntax.ModeActions },
	"lookaheadMatches":      func() int { return lower.LookaheadMatches },
	"lookaheadMatchesAtEnd": func() int { return lower.LookaheadMatchesAtEnd },
	"pair":                  func(first, second any) any { return struct{ First, Second any }{first, second} },
}

// describeKind returns the comment on the constant of a kind.
func describeKind(kind *model.Kind) string {
	if len(kind.Tokens) == 0 {
		return "declared without a pattern, so the lexer never gives it"
	}
	patterns := &syntax.Expr{Op: syntax.Choice}
	for _, token := range kind.Tokens {
		patterns.Args = append(patterns.Args, token.WholePattern())
	}
	if len(patterns.Args) == 1 {
		patterns = patterns.Args[0]
	}
	if kind.Skipped() {
		return gocode.Comment(patterns.String()) + ", which is skipped"
	}
	return gocode.Comment(patterns.String())
}

func byteLiteral(b byte) string {
	if b < utf8.RuneSelf && (unicode.IsPrint(rune(b)) || unicode.IsSpace(rune(b))) {
		return strconv.QuoteRune(rune(b))
	}
	return fmt.Sprintf("0x%02X", b)
}

func byteList(bytes []byte) string {
	const perLine = 16
	var list strings.Builder
	for i, b := range bytes {
		if i > 0 && i%perLine == 0 {
			list.WriteString(",\n")
		} else if i > 0 {
			list.WriteString(", ")
		}
		list.WriteString(byteLiteral(b))
	}
	return list.String()
}

// byteTest returns a test for whether the next byte is one of e's. sets names the array of the sets of bytes.
func byteTest(e plan.Edge, sets string) string {
	first, last := e.Bytes[0], e.Bytes[len(e.Bytes)-1]
	switch {
	case e.Set >= 0:
		return fmt.Sprintf("%s[%s]&%#02x != 0", sets, byteIndex(e.Set/8*256), 1<<(e.Set%8))
	case first == last:
		return "src[i] == " + byteLiteral(first)
	case first == 0:
		return "src[i] <= " + byteLiteral(last)
	}
	return fmt.Sprintf("src[i]-%s <= %s-%[1]s", byteLiteral(first), byteLiteral(last))
}

// stopTest returns an expression that has the top bit of the first byte of w that is in stops or is not ASCII.
// It may have those of later bytes too. ones names the constant that has a 1 in each byte.
func stopTest(stops []automata.Range, ones string) string {
	terms := []string{"w"}
	for _, r := range stops {
		lo, hi := byteLiteral(byte(r.Lo)), byteLiteral(byte(r.Hi))
		switch {
		case r.Lo == r.Hi:
			terms = append(terms, fmt.Sprintf("((w ^ %s*ones) - ones)", lo))
		case r.Lo == 0:
			terms = append(terms, fmt.Sprintf("(w - (%s+1)*ones)", hi))
		case r.Hi == 0x7F:
			terms = append(terms, fmt.Sprintf("(w + (0x80-%s)*ones)", lo))
		default:
			terms = append(terms, fmt.Sprintf("(w+(0x80-%s)*ones)&^(w+(0x7F-%s)*ones)", lo, hi))
		}
	}
	return strings.ReplaceAll("("+strings.Join(terms, " | ")+") & (0x80 * ones)", "ones", ones)
}

// byteIndex returns the index of the next byte's entry, in a stretch of an array that starts at base.
func byteIndex(base int) string {
	if base == 0 {
		return "src[i]"
	}
	return fmt.Sprintf("%d+int(src[i])", base)
}
