package peerspec

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/prattail/rules_prattail/benchmarks/internal/language"
)

// A Re2go is one way to set re2go up. All find the end of the input by a NUL
// sentinel, re2go's fastest method, so no token can hold a NUL.
type Re2go struct {
	Name  string
	Flags []string
	// Raw takes any bytes beyond ASCII where the language takes some characters there: it checks neither UTF-8 nor letters.
	Raw    bool
	Unsafe bool // read the input without bounds checks
}

// Re2goVariants are the set-ups that the benchmark takes the best of.
// --loop-switch is slower on every input.
var Re2goVariants = []Re2go{
	{Name: "re2go-switch"},
	{Name: "re2go-ifs", Flags: []string{"--nested-ifs"}},
	{Name: "re2go-bits", Flags: []string{"--bit-vectors"}},
	{Name: "re2go-eager", Flags: []string{"--bit-vectors", "--eager-skip"}},
	{Name: "re2go-raw-switch", Raw: true},
	{Name: "re2go-raw-bits", Flags: []string{"--bit-vectors"}, Raw: true},
	{Name: "re2go-raw-eager", Flags: []string{"--bit-vectors", "--eager-skip"}, Raw: true},
}

// Re2goUnsafe is a peer of its own, since our lexers do not use unsafe.
var Re2goUnsafe = Re2go{Name: "unsafe-re2go", Flags: []string{"--bit-vectors"}, Unsafe: true}

// Args returns re2go's arguments for turning the file spec into the file out.
func (v Re2go) Args(spec, out string) []string {
	args := []string{"--no-debug-info", "--no-generation-date", "-o", out}
	if !v.Raw {
		args = append(args, "--utf8")
	}
	return append(append(args, v.Flags...), spec)
}

// Spec returns re2go's input for lang.
func (v Re2go) Spec(lang language.Language) (string, error) {
	d := dialect{class: re2goClass, literal: re2goLiteral}
	if v.Raw {
		d.class = re2goRawClass
	}
	rules, err := d.rules(lang)
	if err != nil {
		return "", err
	}
	return render("re2go.tmpl", map[string]any{"Rules": rules, "Flags": v.Flags, "Unsafe": v.Unsafe})
}

var bitTable = regexp.MustCompile(`(?s)yybm := (\[\d*\]byte ?\{.*?\})`)

// MendBitTable moves the table of --bit-vectors to package level: re2go
// declares it inside the function, where Go would fill it anew for each token.
// It also widens the index, which does not compile past 256 entries.
func MendBitTable(code string) string {
	match := bitTable.FindStringSubmatch(code)
	if match == nil {
		return code
	}
	code = strings.ReplaceAll(code, "+yych]", "+int(yych)]")
	return strings.Replace(code, match[0], "", 1) + "\nvar yybm = " + match[1] + "\n"
}

func re2goClass(ranges []rune) string {
	var b strings.Builder
	for _, s := range validSpans(ranges, 1) {
		fmt.Fprintf(&b, `\U%08x-\U%08x`, s.lo, s.hi)
	}
	return "[" + b.String() + "]"
}

func re2goRawClass(ranges []rune) string {
	var b strings.Builder
	for _, s := range validSpans(ranges, 1) {
		if s.lo < utf8.RuneSelf {
			fmt.Fprintf(&b, `\x%02x-\x%02x`, s.lo, min(s.hi, utf8.RuneSelf-1))
		}
	}
	if ranges[len(ranges)-1] < utf8.RuneSelf {
		return "[" + b.String() + "]"
	}
	return "([" + b.String() + `] | [\x80-\xff]+)`
}

func re2goLiteral(text string, foldCase bool) string {
	if foldCase {
		return "'" + text + "'"
	}
	return strconv.Quote(text)
}
