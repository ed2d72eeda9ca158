package parsers

import (
	"errors"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/prattail/rules_prattail/generator/internal/interp"
)

// damage returns a stretch of text with some bytes dropped, and some put in from elsewhere.
func damage(rng *rand.Rand, text string) string {
	start := rng.IntN(len(text)) * rng.IntN(2)
	damaged := text[start:min(len(text), start+rng.IntN(600))]
	for range rng.IntN(6) {
		at, from := rng.IntN(len(damaged)+1), rng.IntN(len(text))
		added := []string{"", "\xff", "\n  ", text[from:min(len(text), from+rng.IntN(8))]}[rng.IntN(4)]
		damaged = damaged[:at] + added + damaged[min(len(damaged), at+rng.IntN(4)):]
	}
	return damaged
}

// Modes, indentation, limits and failed reads all give recovery more to undo.
func TestDamagedFilesOfRealLanguages(t *testing.T) {
	const examples, edits = "../../../../examples/", "testdata/edits/"
	errDisk := errors.New("the disk is gone")
	for grammar, text := range map[string]string{
		examples + "toml/toml.prattail":         readFile(t, edits+"config.toml"),
		edits + "words.prattail":                readFile(t, edits+"program.words"),
		examples + "starlark/starlark.prattail": readFile(t, "../../../../rules/private/generate.bzl"),
	} {
		g, rng := mustCompileFile(t, grammar), rand.New(rand.NewPCG(*editSeed, 2))
		for range *editCount / 4 {
			input := damage(rng, text)
			want := g.events(1, input, true)
			parse := func(reader io.Reader, limit int, filtered bool) []interp.Event {
				lexer := interp.NewReaderLexer(g.Lexer, iotest.OneByteReader(reader))
				lexer.KeepSkipped(true)
				lexer.SetMaxTokenSize(limit)
				if filtered {
					return slices.Collect(interp.NewParser(g.program, filter{lexer, lexer.Next}, 1).All())
				}
				return slices.Collect(interp.NewParser(g.program, lexer, 1).All())
			}
			if got := parse(strings.NewReader(input), 0, false); spell(got) != spell(want) {
				t.Fatalf("%q: a reader gives\n%s\nand a string\n%s", input, messagesOf(got), messagesOf(want))
			}
			if plain := g.events(1, input, false); messagesOf(plain) != messagesOf(want) {
				t.Fatalf("%q: KeepSkipped gives\n%s\nand without it\n%s", input, messagesOf(want), messagesOf(plain))
			}
			filtered := parse(strings.NewReader(input), 0, true)
			if err := errors.Join(checkWhole(want, 1, input), checkWhole(filtered, 1, input)); err != nil {
				t.Fatalf("%q: %v", input, err)
			}
			checkTreesOf(t, g, 1, input)
			failed := errorsOf(parse(io.MultiReader(strings.NewReader(input), iotest.ErrReader(errDisk)), 0, rng.IntN(2) == 0))
			if len(failed) == 0 || !errors.Is(failed[len(failed)-1], errDisk) {
				t.Fatalf("%q: a failed read gives %v", input, failed)
			}
			// What a limit cuts off must not pass for the end of the input.
			limited := parse(strings.NewReader(input), 12, false)
			if checkWhole(limited, 1, input) != nil && !strings.HasSuffix(messagesOf(limited), "limit of 12 bytes") {
				t.Fatalf("%q: a limit gives\n%s", input, messagesOf(limited))
			}
		}
	}
}
