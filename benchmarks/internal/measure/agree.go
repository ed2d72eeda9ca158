package measure

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/prattail/rules_prattail/benchmarks/internal/inputs"
)

// damage is what Agree writes into inputs: letters, digits and marks beyond ASCII, and delimiters.
// Invalid UTF-8 is not among it: ours makes one error of a token that holds some, and the peers do not.
var damage = []string{
	"é", "世", "𝒜", "٣", "\u0301", "€", `"`, "'", `\`, "/*", "*/", "\n", ".", "0x", "e+",
}

// Agree checks, without timing, that all lexers give the same tokens, and that
// the generated ones do on damaged input too. The others differ there by
// design: go/scanner mends bad tokens, participle stops, and raw re2go takes any character for a letter.
func Agree(opts Options, all []Lexer) error {
	return opts.eachInput(all, func(in *inputs.Input, lexers []Lexer) error {
		if err := checkAgreement(lexers, in); err != nil {
			return err
		}
		generated := slices.DeleteFunc(slices.Clone(lexers), func(l Lexer) bool { return l.SourceBytes == 0 || strings.Contains(l.Name, "-raw") })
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
	return inputs.New("damaged "+in.Name, in.Language, strings.ToValidUTF8(string(text), "?"))
}
