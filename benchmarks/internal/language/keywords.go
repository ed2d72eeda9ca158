package language

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// ManyKeywords returns a language of Unicode identifiers and n seeded,
// pronounceable keywords, and its grammar.
func ManyKeywords(n int) (lang Language, grammar string) {
	lang = Language{
		Name: fmt.Sprint("keywords", n),
		Rules: []Rule{
			space,
			{Name: "Ident", Pattern: `[\pL_][\pL\p{Nd}_]*`},
			{Name: "Number", Pattern: `[0-9]+`},
		},
	}
	var b strings.Builder
	for _, rule := range lang.Rules {
		declaration := "token"
		if rule.Skip {
			declaration = "skip"
		}
		fmt.Fprintf(&b, "%s %s = /%s/;\n", declaration, rule.Name, rule.Pattern)
	}
	rng := rand.New(rand.NewPCG(1, 1))
	for seen := map[string]bool{}; len(seen) < n; {
		if word := randomWord(rng); !seen[word] {
			seen[word] = true
			lang.Keywords = append(lang.Keywords, word)
			fmt.Fprintf(&b, "token %q;\n", word)
		}
	}
	return lang, b.String()
}

// randomWord returns 3 to 11 letters, consonants and vowels in turn.
func randomWord(rng *rand.Rand) string {
	alphabets := [2]string{"bcdfghklmnprstvw", "aeiou"}
	word := make([]byte, 3+rng.IntN(9))
	first := rng.IntN(2)
	for i := range word {
		letters := alphabets[(first+i)%2]
		word[i] = letters[rng.IntN(len(letters))]
	}
	return string(word)
}
