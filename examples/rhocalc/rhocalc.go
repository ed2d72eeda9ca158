// Package rhocalc lexes RhoCalc, a language of processes that send each other
// processes. Its grammar has only rules, from which the tokens are extracted.
package rhocalc

//go:generate go run ../../generator/cmd/prattail generate rhocalc.prattail

import "strings"

// Format returns a process on one line, with the usual spacing.
func Format(src string) (string, error) {
	tokens, err := Lex(src)
	if err != nil {
		return "", err
	}
	var b strings.Builder
	for i, tok := range tokens {
		if i > 0 && spaceBetween(tokens[i-1].Kind, tok.Kind) {
			b.WriteByte(' ')
		}
		b.WriteString(tok.Text)
	}
	return b.String(), nil
}

func spaceBetween(left, right Kind) bool {
	wouldJoin := isWord(left) && isWord(right) || left == KindLBrace && right == KindRBrace
	return wouldJoin || left == KindComma || isInfix(left) || isInfix(right)
}

func isWord(k Kind) bool { return k == KindIdent || k == KindInteger || k == KindKwError }

func isInfix(k Kind) bool { return k == KindPipe || k == KindPlus }
