package peerspec

import "unicode/utf8"

const (
	maxRune        = utf8.MaxRune
	firstSurrogate = 0xD800
	lastSurrogate  = 0xDFFF
)

// A span is an inclusive range of code points.
type span struct{ lo, hi rune }

// validSpans returns the parts of a class from least on that UTF-8 can encode.
func validSpans(ranges []rune, least rune) []span {
	var spans []span
	for i := 0; i < len(ranges); i += 2 {
		for _, valid := range []span{{least, firstSurrogate - 1}, {lastSurrogate + 1, maxRune}} {
			if s := (span{max(ranges[i], valid.lo), min(ranges[i+1], valid.hi)}); s.lo <= s.hi {
				spans = append(spans, s)
			}
		}
	}
	return spans
}

// splitByEncoding cuts s into spans in which each UTF-8 byte ranges
// independently of the others, from its value in lo to its value in hi.
func splitByEncoding(s span) []span {
	cutAfter := func(r rune) []span {
		return append(splitByEncoding(span{s.lo, r}), splitByEncoding(span{r + 1, s.hi})...)
	}
	for _, lastOfLength := range []rune{0x7F, 0x7FF, 0xFFFF} {
		if s.lo <= lastOfLength && lastOfLength < s.hi {
			return cutAfter(lastOfLength)
		}
	}
	for trailing := 1; trailing < utf8.RuneLen(s.lo); trailing++ {
		low := rune(1)<<(6*trailing) - 1
		switch {
		case s.lo&^low == s.hi&^low:
		case s.lo&low != 0:
			return cutAfter(s.lo | low)
		case s.hi&low != low:
			return cutAfter(s.hi&^low - 1)
		}
	}
	return []span{s}
}
