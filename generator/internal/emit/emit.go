// Package emit prints lexers and parsers as Go. The fixed parts are in templates/ and parser_templates/.
package emit

import (
	"bytes"
	"embed"
	"fmt"
	"go/format"
	"io/fs"
	"path"
	"regexp"
	"strings"
	"text/template"

	"github.com/prattail/rules_prattail/generator/internal/plan"
)

//go:embed templates/*.go.tmpl parser_templates/*.go.tmpl
var templateFiles embed.FS

// The template that each file starts from. It can use the others in its folder.
const (
	lexerTemplate  = "templates/lexer.go.tmpl"
	parserTemplate = "parser_templates/parser.go.tmpl"
)

// Lexer returns the Go file for p, in the named package.
func Lexer(p *plan.Plan, pkg string) ([]byte, error) {
	names := NamesFor(p.Grammar.Options.Prefix)
	source, err := render(lexerTemplate, names, newView(p, pkg))
	if err != nil {
		return nil, err
	}
	// The arrays are laid out here because go/format would take longer on them than all the rest.
	for _, array := range p.Arrays {
		source = appendArray(source, names.Private+array.Name, array)
	}
	return source, nil
}

// Interpreter returns the same lexer for any grammar: one that reads its tables at run time.
func Interpreter(pkg string) ([]byte, error) {
	return render(lexerTemplate, Names{Private: "lex_", Tables: "l.tables."}, interpreterView(pkg))
}

// Names are what the marks in the templates' names stand for.
type Names struct {
	Public  string // X_
	Private string // x_
	Tables  string // t_
}

// NamesFor returns the names for a grammar with the given option prefix.
func NamesFor(prefix string) Names {
	private := "prattail" + prefix + "_"
	return Names{Public: prefix, Private: private, Tables: private}
}

var marks = regexp.MustCompile(`X_|\b[xt]_`)

// Expand replaces the marks in the text of a template. It runs before any text of the grammar is in it.
func (n Names) Expand(text string) string {
	return marks.ReplaceAllStringFunc(text, func(mark string) string {
		return map[string]string{"X_": n.Public, "x_": n.Private, "t_": n.Tables}[mark]
	})
}

func render(main string, names Names, v any) ([]byte, error) {
	root := template.New("").Funcs(functions).Funcs(parserFunctions)
	files, err := fs.Glob(templateFiles, path.Dir(main)+"/*")
	if err != nil {
		return nil, err
	}
	for _, file := range files {
		text, err := templateFiles.ReadFile(file)
		if err != nil {
			return nil, err
		}
		// A checkout may have given the templates other line endings.
		unix := strings.ReplaceAll(string(text), "\r\n", "\n")
		if _, err := root.New(path.Base(file)).Parse(names.Expand(unix)); err != nil {
			return nil, err
		}
	}
	var out bytes.Buffer
	if err := root.ExecuteTemplate(&out, path.Base(main), v); err != nil {
		return nil, err
	}
	source, err := format.Source(out.Bytes())
	if err != nil {
		return nil, fmt.Errorf("the generated code is not valid Go, which is a bug in prattail: %w", err)
	}
	return source, nil
}
