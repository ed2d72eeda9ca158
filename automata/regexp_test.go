package automata

import (
	"errors"
	"maps"
	"math/rand/v2"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/prattail/rules_prattail/internal/ucd"
)

// unicodeOfGo returns the version that package regexp has, as the oracle.
func unicodeOfGo(t *testing.T) Unicode {
	u, ok := UnicodeVersion(unicode.Version)
	if !ok || unicode.Categories["Cn"] == nil {
		t.Skip("this Go has another version of Unicode, or is older than 1.25 and knows fewer names")
	}
	return u
}

func TestEveryPropertyEqualsGos(t *testing.T) {
	u := unicodeOfGo(t)
	names := slices.Concat(ucd.Named(u.version).PropertyNames(), []string{"lc", "any", "LETTER", "cased letter", "-L_", "cntrl", "Combining_Mark"},
		slices.Collect(maps.Keys(unicode.Categories)), slices.Collect(maps.Keys(unicode.Scripts)))
	compared := 0
	for _, name := range names {
		for _, form := range []string{`\p{@}`, `\P{@}`, `(?i)\p{@}`, `(?i)[^\p{^@}]`} {
			// With two more characters in it, every class stays a class for Go.
			expression := strings.Replace(form, "@", name, 1) + `|[\x{50000}\x{50002}]`
			re, err := syntax.Parse(expression, syntax.Perl)
			if err != nil {
				break
			}
			want := []Range{{0, unicode.MaxRune}}
			if re.Op == syntax.OpCharClass {
				want = nil
				for ends := range slices.Chunk(re.Rune, 2) {
					want = append(want, Range{ends[0], ends[1]})
				}
			}
			if got, err := u.Regexp(expression); err != nil || !slices.Equal(got.ranges, want) {
				t.Errorf("%s differs from Go's; the error is %v", expression, err)
			}
			compared++
		}
	}
	if compared < 1000 {
		t.Errorf("only %d classes were compared", compared)
	}
}

func TestRandomExpressionsEqualGos(t *testing.T) {
	u := unicodeOfGo(t)
	pieces := strings.Fields(`a a k K s ſ é . [ [ [^ ] ] - - | | ( ( ) ) ) (?i) (?i) (?i: (?-i) (?s) (?i-s: (?P<i> (?<n> (? (?= * + ? { } {2} {1,} {01} {,2} , 1
		\ \d \W \S \pL \PL \p{Lu} \p{^Ll} \p \p{ [:alpha:] [:^upper:] [: :] \Q \E \x4B \x{17f} \x{ \x \113 \1 \08 \n \. \- \] \C \y`)
	letters := []string{"a", "A", "k", "K", "\u212A", "s", "ſ", "é", "É", "1", "-", "]", "[", "{", "}", ",", ":", ".", "\n", `\`}
	random := rand.New(rand.NewPCG(1, 0))
	join := func(pieces []string, most int) (text string) {
		for range 1 + random.IntN(most) {
			text += pieces[random.IntN(len(pieces))]
		}
		return text
	}
	matches := 0
	for range 30_000 {
		expression := join(pieces, 7)
		e, err := u.Regexp(expression)
		oracle, wantErr := regexp.Compile(expression)
		if (wantErr != nil) != errors.As(err, new(*syntax.Error)) {
			t.Fatalf("%s: got the error %v, want %v", expression, err, wantErr)
		} else if err != nil {
			continue
		}
		oracle.Longest()
		for range 30 {
			input := join(letters, 3)
			want := slices.Equal(oracle.FindStringIndex(input), []int{0, len(input)})
			if got := slices.ContainsFunc(remainders(e, []rune(input)), func(rest []rune) bool { return len(rest) == 0 }); got != want {
				t.Fatalf("%s on %q: got %v", expression, input, got)
			} else if got {
				matches++
			}
		}
	}
	if matches < 1000 {
		t.Errorf("only %d inputs matched", matches)
	}
}

// remainders returns what is left of input after each way in which a pattern from Regexp matches its start.
func remainders(e *Expr, input []rune) (rests [][]rune) {
	after := func(e *Expr, inputs [][]rune) (rests [][]rune) {
		for _, input := range inputs {
			rests = append(rests, remainders(e, input)...)
		}
		slices.SortFunc(rests, slices.Compare)
		return slices.CompactFunc(rests, slices.Equal)
	}
	current := [][]rune{input}
	switch e.op {
	case opRunes:
		if len(input) > 0 && slices.ContainsFunc(e.ranges, func(r Range) bool { return r.Lo <= input[0] && input[0] <= r.Hi }) {
			rests = append(rests, input[1:])
		}
	case opConcat:
		for _, arg := range e.args {
			current = after(arg, current)
		}
		return current
	case opAlt:
		for _, arg := range e.args {
			rests = append(rests, remainders(arg, input)...)
		}
	case opRepeat:
		for n := 0; n <= e.max || e.max == Unbounded && n <= e.min+len(input); n++ {
			if n >= e.min {
				rests = append(rests, current...)
			}
			current = after(e.args[0], current)
		}
	}
	return rests
}

func TestRegexpErrorsQuoteTheExpression(t *testing.T) {
	for _, expression := range []string{`(a`, `a)`, `a**`, `[z-a]`, `[a`, `a\y`, `\p{Klingon}`, `\p{L`, `[[:x:]]`, `a(?=b)`, `a{1001}`, `\x{110000}`, `[a-\d]`} {
		_, want := syntax.Parse(expression, syntax.Perl)
		if _, got := Regexp(expression); got == nil || got.Error() != want.Error() {
			t.Errorf("%s: got %v, want %v", expression, got, want)
		}
	}
}
