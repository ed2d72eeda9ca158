package diag

import "strings"

// maxSuggestedLength keeps the quadratic comparison away from names that nobody typed.
const maxSuggestedLength = 64

// Suggest offers the candidate that name is most likely a slip for, if there is one.
func (m *Message) Suggest(name string, candidates []string) *Message {
	if best := Nearest(name, candidates); best != "" {
		m.Fixf("did you mean %s?", best)
		if m.Span.File != nil && m.Span.Text() == name {
			m.Replace(m.Span, best)
		}
	}
	return m
}

// Nearest returns the candidate that name is most likely a slip for, or "".
func Nearest(name string, candidates []string) string {
	if len(name) > maxSuggestedLength {
		return ""
	}
	best, limit := "", (len(name)+1)/3
	for _, candidate := range candidates {
		if candidate == name || len(candidate) > len(name)+limit || len(candidate) < len(name)-limit {
			continue
		}
		if d := distance(strings.ToLower(name), strings.ToLower(candidate)); d <= limit {
			best, limit = candidate, d-1
		}
	}
	return best
}

// distance counts the insertions, deletions, changes and swaps that turn a into b.
func distance(a, b string) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range len(b) {
			change := old[j]
			if a[i] != b[j] {
				change++
			}
			row[j+1] = min(change, old[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
