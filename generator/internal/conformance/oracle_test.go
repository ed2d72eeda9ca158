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
	actions              []oracleAction
}

type oracleAction struct {
	op   string
	mode int
}

type oracle struct {
	modes [][]*oracleToken // with the included tokens
	bytes bool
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
func (o *oracle) winner(mode int, input string, start int) (best *oracleToken, bestEnd int) {
	for _, t := range o.modes[mode] {
		if t.atLineStart && start > 0 && input[start-1] != '\n' {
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

// lex returns the tokens of input, whether it has a fault, and the names of the tokens that won.
func (o *oracle) lex(input string, keepSkipped bool) (tokens []token, faulty bool, won map[string]bool) {
	won = map[string]bool{}
	stack := []int{0}
	for start, pos := 0, 0; start < len(input); {
		t, end := o.winner(stack[len(stack)-1], input, pos)
		if t == nil {
			// Text carried by more is an error of its own.
			if t, end, faulty = (&oracleToken{kind: "Error"}), pos, true; start == pos {
				end += max(1, o.characterSize(input, pos))
			}
		}
		won[t.name], pos = true, end
		for _, action := range t.actions {
			switch {
			case action.op == "push":
				stack = append(stack, action.mode)
			case action.op == "switch":
				stack[len(stack)-1] = action.mode
			case len(stack) == 1:
				faulty = true
			default:
				stack = stack[:len(stack)-1]
			}
		}
		if t.more {
			continue
		}
		kind, skip := t.kind, t.skip
		if !o.bytes && !utf8.ValidString(input[start:end]) {
			kind, skip, faulty = "Error", false, true
		}
		if keepSkipped || !skip {
			tokens = append(tokens, o.place(token{Kind: kind, Text: input[start:end], Offset: start}, input))
		}
		start = end
	}
	return tokens, faulty || len(stack) > 1, won
}

func (o *oracle) place(t token, input string) token {
	before := input[:t.Offset]
	line := before[strings.LastIndexByte(before, '\n')+1:]
	if t.Line, t.Column = 1+strings.Count(before, "\n"), 1+utf8.RuneCountInString(line); o.bytes {
		t.Column = 1 + len(line)
	}
	return t
}
