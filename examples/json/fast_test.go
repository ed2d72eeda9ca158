package json

import (
	"fmt"
	"strings"
	"testing"
)

// With the table's moves and the machine both broken, only the moves that are code can get through an input.
func TestTokensAreReadByCode(t *testing.T) {
	p := NewParser(NewLexer(`[[{"a": [1, true], "b": {}}, "c"], null]`), RuleValue)
	for event := range p.All() {
		if event.Token().Kind == KindLBracket {
			break // the entry rule is the machine's
		}
	}
	moves, ops := prattail_p_moves, prattail_p_ops
	defer func() { prattail_p_moves, prattail_p_ops = moves, ops }()
	for i, move := range moves {
		if move.reads {
			prattail_p_moves[i] = moves[0]
		}
	}
	prattail_p_ops = [len(ops)]prattail_p_op{}
	tokens := 0
	for event := range p.All() {
		if event.Kind() == EventToken {
			tokens++
		}
	}
	if tokens != 21 {
		t.Errorf("got %d tokens", tokens)
	}
}

func TestATreeTakesFewAllocations(t *testing.T) {
	src := `[0` + strings.Repeat(`, {"a": [1, "b", null], "c": {}}`, 20_000) + `]`
	if allocations := testing.AllocsPerRun(1, func() { Parse(RuleValue, src) }); allocations > 80 {
		t.Errorf("got %v", allocations)
	}
}

func TestParseUsesItsParserAgain(t *testing.T) {
	const src = "[1,\n 2]"
	fresh := testing.AllocsPerRun(100, func() { NewParser(NewLexer(src), RuleValue).tree(len(src)) })
	if again := testing.AllocsPerRun(100, func() { Parse(RuleValue, src) }); again >= fresh {
		t.Errorf("got %v allocations, and %v with a new parser", again, fresh)
	}
	first, _ := Parse(RuleValue, src)
	Parse(RuleValue, "[[[{")
	second, err := Parse(RuleArray, "\n\n[]")
	if got, want := fmt.Sprint(first.EndPosition(), second.Position(), second, err), `2:4 3:1 (array "[" "]") <nil>`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
