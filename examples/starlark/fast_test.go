package starlark

import (
	"strings"
	"testing"
)

// calls is long enough for a process to start using lanes, which is when a lexer knows tokens ahead.
var calls = strings.Repeat("def g():\n    f(a = 1, b, [c,\n  d,],)  # e\n\n", 2000)

func TestUpcomingIsTheNextKindOrUnknown(t *testing.T) {
	for _, keepSkipped := range []bool{false, true} {
		l, known, count := NewLexer(calls), 0, 0
		l.KeepSkipped(keepSkipped)
		for kind := KindError; kind != KindEOF; count++ {
			upcoming := l.Upcoming()
			if kind = l.Next().Kind; upcoming == kind {
				known++
			} else if upcoming != KindError {
				t.Fatalf("token %d is %v, and not %v", count, kind, upcoming)
			}
		}
		if known < count*9/10 {
			t.Errorf("only %d of %d tokens were known", known, count)
		}
	}
}

func TestChoicesOfTwoTokensSkipTheQueue(t *testing.T) {
	p, queued, count := NewParser(NewLexer(calls), RuleFile), 0, 0
	for event := range p.All() {
		count++
		if event.Err() != nil {
			t.Fatal(event.Err())
		} else if len(p.queue.items) > 0 {
			queued++
		}
	}
	if queued > count/10 {
		t.Errorf("%d of %d events came by the queue", queued, count)
	}
}
