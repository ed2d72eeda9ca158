package sql

import (
	"slices"
	"strings"
)

// A Completion says what can be typed at some place of a script.
type Completion struct {
	// Start is the offset of the word that has been begun there, which a choice replaces.
	Start int
	// Keywords are those that can stand there and begin with that word, in upper case and in order.
	Keywords []string
	// Table and Column say whether the name of an existing table or column can. The caller knows which there are.
	Table, Column bool
}

// Complete returns what can be typed at an offset of script, even if there are mistakes before it.
func Complete(script string, offset int) Completion {
	offset = max(0, min(offset, len(script)))
	c := Completion{Start: offset}
	for _, candidate := range NewParser(NewLexer(script), RuleScript).Complete(offset) {
		c.Start = candidate.Start
		keyword, typed := strings.ToUpper(candidate.Literal), strings.ToUpper(script[c.Start:offset])
		switch {
		case candidate.Kind == KindIdent:
			c.Table = c.Table || namesTable(candidate.Rules)
			c.Column = c.Column || namesColumn(candidate.Rules)
		case IsKeyword(candidate.Kind) && strings.HasPrefix(keyword, typed):
			c.Keywords = append(c.Keywords, keyword)
		}
	}
	slices.Sort(c.Keywords)
	c.Keywords = slices.Compact(c.Keywords) // A keyword comes once for each list of rules that it can be in.
	return c
}

// namesTable reports whether a name within the given rules is that of an existing table. The last of the rules is always name.
func namesTable(rules []Rule) bool {
	if rules[len(rules)-2] != RulePath {
		return false
	}
	switch rules[len(rules)-3] {
	case RuleCreateTable, RuleCreateView, RuleCommonTable:
		return false // These give a new table its name.
	}
	return true
}

// namesColumn is namesTable for columns. An alteration is left out, as its names are also those of constraints, and new ones.
func namesColumn(rules []Rule) bool {
	switch rules[len(rules)-2] {
	case RuleTerm, RuleAssignment, RuleInsert, RuleOnConflict, RuleJoin, RuleReferences:
		return true
	}
	return false
}
