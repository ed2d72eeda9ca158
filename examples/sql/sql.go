// Package sql lexes and parses SQL, with keywords in any letter case, most of which can be names too.
package sql

//go:generate go run ../../generator/cmd/prattail generate sql.prattail

import "strings"

// IsKeyword reports whether k is the kind of a keyword.
func IsKeyword(k Kind) bool { return strings.HasPrefix(k.String(), "Kw") }

// Fingerprint returns a text that queries share when they differ only in their
// values, comments, spacing and letter case, for grouping them in a log.
func Fingerprint(query string) (string, error) {
	tokens, err := Lex(query)
	if err != nil {
		return "", err
	}
	words := make([]string, len(tokens))
	for i, tok := range tokens {
		words[i] = normalize(tok)
	}
	return strings.Join(words, " "), nil
}

func normalize(tok Token) string {
	switch tok.Kind {
	case KindString, KindBinaryString, KindNumber, KindParameter:
		return "?"
	case KindIdent:
		return strings.ToLower(tok.Text)
	}
	if IsKeyword(tok.Kind) {
		return strings.ToUpper(tok.Text)
	}
	return tok.Text
}

// Tables returns the tables and views that a script names, as they are written, and all its errors.
func Tables(script string) ([]string, error) {
	root, err := Parse(RuleScript, script)
	var tables []string
	for n := range root.All() {
		if n.Rule == RulePath && n.Start < n.End {
			tables = append(tables, script[n.Start:n.End])
		}
	}
	return tables, err
}
