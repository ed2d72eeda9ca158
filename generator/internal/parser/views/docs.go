package views

import "strings"

// A doc comment shows no more than this of a view's alternatives, or of the sorts of a method's children.
const (
	maxShownAlternatives = 12
	maxShownSorts        = 6
)

// Productions returns the alternatives of v as lines for its doc comment.
func (v *View) Productions() []string {
	var lines []string
	for i, a := range v.alternatives {
		if i == maxShownAlternatives {
			return append(lines, "...")
		}
		lines = append(lines, a.Written.String())
	}
	return lines
}

// Subject says what m returns, as in "expr labelled left".
func (m Method) Subject() string {
	if m.Label == "" {
		return m.listedSorts() + " that has no label"
	}
	return m.listedSorts() + " labelled " + m.Label
}

// listedSorts returns Sorts as a phrase, such as `Number, "+" or "-"`.
func (m Method) listedSorts() string {
	last := len(m.Sorts) - 1
	switch {
	case last == 0:
		return m.Sorts[0]
	case last >= maxShownSorts:
		return strings.Join(m.Sorts[:maxShownSorts], ", ") + " or another"
	}
	return strings.Join(m.Sorts[:last], ", ") + " or " + m.Sorts[last]
}
