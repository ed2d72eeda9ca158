package lower

import (
	"maps"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/prattail/rules_prattail/automata"
	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// Keywords are most of the states of a DFA. But where one other token, the identifier, matches every
// spelling of them, the longest match is the same without them, and a lookup of the identifier's text
// can give the kind. A keyword is taken out only if the two automata prove that nothing changes.

// Keywords are the literals that a Lexer lookaheads up, and does not match.
type Keywords struct {
	Ident int // the outcome whose text is looked up
	Words []Keyword
	// Folds is set if the lookup ignores bit 0x20 of each byte, and so the case of letters.
	Folds bool
	// FoldsUnicode is set if a keyword can be spelled with the Kelvin sign or the long s, which fold to
	// ASCII letters. An outcome with the condition IsKeyword then takes the words that have one.
	FoldsUnicode bool
}

// A Keyword is one spelling of a token. It is ASCII, and in lower case if the Keywords fold.
type Keyword struct {
	Text string
	Kind int
}

const (
	// minKeywords is the number from which a lookup is worth its code.
	minKeywords = 4
	// maxExtractions bounds the tries, each of which builds a DFA.
	maxExtractions = 3
)

var unicodeFolds = map[byte]string{'k': "\u212A", 's': "\u017F"}

type extraction struct {
	*lowerer
	whole     *Lexer
	ident     int                    // a label
	spellings map[int][]*syntax.Expr // of the keywords, by label
	folds     bool
}

// WithoutKeywords returns a lexer that gives the same tokens and has Keywords, or else x.
func (x *Lexer) WithoutKeywords() *Lexer {
	if len(x.Grammar.Tokens) == 0 {
		return x
	}
	e := &extraction{lowerer: x.lowerer, whole: x, spellings: map[int][]*syntax.Expr{}}
	e.findCandidates()
	for range maxExtractions {
		if len(e.spellings) < minKeywords {
			break
		}
		reduced := e.reduced()
		nfa, err := automata.NewNFA(automata.Limits{}, reduced.starts()...)
		if err != nil {
			break
		}
		subsets, err := nfa.Determinize()
		if err != nil {
			break
		}
		result, before := &Lexer{Grammar: x.Grammar, DFA: subsets.Minimize()}, len(e.spellings)
		maps.DeleteFunc(e.spellings, func(label int, _ []*syntax.Expr) bool { return !e.isProved(label, result.DFA) })
		if len(e.spellings) == before {
			reduced.numberOutcomes(result)
			result.Keywords = e.keywords(result)
			return result
		}
	}
	return x
}

// findCandidates picks as the identifier the token that the most literals start like, and the literals that it may match.
func (e *extraction) findCandidates() {
	d, votes := e.whole.DFA, make([]int, len(e.variants))
	isPlain := func(v *variant) bool { return !v.isSpecial() && !v.token.Skip }
	for label, v := range e.variants {
		if words := e.literals(v.token.Pattern); isPlain(v) && v.token.OnlyLiterals && !slices.ContainsFunc(words, isUnfit) {
			e.spellings[label] = words
			if first := d.Accepts(d.Step(d.Start(v.token.Mode), words[0].Text[0])); len(first) == 1 && !e.variants[first[0]].token.OnlyLiterals {
				votes[first[0]]++
			}
		}
	}
	e.ident = slices.Index(votes, slices.Max(votes))
	var alphabet [256]bool
	for s := range automata.State(d.NumStates()) {
		if slices.Equal(d.Accepts(s), []int{e.ident}) || s == d.Start(e.variants[e.ident].token.Mode) {
			for b := range byte(utf8.RuneSelf) {
				alphabet[b] = alphabet[b] || slices.Equal(d.Accepts(d.Step(s, b)), []int{e.ident})
			}
		}
	}
	folded := 0
	maps.DeleteFunc(e.spellings, func(label int, words []*syntax.Expr) bool {
		return label == e.ident || !isPlain(e.variants[e.ident]) || slices.ContainsFunc(words, func(word *syntax.Expr) bool {
			return strings.ContainsFunc(word.Text, func(r rune) bool { return !alphabet[r] })
		})
	})
	for _, words := range e.spellings {
		if words[0].Fold {
			folded++
		}
	}
	e.folds = 2*folded > len(e.spellings)
	maps.DeleteFunc(e.spellings, func(_ int, words []*syntax.Expr) bool {
		return slices.ContainsFunc(words, func(word *syntax.Expr) bool { return word.Fold != e.folds })
	})
}

func isUnfit(literal *syntax.Expr) bool {
	return literal.Op != syntax.Literal ||
		slices.ContainsFunc([]byte(literal.Text), func(b byte) bool { return b == 0 || b >= utf8.RuneSelf })
}

// literals returns the leaves of the choices in a pattern.
func (e *extraction) literals(pattern *syntax.Expr) (leaves []*syntax.Expr) {
	seen := map[*syntax.Expr]bool{}
	for queue := []*syntax.Expr{pattern}; len(queue) > 0; queue = queue[1:] {
		switch p := queue[0]; {
		case seen[p]:
		case p.Op == syntax.Choice:
			queue = append(queue, p.Args...)
		case p.Op == syntax.Reference && p.Text != model.EOF:
			queue = append(queue, e.grammar.Definitions[p.Text])
		default:
			leaves = append(leaves, p)
		}
		seen[queue[0]] = true
	}
	return leaves
}

// reduced returns a lowerer whose tokens have no variants for the keywords.
func (e *extraction) reduced() *lowerer {
	l := *e.lowerer
	l.variants, l.variantsOf = slices.Clone(l.variants), maps.Clone(l.variantsOf)
	var initials, letters []automata.Range
	for _, label := range slices.Sorted(maps.Keys(e.spellings)) {
		token := l.variants[label].token
		l.variantsOf[token] = slices.DeleteFunc(slices.Clone(l.variantsOf[token]), func(other int) bool { return other == label })
		for _, word := range e.spellings[label] {
			for _, text := range []string{strings.ToLower(word.Text), strings.ToUpper(word.Text)} {
				initials = append(initials, automata.Range{Lo: rune(text[0]), Hi: rune(text[0])})
				for _, r := range text {
					letters = append(letters, automata.Range{Lo: r, Hi: r})
				}
			}
		}
	}
	if e.foldsUnicode() {
		nonASCII, letter := automata.Alt(automata.Literal(unicodeFolds['k']), automata.Literal(unicodeFolds['s'])), automata.Runes(letters...)
		ascii := automata.Concat(automata.Runes(initials...), automata.Repeat(letter, 0, automata.Unbounded))
		expr := automata.Concat(automata.Repeat(ascii, 0, 1), nonASCII, automata.Repeat(automata.Alt(letter, nonASCII), 0, automata.Unbounded))
		ident := l.variants[e.ident].token
		l.variantsOf[ident] = append(slices.Clone(l.variantsOf[ident]), len(l.variants))
		l.variants = append(l.variants, &variant{
			token: &model.Token{Kind: ident.Kind, Priority: math.MaxInt - 1, OnlyLiterals: true}, expr: expr, isKeyword: true,
		})
	}
	return &l
}

func (e *extraction) foldsUnicode() bool { return e.folds && !e.grammar.Options.Bytes }

// A spelledState is where one spelling of a keyword leads, in the whole DFA and in the reduced one.
type spelledState struct {
	whole, reduced automata.State
	nonASCII       bool // it has a letter beyond ASCII
	lookalike      bool // it is not the keyword, but the lookup would take it for it
}

// isProved reports whether the keyword with the given label is looked up exactly where it would be matched.
func (e *extraction) isProved(label int, reduced *automata.DFA) bool {
	whole := e.whole.DFA
	for i, mode := range e.grammar.Modes {
		hasIdent, hasKeyword := slices.Contains(mode.Tokens, e.variants[e.ident].token), slices.Contains(mode.Tokens, e.variants[label].token)
		if hasIdent != hasKeyword {
			return false
		}
		for _, word := range e.spellings[label] {
			if !hasIdent {
				break
			}
			states, ok := e.spell(word.Text, spelledState{whole: whole.Start(i), reduced: reduced.Start(i)}, reduced)
			for s := range states {
				if labels := reduced.Accepts(s.reduced); s.lookalike {
					ok = ok && !slices.Contains(labels, e.ident)
				} else {
					ok = ok && slices.Equal(whole.Accepts(s.whole), []int{label}) && (s.nonASCII || slices.Equal(labels, []int{e.ident}))
					ok = ok && reduced.Step(s.reduced, 0) == automata.Dead // the lookup fills a short word up with zeros
				}
			}
			if !ok {
				return false
			}
		}
	}
	return true
}

// spell returns where the spellings of word lead. It reports false unless their first letter is a
// token for sure, so that no message depends on the keyword, and no part of them is an opener.
func (e *extraction) spell(word string, start spelledState, reduced *automata.DFA) (states map[spelledState]bool, ok bool) {
	states, ok = map[spelledState]bool{start: true}, true
	for i, b := range []byte(word) {
		letters := []string{string(b)}
		if e.folds {
			letters = append(letters, string(b^0x20))
		}
		isLetter := 'a' <= b|0x20 && b|0x20 <= 'z'
		if nonASCII := unicodeFolds[b|0x20]; nonASCII != "" && isLetter && e.foldsUnicode() {
			letters = append(letters, nonASCII)
		}
		next := map[spelledState]bool{}
		for from := range states {
			for n, letter := range letters {
				s := spelledState{from.whole, from.reduced, from.nonASCII || n == 2, from.lookalike || n == 1 && !isLetter}
				for _, b := range []byte(letter) {
					s.whole, s.reduced = e.whole.DFA.Step(s.whole, b), reduced.Step(s.reduced, b)
				}
				next[s] = true
				if labels := e.whole.DFA.Accepts(s.whole); len(labels) > 0 && e.variants[labels[0]].paired() {
					ok = false
				}
				if labels := reduced.Accepts(s.reduced); i == 0 && !s.nonASCII && !s.lookalike {
					ok = ok && len(labels) > 0 && !e.variants[labels[len(labels)-1]].tentative()
				}
			}
		}
		states = next
	}
	return states, ok
}

func (e *extraction) keywords(x *Lexer) *Keywords {
	k := &Keywords{Folds: e.folds, FoldsUnicode: e.foldsUnicode()}
	k.Ident = slices.IndexFunc(x.Outcomes, func(o Outcome) bool { return o.Token == e.variants[e.ident].token })
	for _, label := range slices.Sorted(maps.Keys(e.spellings)) {
		for _, word := range e.spellings[label] {
			text := word.Text
			if e.folds {
				text = strings.ToLower(text)
			}
			k.Words = append(k.Words, Keyword{text, e.variants[label].token.Kind})
		}
	}
	slices.SortFunc(k.Words, func(a, b Keyword) int { return strings.Compare(a.Text, b.Text) })
	k.Words = slices.Compact(k.Words)
	return k
}
