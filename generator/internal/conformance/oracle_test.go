package conformance

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// The oracle lexes by the definitions alone: it finds every end of every token, with no automaton.

// A pattern is its text in a grammar, and a function from a start to all the ends of its matches.
type pattern struct {
	text string
	ends func(input string, start int) []int
	re2  string // the same pattern for package regexp, if there is one
}

type oracleToken struct {
	name, kind           string
	pattern              pattern
	priority             int
	skip, more           bool
	atLineStart          bool
	followed, unfollowed *pattern
	after                []string // kinds
	notAfter             bool
	rejected             bool // by the action error
	actions              []oracleAction
}

type oracleAction struct {
	op   string
	mode int
}

type oracle struct {
	modes     [][]*oracleToken // with the included tokens
	otherwise [][]oracleAction
	bytes     bool
	layout    bool // indentation Newline except Open Close;
}

// characterSize returns the size of the character at i, or 0 at the end. An invalid byte counts as U+FFFD.
func (o *oracle) characterSize(input string, i int) int {
	_, size := utf8.DecodeRuneInString(input[i:])
	if o.bytes {
		return min(size, 1)
	}
	return size
}

// class matches one character, as package regexp sees it.
func (o *oracle) class(re2 string) pattern {
	re := regexp.MustCompile("^" + re2 + "$")
	known := map[string]bool{}
	return pattern{"/" + re2 + "/", func(input string, start int) []int {
		character := input[start : start+o.characterSize(input, start)]
		if _, found := known[character]; !found && o.bytes && character != "" {
			known[character] = re.MatchString(string(rune(character[0])))
		} else if !found {
			known[character] = re.MatchString(character)
		}
		if !known[character] {
			return nil
		}
		return []int{start + len(character)}
	}, re2}
}

func exactly(text string) func(string, int) []int {
	return func(input string, start int) []int {
		if !strings.HasPrefix(input[start:], text) {
			return nil
		}
		return []int{start + len(text)}
	}
}

func atEnd(input string, start int) []int {
	if start < len(input) {
		return nil
	}
	return []int{start}
}

func sortedSet(ends []int) []int {
	slices.Sort(ends)
	return slices.Compact(ends)
}

func either(a, b pattern) func(string, int) []int {
	return func(input string, start int) []int {
		return sortedSet(slices.Concat(a.ends(input, start), b.ends(input, start)))
	}
}

func then(a, b pattern) func(string, int) []int {
	return func(input string, start int) (ends []int) {
		for _, middle := range a.ends(input, start) {
			ends = append(ends, b.ends(input, middle)...)
		}
		return sortedSet(ends)
	}
}

func repeated(p pattern) func(string, int) []int {
	return func(input string, start int) []int {
		reached := map[int]bool{start: true}
		for queue := []int{start}; len(queue) > 0; queue = queue[1:] {
			for _, end := range p.ends(input, queue[0]) {
				if !reached[end] {
					reached[end], queue = true, append(queue, end)
				}
			}
		}
		return slices.Sorted(maps.Keys(reached))
	}
}

func without(a, b pattern) func(string, int) []int {
	return func(input string, start int) []int {
		excepted := b.ends(input, start)
		return slices.DeleteFunc(slices.Clone(a.ends(input, start)), func(end int) bool { return slices.Contains(excepted, end) })
	}
}

func until(text string) func(string, int) []int {
	return func(input string, start int) []int {
		at := strings.Index(input[start:], text)
		if at < 0 {
			return nil
		}
		return []int{start + at + len(text)}
	}
}

func (o *oracle) nested(open, close string) func(string, int) []int {
	return func(input string, start int) []int {
		if !strings.HasPrefix(input[start:], open) {
			return nil
		}
		i := start + len(open)
		for depth := 1; depth > 0; {
			switch {
			case strings.HasPrefix(input[i:], close):
				depth, i = depth-1, i+len(close)
			case strings.HasPrefix(input[i:], open):
				depth, i = depth+1, i+len(open)
			case o.characterSize(input, i) == 0:
				return nil
			default:
				i += o.characterSize(input, i)
			}
		}
		return []int{i}
	}
}

// untilLine ends with the first line that p matches whole.
func untilLine(p pattern) func(string, int) []int {
	return func(input string, start int) []int {
		if start > 0 && input[start-1] != '\n' {
			return nil
		}
		for _, line := range strings.SplitAfter(input[start:], "\n") {
			text := lineEnd.ReplaceAllString(line, "")
			if slices.Contains(p.ends(text, 0), len(text)) {
				return []int{start + len(text)}
			}
			start += len(line)
		}
		return nil
	}
}

var lineEnd = regexp.MustCompile(`\r?\n$`)

// delimited takes the longest opener, in which each part takes what it can from the left, and then the first closer.
func delimited(before, label, after pattern, closer func(label string) func(string, int) []int) func(string, int) []int {
	return func(input string, start int) []int {
		openerEnd, text := -1, ""
		for _, i := range before.ends(input, start) {
			for _, j := range label.ends(input, i) {
				for _, end := range after.ends(input, j) {
					if end >= openerEnd {
						openerEnd, text = end, input[i:j]
					}
				}
			}
		}
		if openerEnd < 0 {
			return nil
		}
		return closer(text)(input, openerEnd)
	}
}

// byRegexp returns p as package regexp matches it, by trying every length.
func byRegexp(p pattern) pattern {
	re := regexp.MustCompile("^(?:" + p.re2 + ")$")
	p.ends = func(input string, start int) (ends []int) {
		for length := range input[start:] + "." {
			if re.MatchString(input[start : start+length]) {
				ends = append(ends, start+length)
			}
		}
		return ends
	}
	return p
}

// winner returns the token that wins at start, or nil, and its end.
func (o *oracle) winner(mode int, previous, input string, start int) (best *oracleToken, bestEnd int) {
	for _, t := range o.modes[mode] {
		if t.atLineStart && start > 0 && input[start-1] != '\n' {
			continue
		}
		if len(t.after) > 0 && slices.Contains(t.after, previous) == t.notAfter {
			continue
		}
		for _, end := range t.pattern.ends(input, start) {
			holds := (t.followed == nil || len(t.followed.ends(input, end)) > 0) &&
				(t.unfollowed == nil || len(t.unfollowed.ends(input, end)) == 0)
			if holds && (best == nil || end > bestEnd || end == bestEnd && t.priority > best.priority) {
				best, bestEnd = t, end
			}
		}
	}
	return best, bestEnd
}

func (o *oracle) place(t token, input string) token {
	before := input[:t.Offset]
	line := before[strings.LastIndexByte(before, '\n')+1:]
	if t.Line, t.Column = 1+strings.Count(before, "\n"), 1+utf8.RuneCountInString(line); o.bytes {
		t.Column = 1 + len(line)
	}
	return t
}
