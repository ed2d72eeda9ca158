package inputs

import (
	"go/parser"
	"go/token"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
)

// roughToken matches a token or a comment of Go and of the query languages, closely enough to choose a place for a mistake.
var roughToken = regexp.MustCompile(`//.*|(?s:/\*.*?\*/)|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|` + "`[^`]*`" + `|[0-9][\w.]*|\w+|[-+*<>=!&|:~]+|\S`)

// maxEdits bounds the search for an edit that breaks a text.
const maxEdits = 100

// WithMistakes returns the texts with one token of each deleted, doubled or replaced by another of its tokens.
// Many edits leave a text valid. For Go, others are then tried until go/parser refuses one.
func WithMistakes(language string, texts []string) []string {
	random := rand.New(rand.NewPCG(3, 1))
	edited := slices.Clone(texts)
	for i, text := range texts {
		tokens := slices.DeleteFunc(roughToken.FindAllStringIndex(text, -1), func(at []int) bool {
			return strings.HasPrefix(text[at[0]:], "//") || strings.HasPrefix(text[at[0]:], "/*")
		})
		for try := 0; try < maxEdits && len(tokens) > 0; try++ {
			at, other := tokens[random.IntN(len(tokens))], tokens[random.IntN(len(tokens))]
			old := text[at[0]:at[1]]
			replacement := []string{"", old + " " + old, text[other[0]:other[1]]}[random.IntN(3)]
			edited[i] = text[:at[0]] + " " + replacement + " " + text[at[1]:]
			if language != "go" || !isGo(edited[i]) {
				break
			}
		}
	}
	return edited
}

func isGo(text string) bool {
	_, err := parser.ParseFile(token.NewFileSet(), "", text, parser.SkipObjectResolution)
	return err == nil
}
