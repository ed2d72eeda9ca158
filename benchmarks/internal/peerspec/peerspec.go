// Package peerspec writes a language's tokens as input for re2go and Ragel.
// The Go they generate from it has the same NewLexer, Next and Token as ours.
package peerspec

import (
	"embed"
	"fmt"
	"regexp/syntax"
	"strings"
	"text/template"

	"github.com/prattail/rules_prattail/benchmarks/internal/language"
)

//go:embed *.tmpl
var templateFiles embed.FS

var templates = template.Must(template.ParseFS(templateFiles, "*.tmpl"))

// A dialect is one tool's way to write patterns. The tools agree on
// everything except classes and literals.
type dialect struct {
	class   func(ranges []rune) string // ranges are inclusive pairs
	literal func(text string, foldCase bool) string
}

// A rule is one line of a specification.
type rule struct {
	Pattern string
	Kind    int
	Skip    bool
}

// rules lists the language's tokens, those that win ties first. The last
// makes an error token of any one character.
func (d dialect) rules(lang language.Language) ([]rule, error) {
	var rules []rule
	for i, word := range lang.Keywords {
		rules = append(rules, rule{Pattern: d.literal(word, lang.FoldCase), Kind: lang.KeywordKind(i)})
	}
	for i, text := range lang.Operators {
		rules = append(rules, rule{Pattern: d.literal(text, false), Kind: lang.OperatorKind(i)})
	}
	for i, r := range lang.Rules {
		re, err := syntax.Parse(r.Pattern, syntax.Perl)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", r.Name, err)
		}
		pattern, err := d.pattern(re.Simplify())
		if err != nil {
			return nil, fmt.Errorf("%s: %w", r.Name, err)
		}
		rules = append(rules, rule{Pattern: pattern, Kind: lang.RuleKind(i), Skip: r.Skip})
	}
	return append(rules, rule{Pattern: d.class([]rune{0, maxRune}), Kind: language.KindError}), nil
}

var postfix = map[syntax.Op]string{syntax.OpStar: "*", syntax.OpPlus: "+", syntax.OpQuest: "?"}

func (d dialect) pattern(re *syntax.Regexp) (string, error) {
	parts := make([]string, len(re.Sub))
	for i, sub := range re.Sub {
		var err error
		if parts[i], err = d.pattern(sub); err != nil {
			return "", err
		}
	}
	switch re.Op {
	case syntax.OpEmptyMatch:
		return `""`, nil
	case syntax.OpLiteral:
		return d.literal(string(re.Rune), re.Flags&syntax.FoldCase != 0), nil
	case syntax.OpCharClass:
		return d.class(re.Rune), nil
	case syntax.OpAnyCharNotNL:
		return d.class([]rune{0, '\n' - 1, '\n' + 1, maxRune}), nil
	case syntax.OpConcat:
		return "(" + strings.Join(parts, " ") + ")", nil
	case syntax.OpAlternate:
		return "(" + strings.Join(parts, " | ") + ")", nil
	case syntax.OpStar, syntax.OpPlus, syntax.OpQuest:
		return "(" + parts[0] + ")" + postfix[re.Op], nil
	}
	return "", fmt.Errorf("cannot translate %s", re)
}

func render(name string, data any) (string, error) {
	var b strings.Builder
	err := templates.ExecuteTemplate(&b, name, data)
	return b.String(), err
}
