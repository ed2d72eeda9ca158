package lsp

import (
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// format lays the document out as prattail fmt does, but leaves its line endings to the editor.
// One with a syntax error stays as it is, without a complaint, since editors format on every save.
func format(r *request) (any, error) {
	var list diag.List
	data, err := r.readFile(r.path)
	if err != nil {
		return nil, err
	}
	source := diag.Decode(r.path, data, &list)
	if source == nil {
		return []textEdit{}, nil
	}
	file := syntax.Parse(source, &list)
	if list.HasErrors() || syntax.Format(file) == source.Text {
		return []textEdit{}, nil
	}
	formatted := syntax.Format(file)
	if strings.Contains(string(data), "\r\n") {
		formatted = strings.ReplaceAll(formatted, "\n", "\r\n")
	}
	return []textEdit{{r.viewOf(r.path).rangeOf(source.Span(0, len(source.Text))), formatted}}, nil
}
