package main

import (
	"strconv"
	"strings"
)

// A finding is a load of which nothing is used, or an unused symbol of any other load.
type finding struct {
	view    View
	message string
}

func findUnused(file FileNode) (findings []finding) {
	used := usedNames(file)
	for _, statement := range file.Statements() {
		load, isLoad := statement.(LoadStmtNode)
		if !isLoad {
			continue
		}
		var unused []finding
		for _, symbol := range load.Symbols() {
			if name := boundName(symbol); !used[name] {
				unused = append(unused, finding{symbol, name + " is loaded and never used"})
			}
		}
		if len(unused) == len(load.Symbols()) {
			unused = []finding{{load, "nothing of " + load.Module().Text() + " is used"}}
		}
		findings = append(findings, unused...)
	}
	return findings
}

// usedNames returns the names that stand as expressions. The b of a.b and of f(b = 1) does not: it is a mere token of its parent.
// Scopes are not followed, so a local variable keeps a load of the same name.
func usedNames(file FileNode) map[string]bool {
	used := map[string]bool{}
	file.Node().Inspect(func(v View) bool {
		switch v := v.(type) {
		case NameNode:
			used[v.Text()] = true
		case PrimaryExprNode: // The a of "for a[0] in b".
			used[v.Identifier().Text()] = true
		}
		return true
	})
	return used
}

// boundName returns the name that a symbol has in this file: a, both for "a" and for a = "b".
func boundName(symbol SymbolNode) string {
	if symbol.Local().Exists() {
		return symbol.Local().Text()
	}
	name := strings.Trim(strings.TrimPrefix(symbol.Original().Text(), "r"), `"'`)
	if unescaped, err := strconv.Unquote(`"` + name + `"`); err == nil {
		return unescaped
	}
	return name
}
