package emit

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/gocode"
	"github.com/prattail/rules_prattail/generator/internal/lexer/plan"
)

// maxFormattedArray is the length up to which an array is printed by the templates. Longer ones would slow go/format.
const maxFormattedArray = 1024

// splitArrays returns the arrays that the templates print, and the rest.
func splitArrays(arrays []gocode.Array) (short, long []gocode.Array) {
	for _, a := range arrays {
		if len(a.Values) <= maxFormattedArray {
			short = append(short, a)
		} else {
			long = append(long, a)
		}
	}
	return short, long
}

// arrayLiteral returns a's value. If few of its elements are not 0, only those are listed, by index or by byte.
func arrayLiteral(a gocode.Array) string {
	var all, keyed []string
	for i, value := range a.Values {
		text, key := string(a.AppendElement(nil, value)), strconv.Itoa(i)
		if len(a.Values) == 256 {
			key = byteLiteral(byte(i))
		}
		if all = append(all, text); value != 0 {
			keyed = append(keyed, key+": "+text)
		}
	}
	if 3*len(keyed) < len(all) {
		all = keyed
	}
	return fmt.Sprintf("[%d]uint%d{%s}", len(a.Values), 8*a.Size, elements(all))
}

// elements returns those of a composite literal: on the literal's line if they fit, and else on lines of their own.
func elements(items []string) string {
	const shortWidth, lineWidth = 96, 120
	if line := strings.Join(items, ", "); len(line) <= shortWidth {
		return line
	}
	var lines []byte
	lineStart := -lineWidth
	for _, item := range items {
		if len(lines)-lineStart+len(item) > lineWidth {
			lines, lineStart = append(lines, '\n'), len(lines)
		}
		lines = append(lines, item+", "...)
	}
	return string(lines) + "\n"
}

// accepts returns the elements of the array of what a mode's states accept.
func accepts(m *plan.LaneMode) string {
	items := strings.Fields(strings.Trim(fmt.Sprint(m.Accepts), "[]"))
	items[0] = fmt.Sprint(m.FirstState, ": ", items[0])
	return elements(items)
}

// byteString returns a string literal of the given bytes.
func byteString(values []byte) string {
	literal := []byte{'"'}
	for _, b := range values {
		if ' ' <= b && b <= '~' && b != '"' && b != '\\' {
			literal = append(literal, b)
		} else {
			literal = fmt.Appendf(literal, `\x%02x`, b)
		}
	}
	return string(append(literal, '"'))
}

// sum returns the sum of the constants whose names are prefix and each of numbers.
func sum(prefix string, numbers []int) string {
	const perLine = 20
	var text []byte
	for i, n := range numbers {
		if i > 0 && i%perLine == 0 {
			text = append(text, '\n')
		}
		text = fmt.Appendf(text, "%s%d +", prefix, n)
	}
	return strings.TrimSuffix(string(text), "+")
}
