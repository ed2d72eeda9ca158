package peerspec

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/prattail/rules_prattail/benchmarks/internal/language"
)

// Ragel returns a Ragel scanner for lang.
func Ragel(lang language.Language) (string, error) {
	rules, err := dialect{class: ragelClass, literal: ragelLiteral}.rules(lang)
	if err != nil {
		return "", err
	}
	return render("ragel.tmpl", rules)
}

// ragelClass spells a class out in bytes, since Ragel knows nothing of UTF-8.
func ragelClass(ranges []rune) string {
	var paths []string
	for _, valid := range validSpans(ranges, 0) {
		for _, s := range splitByEncoding(valid) {
			lo, hi := string(s.lo), string(s.hi)
			steps := make([]string, len(lo))
			for i := range steps {
				steps[i] = fmt.Sprintf("0x%02x..0x%02x", lo[i], hi[i])
			}
			paths = append(paths, strings.Join(steps, " "))
		}
	}
	return "(" + strings.Join(paths, " | ") + ")"
}

func ragelLiteral(text string, foldCase bool) string {
	if foldCase {
		return strconv.Quote(text) + "i"
	}
	return strconv.Quote(text)
}
