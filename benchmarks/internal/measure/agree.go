package measure

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/prattail/rules_prattail/benchmarks/internal/inputs"
)

// damage is what Agree writes into inputs: invalid UTF-8 (a stray byte, a cut
// character, an overlong form, a surrogate, a code point too large), letters,
// digits and marks beyond ASCII, and delimiters.
var damage = []string{
	"\xff", "\xe2\x82", "\xc0\xaf", "\xed\xa0\x80", "\xf4\x90\x80\x80",
	"é", "世", "𝒜", "٣", "\u0301", "€", `"`, "'", `\`, "/*", "*/", "\n", ".", "0x", "e+",
}

// Agree checks, without timing, that all lexers give the same tokens, and that
// the generated ones do on damaged input too. The others differ there by
// design: go/scanner mends bad tokens, and participle stops.
func Agree(opts Options, all []Lexer) error {
	return opts.eachInput(all, func(in *inputs.Input, lexers []Lexer) error {
		if err := checkAgreement(lexers, in); err != nil {
			return err
		}
		generated := slices.DeleteFunc(slices.Clone(lexers), func(l Lexer) bool { return l.SourceBytes == 0 })
		if err := checkAgreement(generated, damaged(in)); err != nil {
			return err
		}
		fmt.Printf("%s: %d lexers agree, and %d on damaged input\n", in.Name, len(lexers), len(generated))
		return nil
	})
}

func damaged(in *inputs.Input) *inputs.Input {
	rng := rand.New(rand.NewPCG(1, 1))
	text := slices.Clone(in.Bytes)
	for i := 0; i < len(text); i += 1 + rng.IntN(200) {
		copy(text[i:], damage[rng.IntN(len(damage))])
	}
	return inputs.New("damaged "+in.Name, in.Language, string(text))
}
