package measure

import (
	"fmt"
	"io"
	"strings"
	"unicode/utf8"
)

// A Table is rows of cells, the first being the headings.
type Table [][]string

// Add appends a row.
func (t *Table) Add(cells ...string) { *t = append(*t, cells) }

// Print writes the table as aligned Markdown under a title.
func (t Table) Print(w io.Writer, title string) {
	widths := make([]int, len(t[0]))
	for _, row := range t {
		for i, cell := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell), len("---"))
		}
	}
	rule := make([]string, len(widths))
	for i, width := range widths {
		rule[i] = strings.Repeat("-", width)
	}
	fmt.Fprintf(w, "\n%s\n\n", title)
	for _, row := range append(Table{t[0], rule}, t[1:]...) {
		for i, cell := range row {
			fmt.Fprintf(w, "| %-*s ", widths[i], cell)
		}
		fmt.Fprintln(w, "|")
	}
}

func whole(x float64) string { return fmt.Sprintf("%.0f", x) }

// Ratio formats a ratio.
func Ratio(x float64) string {
	if x >= 20 {
		return fmt.Sprintf("%.0fx", x)
	}
	return fmt.Sprintf("%.2fx", x)
}

// Milliseconds formats a time in seconds.
func Milliseconds(seconds float64) string { return fmt.Sprintf("%.1f ms", seconds*1e3) }
