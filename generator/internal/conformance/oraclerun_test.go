package conformance

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// An oracleRun is the oracle's way through one input.
type oracleRun struct {
	*oracle
	request
	pos      int
	stack    []int // of modes, the current one last
	previous string
	indents  []string // the levels, the outermost first
	brackets int
	midLine  bool
	// assumedOpen is set from an assumed bracket until all are closed. The text's own may then be balanced.
	assumedOpen bool

	tokens []token
	faulty bool
	won    map[string]bool // the names of the tokens that won
}

// lex runs the oracle on q.
func (o *oracle) lex(q request) *oracleRun {
	r := &oracleRun{oracle: o, request: q, stack: []int{0}, indents: []string{""}, won: map[string]bool{}}
	for r.step() {
	}
	return r
}

// step gives at most one token, and reports false at the end.
func (r *oracleRun) step() bool {
	before := *r
	before.stack = slices.Clone(r.stack)
	t, start := r.match(), before.pos
	if t == nil {
		return r.end()
	}
	kind, skip := t.kind, t.skip || r.layout && t.kind == "Newline" && (r.brackets > 0 || !r.midLine)
	if r.layout && !skip && !r.midLine {
		if changes := r.indentAt(start); len(changes) > 0 {
			r.pos, r.stack, r.midLine = start, before.stack, true
			r.faulty = before.faulty || r.indents[len(r.indents)-1] != r.indentation(start)
			for _, change := range changes {
				r.note(change)
				r.give(change, start)
			}
			return true
		}
	}
	if !skip {
		r.midLine = kind != "Newline"
		r.note(kind)
	}
	if !r.bytes && !utf8.ValidString(r.Input[start:r.pos]) {
		kind, skip, r.faulty = "Error", false, true
	}
	if r.KeepSkipped || !skip {
		r.give(kind, start)
	}
	return true
}

// match reads a token, with those that more joins to it. It returns nil at the end.
func (r *oracleRun) match() *oracleToken {
	for start := r.pos; ; {
		t, end := r.winner(r.stack[len(r.stack)-1], r.previous, r.Input, r.pos)
		switch {
		case t != nil:
			r.won[t.name], r.pos, r.faulty = true, end, r.faulty || t.rejected
			if r.act(t.actions); !t.more {
				return t
			}
		case (r.pos < len(r.Input) || len(r.stack) > 1) && r.runOtherwise():
		case start == len(r.Input):
			return nil
		default:
			if r.faulty = true; start == r.pos { // else the text carried by more is the error
				r.pos += r.characterSize(r.Input, r.pos)
			}
			return &oracleToken{kind: "Error"}
		}
	}
}

func (r *oracleRun) act(actions []oracleAction) {
	for _, action := range actions {
		switch {
		case action.op == "push":
			r.stack = append(r.stack, action.mode)
		case action.op == "switch":
			r.stack[len(r.stack)-1] = action.mode
		case len(r.stack) == 1:
			r.faulty = true
		default:
			r.stack = r.stack[:len(r.stack)-1]
		}
	}
}

func (r *oracleRun) runOtherwise() bool {
	actions := r.otherwise[r.stack[len(r.stack)-1]]
	trial := oracleRun{stack: slices.Clone(r.stack)}
	if trial.act(actions); trial.faulty || actions == nil {
		return false
	}
	r.stack = trial.stack
	return true
}

func (r *oracleRun) note(kind string) {
	r.previous = kind
	if r.layout && kind == "Open" {
		r.brackets++
	} else if kind == "Close" && r.brackets > 0 {
		r.brackets--
		r.assumedOpen = r.assumedOpen && r.brackets > 0
	}
}

func (r *oracleRun) give(kind string, start int) {
	r.tokens = append(r.tokens, r.place(token{Kind: kind, Text: r.Input[start:r.pos], Offset: start}, r.Input))
	if r.AssumeEvery > 0 && len(r.tokens)%r.AssumeEvery == 0 {
		r.assume(r.Assumed[len(r.tokens)/r.AssumeEvery%len(r.Assumed)])
	}
}

// assume serves only for grammars without more.
func (r *oracleRun) assume(kind string) {
	for stack := slices.Clone(r.stack); ; {
		tokens := r.modes[r.stack[len(r.stack)-1]]
		if i := slices.IndexFunc(tokens, func(t *oracleToken) bool { return t.kind == kind }); i >= 0 {
			r.act(tokens[i].actions)
			r.note(kind)
			r.assumedOpen = r.assumedOpen || kind == "Open"
			r.midLine = r.midLine && (kind != "Newline" || r.brackets > 0)
			return
		} else if !r.runOtherwise() {
			r.stack = stack
			return
		}
	}
}

// indentation returns the blanks that start the line of the token at start, from the last form feed among them.
func (r *oracleRun) indentation(start int) string {
	line := r.Input[strings.LastIndexByte(r.Input[:start], '\n')+1 : start]
	pages := strings.Split(strings.TrimSuffix(line, strings.TrimLeft(line, " \t\f")), "\f")
	return pages[len(pages)-1]
}

// indentAt changes the levels for a line's first token, and returns the kinds that come before it.
func (r *oracleRun) indentAt(start int) (changes []string) {
	indent, inner := r.indentation(start), r.indents[len(r.indents)-1]
	if indent != inner && strings.HasPrefix(indent, inner) {
		r.indents = append(r.indents, indent)
		return []string{"Indent"}
	}
	for len(r.indents) > 1 && strings.HasPrefix(r.indents[len(r.indents)-2], indent) {
		r.indents, changes = r.indents[:len(r.indents)-1], append(changes, "Dedent")
	}
	r.faulty = r.faulty || r.indents[len(r.indents)-1] != indent
	return changes
}

// end gives a token that is due at the end of the input, or reports false.
func (r *oracleRun) end() bool {
	r.faulty, r.brackets = r.faulty || r.brackets > 0 && !r.assumedOpen, 0
	kind := "Dedent"
	switch {
	case r.layout && r.midLine:
		kind, r.midLine = "Newline", false
	case len(r.indents) > 1:
		r.indents = r.indents[:len(r.indents)-1]
	default:
		r.faulty = r.faulty || len(r.stack) > 1
		return false
	}
	r.note(kind)
	r.give(kind, r.pos)
	return true
}
