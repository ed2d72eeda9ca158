// Package toml parses TOML, with a lexer that has modes. A repair of the input mends those too.
package toml

//go:generate go run ../../generator/cmd/prattail generate toml.prattail

import "strings"

// A Setting is a key and its value, both as they are written.
type Setting struct {
	// Key starts with that of the table that it is in.
	Key, Value string
	Position   Position
}

// Settings returns the settings of a document in order, and all its errors.
// It leaves out those that have an error, and does not check that keys are distinct.
func Settings(src string) ([]Setting, error) {
	document, err := Parse(RuleDocument, src)
	var settings []Setting
	table := ""
	for _, line := range document.Children {
		switch value := line.Child(RuleValue); {
		case line.Rule == RuleHeader:
			table = keyOf(line) + "."
		case line.Rule == RulePair && value != nil && !hasError(line):
			settings = append(settings, Setting{table + keyOf(line), src[value.Start:value.End], line.Position()})
		}
	}
	return settings, err
}

func keyOf(line *Node) string {
	var key strings.Builder
	for n := range line.Child(RuleKey).All() {
		key.WriteString(n.Token.Text)
	}
	return key.String()
}

func hasError(line *Node) bool {
	for n := range line.All() {
		if n.Err != nil {
			return true
		}
	}
	return false
}
