// Package emit prints lexers as Go. The fixed parts are in templates/.
package emit

import (
	"embed"

	"github.com/prattail/rules_prattail/generator/internal/gocode"
	"github.com/prattail/rules_prattail/generator/internal/lexer/plan"
)

//go:embed templates/*.go.tmpl
var templateFiles embed.FS

var templates = gocode.Templates{Files: templateFiles, Main: "templates/lexer.go.tmpl", Functions: functions}

// Lexer returns the Go file for p, in the named package.
func Lexer(p *plan.Plan, pkg string) ([]byte, error) {
	v := newView(p, pkg)
	short, long := splitArrays(p.Arrays)
	v.ShortArrays = short
	return templates.Render(v.names, v, long)
}

// Interpreter returns the same lexer for any grammar: one that reads its tables at run time.
func Interpreter(pkg string) ([]byte, error) {
	return templates.Render(gocode.Names{Private: "lex_", Tables: "l.tables."}, interpreterView(pkg), nil)
}
