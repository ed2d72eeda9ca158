// Package goyacc parses conditions such as "age >= 18 and not (score < 2.5)"
// with a goyacc parser that a generated lexer feeds. adapter.go joins the two.
package goyacc

//go:generate go run ../../generator/cmd/prattail generate filter.prattail
//go:generate go run golang.org/x/tools/cmd/goyacc@v0.51.0 -l -v "" -o parser.go parser.y

import "strconv"

// A Record holds numbers by name. A missing one is 0.
type Record map[string]float64

// A Filter reports whether a record meets a condition.
type Filter func(Record) bool

// Compile parses a condition.
func Compile(src string) (Filter, error) {
	a := adapter{lexer: NewFilterLexer(src)}
	if yyParse(&a) != 0 {
		return nil, a.err
	}
	return a.result, nil
}

type operand func(Record) float64

func field(name string) operand { return func(r Record) float64 { return r[name] } }

func number(text string) operand {
	// A Number is well formed, and infinity does for one that is out of range.
	value, _ := strconv.ParseFloat(text, 64)
	return func(Record) float64 { return value }
}

var comparisons = map[string]func(a, b float64) bool{
	"=":  func(a, b float64) bool { return a == b },
	"!=": func(a, b float64) bool { return a != b },
	"<":  func(a, b float64) bool { return a < b },
	"<=": func(a, b float64) bool { return a <= b },
	">":  func(a, b float64) bool { return a > b },
	">=": func(a, b float64) bool { return a >= b },
}

func compare(a operand, operator string, b operand) Filter {
	holds := comparisons[operator]
	return func(r Record) bool { return holds(a(r), b(r)) }
}

func and(a, b Filter) Filter { return func(r Record) bool { return a(r) && b(r) } }

func or(a, b Filter) Filter { return func(r Record) bool { return a(r) || b(r) } }

func not(a Filter) Filter { return func(r Record) bool { return !a(r) } }
