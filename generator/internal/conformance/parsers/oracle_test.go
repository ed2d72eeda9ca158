package parsers

import "slices"

// An item is a production with a dot in it, and the offset at which it began.
type item struct{ head, production, dot, origin int }

// An earley recogniser works for any context-free grammar.
type earley struct {
	productions [][][]symbol
	sets        [][]item
}

// next returns the symbol after the dot, if there is one.
func (e *earley) next(it item) (symbol, bool) {
	if body := e.productions[it.head][it.production]; it.dot < len(body) {
		return body[it.dot], true
	}
	return 0, false
}

// moved returns the items of a set that can read s, with their dots after it.
func (e *earley) moved(set int, s symbol) (items []item) {
	for _, it := range e.sets[set] {
		if next, ok := e.next(it); ok && next == s {
			it.dot++
			items = append(items, it)
		}
	}
	return items
}

// complete grows the last set until nothing changes, which is slow but plainly right for empty rules.
func (e *earley) complete(atEnd bool) {
	at := len(e.sets) - 1
	add := func(items ...item) {
		for _, it := range items {
			if !slices.Contains(e.sets[at], it) {
				e.sets[at] = append(e.sets[at], it)
			}
		}
	}
	for size := 0; size < len(e.sets[at]); {
		size = len(e.sets[at])
		for i := 0; i < len(e.sets[at]); i++ {
			it := e.sets[at][i]
			if next, ok := e.next(it); !ok {
				add(e.moved(it.origin, ^symbol(it.head))...)
			} else if next < 0 {
				for production := range e.productions[^next] {
					add(item{int(^next), production, 0, at})
				}
			}
		}
		if atEnd {
			add(e.moved(at, endMark)...)
		}
	}
}

// A verdict says how much of an input starts a sentence, and what could come after that much.
type verdict struct {
	accepted bool
	read     int
	expected string // in order, with endMark if the sentence could end
}

func (g *randomGrammar) recognise(rule int, input string) (v verdict) {
	e := &earley{productions: g.productions, sets: [][]item{{{head: rule}}}}
	for ; ; v.read++ {
		if e.complete(v.read == len(input)); v.read == len(input) {
			break
		}
		next := e.moved(v.read, symbol(input[v.read]))
		if next == nil {
			break
		}
		e.sets = append(e.sets, next)
	}
	if slices.Contains(e.sets[v.read], item{rule, 0, len(g.productions[rule][0]), 0}) {
		v.accepted, v.expected = v.read == len(input), string(rune(endMark))
	}
	for _, letter := range g.letters {
		if e.moved(v.read, symbol(letter)) != nil {
			v.expected += string(letter)
		}
	}
	return v
}
