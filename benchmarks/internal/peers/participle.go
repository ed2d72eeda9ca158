package peers

import (
	"iter"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/prattail/rules_prattail/benchmarks/internal/inputs"
	"github.com/prattail/rules_prattail/benchmarks/internal/language"
	"github.com/prattail/rules_prattail/benchmarks/internal/measure"
)

// participle tries its rules one by one, so it is fastest with few of them:
// operators share one, keywords are identifiers, and a map tells them apart.
type participle struct {
	definition      *lexer.StatefulDefinition
	ident, operator lexer.TokenType
	literals        map[string]int
	foldCase        bool
}

// Participle returns participle's regular-expression lexer for lang.
func Participle(lang language.Language) measure.Funcs {
	p := participle{literals: map[string]int{}, foldCase: lang.FoldCase}
	for i, word := range lang.Keywords {
		p.literals[word] = lang.KeywordKind(i)
	}
	for i, text := range lang.Operators {
		p.literals[text] = lang.OperatorKind(i)
	}
	p.definition = lexer.MustSimple(participleRules(lang))
	p.ident, p.operator = p.definition.Symbols()["Ident"], p.definition.Symbols()["Operator"]
	return measure.Funcs{Tokens: p.tokens, Run: p.run}
}

func participleRules(lang language.Language) []lexer.SimpleRule {
	var rules []lexer.SimpleRule
	for _, rule := range lang.Rules {
		if rule.Skip {
			rule.Name = strings.ToLower(rule.Name) // participle drops these
		}
		rules = append(rules, lexer.SimpleRule{Name: rule.Name, Pattern: rule.Pattern})
	}
	operators := slices.SortedStableFunc(slices.Values(lang.Operators), func(a, b string) int { return len(b) - len(a) })
	for i, text := range operators {
		operators[i] = regexp.QuoteMeta(text)
	}
	return append(rules, lexer.SimpleRule{Name: "Operator", Pattern: strings.Join(operators, "|")})
}

// tokens ends early at a fault, which the check then reports as missing tokens.
func (p participle) tokens(in *inputs.Input) iter.Seq[measure.Token] {
	return func(yield func(measure.Token) bool) {
		l, err := p.definition.LexString("", in.Text)
		if err != nil || !utf8.ValidString(in.Text) {
			return
		}
		for tok, err := l.Next(); err == nil && !tok.EOF(); tok, err = l.Next() {
			if !yield(measure.Token{Kind: p.kind(tok), Offset: tok.Pos.Offset, Text: tok.Value}) {
				return
			}
		}
	}
}

// kind is positive for a literal. participle's own types are negative.
func (p participle) kind(tok lexer.Token) int {
	if tok.Type == p.ident || tok.Type == p.operator {
		text := tok.Value
		if p.foldCase {
			text = strings.ToLower(text)
		}
		if kind, ok := p.literals[text]; ok {
			return kind
		}
	}
	return int(tok.Type)
}

func (p participle) run(in *inputs.Input) (sum int) {
	for tok := range p.tokens(in) {
		sum += tok.Kind + tok.Offset + len(tok.Text)
	}
	return sum
}
