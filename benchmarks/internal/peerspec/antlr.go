package peerspec

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

var (
	comment    = regexp.MustCompile(`(?m)^//.*`)
	definition = regexp.MustCompile(`(?m)^(?:ordered )?(rule|fragment) ([a-z]\w*)(?: as "[^"]*")?\s*=((?:"[^"]*"|[^";])*);`)
	symbol     = regexp.MustCompile(`"[^"]*"i?|\w+`)
	softTokens = regexp.MustCompile(`token((?:\s+"\w+"i?)+) -> soft\((\w+)\)`)
)

// ANTLR returns an ANTLR grammar G with the rules of a prattail grammar, and the given lexer rules.
// The rules must have no labels or marks. Fragments are written out, so that both give the same tree,
// but for an entry rule, start, which reads the first rule and the end of the input.
func ANTLR(grammar, lexerRules string) string {
	definitions := definition.FindAllStringSubmatch(comment.ReplaceAllString(grammar, ""), -1)
	fragments := map[string]string{}
	for _, d := range definitions {
		if d[1] == "fragment" {
			fragments[d[2]] = d[3]
		}
	}
	// ANTLR has no soft keywords, so each one that the rules use becomes an alternative wherever its base stands.
	soft := map[string]string{}
	for _, declaration := range softTokens.FindAllStringSubmatch(grammar, -1) {
		for _, keyword := range strings.Fields(declaration[1]) {
			if slices.ContainsFunc(definitions, func(d []string) bool { return strings.Contains(d[3], keyword) }) {
				soft[declaration[2]] += " | " + quoted(keyword)
			}
		}
	}
	var translate func(body string) string
	translate = func(body string) string {
		return symbol.ReplaceAllStringFunc(body, func(s string) string {
			switch {
			case s[0] == '"':
				return quoted(s)
			case soft[s] != "":
				return "(" + s + soft[s] + ")"
			case fragments[s] != "":
				return "(" + translate(fragments[s]) + ")"
			case s[0] >= 'a':
				return "r_" + s // a name such as select or type would clash with Go's words
			}
			return s
		})
	}
	var b strings.Builder
	fmt.Fprintf(&b, "grammar G;\noptions { caseInsensitive = %t; }\nstart: r_%s EOF;\n", strings.Contains(grammar, `"i `), definitions[0][2])
	for _, d := range definitions {
		if d[1] == "rule" {
			fmt.Fprintf(&b, "r_%s: %s;\n", d[2], translate(d[3]))
		}
	}
	return b.String() + lexerRules
}

// quoted returns a literal as ANTLR writes it.
func quoted(literal string) string { return "'" + strings.Split(literal, `"`)[1] + "'" }
