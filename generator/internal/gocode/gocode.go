// Package gocode turns templates into Go files. The lexer's and the parser's emitters share it.
//
// The templates read as Go, but for three marks in names. X_ is the grammar's prefix, x_ starts
// an unexported name, and t_ starts the name of something that depends on the grammar.
// The interpreter keeps those in a field, so a t_ name may stand only in a method.
package gocode

import (
	"bytes"
	"fmt"
	"go/format"
	"io/fs"
	"path"
	"regexp"
	"strings"
	"text/template"

	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/internal/ucd"
)

// Names are what the marks in the templates' names stand for.
type Names struct {
	Public  string // X_
	Private string // x_
	Tables  string // t_
	// InReceiver puts the name of the enclosing method's receiver before Tables.
	InReceiver bool
}

// NamesFor returns the names for a grammar with the given option prefix.
func NamesFor(prefix string) Names {
	private := "prattail" + prefix + "_"
	return Names{Public: prefix, Private: private, Tables: private}
}

var marks = regexp.MustCompile(`X_|\b[xt]_|\nfunc \(\w+ `)

// Expand replaces the marks in the text of a template. It runs before any text of the grammar is in it.
func (n Names) Expand(text string) string {
	meanings := map[string]string{"X_": n.Public, "x_": n.Private, "t_": n.Tables}
	return marks.ReplaceAllStringFunc(text, func(mark string) string {
		receiver, startsMethod := strings.CutPrefix(mark, "\nfunc (")
		if !startsMethod {
			return meanings[mark]
		}
		if n.InReceiver {
			meanings["t_"] = strings.TrimSpace(receiver) + n.Tables
		}
		return mark
	})
}

// Text from a grammar reaches a Go file only as a name, which the scanner has
// checked, or by way of quote or comment.
var functions = template.FuncMap{
	"base":    path.Base,
	"quote":   ucd.Quote,
	"comment": Comment,
	"goName":  model.GoName,
	"upTo":    upTo,
	"add":     func(a, b int) int { return a + b },
}

// upTo returns 0 to n-1. Templates cannot range over an integer literal under Go 1.23.0.
func upTo(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}

// Templates are those of one generated file.
type Templates struct {
	Files fs.FS
	// Main is the template that the file starts from. It can use the others in its folder.
	Main      string
	Functions template.FuncMap
}

// Render returns the formatted Go that t gives for view, followed by the arrays.
func (t Templates) Render(names Names, view any, arrays []Array) ([]byte, error) {
	root, err := t.parse(names)
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	if err := root.ExecuteTemplate(&out, path.Base(t.Main), view); err != nil {
		return nil, err
	}
	source, err := format.Source(out.Bytes())
	if err != nil {
		return nil, fmt.Errorf("the generated code is not valid Go, which is a bug in prattail: %w", err)
	}
	// The arrays are laid out here because go/format would take longer on them than on all the rest.
	for _, array := range arrays {
		source = array.appendTo(source, names.Private)
	}
	return source, nil
}

func (t Templates) parse(names Names) (*template.Template, error) {
	root := template.New("").Funcs(functions).Funcs(t.Functions)
	files, err := fs.Glob(t.Files, path.Dir(t.Main)+"/*")
	if err != nil {
		return nil, err
	}
	for _, file := range files {
		text, err := fs.ReadFile(t.Files, file)
		if err != nil {
			return nil, err
		}
		// A checkout may have given the templates other line endings.
		unix := strings.ReplaceAll(string(text), "\r\n", "\n")
		if _, err := root.New(path.Base(file)).Parse(names.Expand(unix)); err != nil {
			return nil, err
		}
	}
	return root, nil
}
