// Package peers adapts the lexers that need no generating.
package peers

import (
	"go/scanner"
	"go/token"
	"iter"

	"github.com/prattail/rules_prattail/benchmarks/internal/inputs"
	"github.com/prattail/rules_prattail/benchmarks/internal/measure"
)

// GoScanner returns go/scanner, with comments and without inserted semicolons.
func GoScanner() measure.Funcs {
	return measure.Funcs{Tokens: scannerTokens, Run: runScanner}
}

func initScanner(s *scanner.Scanner, in *inputs.Input) (base int) {
	file := token.NewFileSet().AddFile("", -1, len(in.Bytes))
	s.Init(file, in.Bytes, nil, scanner.ScanComments)
	return file.Base()
}

func runScanner(in *inputs.Input) (sum int) {
	var s scanner.Scanner
	initScanner(&s, in)
	for {
		pos, kind, text := s.Scan()
		if kind == token.EOF {
			return sum
		}
		sum += int(kind) + int(pos) + len(text)
	}
}

func scannerTokens(in *inputs.Input) iter.Seq[measure.Token] {
	return func(yield func(measure.Token) bool) {
		var s scanner.Scanner
		base := initScanner(&s, in)
		for pos, kind, text := s.Scan(); kind != token.EOF; pos, kind, text = s.Scan() {
			if kind == token.SEMICOLON && text == "\n" {
				continue
			}
			if kind.IsOperator() {
				text = kind.String()
			}
			if !yield(measure.Token{Kind: int(kind), Offset: int(pos) - base, Text: text}) {
				return
			}
		}
	}
}
