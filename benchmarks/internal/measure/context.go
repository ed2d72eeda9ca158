package measure

import (
	"fmt"
	"os"
	"slices"

	"github.com/prattail/rules_prattail/benchmarks/internal/inputs"
)

// Context times real files, each with a new lexer and parser. Each language has four entries:
// our lexer, the same without the features that depend on context, our parser, and the peer's.
func Context(opts Options, all []Lexer) error {
	table := Table{{"language", "files", "lexer MB/s", "share of a plain lexer", "tree MB/s", "peer", "over the peer"}}
	for entries := range slices.Chunk(all, 4) {
		lexer, plain, parser, peer := entries[0], entries[1], entries[2], entries[3]
		files, err := validFiles(opts, parser, peer)
		if err != nil {
			return err
		}
		megabytes := 0.0
		for _, in := range files {
			megabytes += float64(len(in.Text)) / 1e6
		}
		lexers := race(opts.Rounds, eachFile(files, lexer.Run), eachFile(files, plain.Run))
		trees := race(opts.Rounds, eachFile(files, parser.buildTree), eachFile(files, peer.buildTree))
		table.Add(lexer.Language, fmt.Sprint(len(files)), whole(megabytes/lexers[0].Median()), fmt.Sprintf("%.2f", lexers[1].Over(lexers[0])),
			whole(megabytes/trees[0].Median()), peer.Name, Ratio(trees[1].Over(trees[0])))
	}
	table.Print(os.Stdout, "Tokens that depend on context: Go's semicolons and Starlark's indentation, file by file")
	return nil
}

// validFiles returns the files that both parsers accept. It is an error if just one does.
func validFiles(opts Options, parser, peer Lexer) (files []*inputs.Input, _ error) {
	texts, err := inputs.RealFiles(parser.Language, opts.InputBytes)
	if err != nil {
		return nil, err
	}
	for _, text := range texts {
		in := inputs.New("", parser.Language, text)
		_, ourErr := parser.RunTree(in)
		_, peerErr := peer.RunTree(in)
		if (ourErr == nil) != (peerErr == nil) {
			return nil, fmt.Errorf("on %.200q our error is %v, and that of %s is %v", text, ourErr, peer.Name, peerErr)
		}
		if ourErr == nil {
			files = append(files, in)
		}
	}
	return files, nil
}

// buildTree drops the error, which validFiles has ruled out.
func (l Lexer) buildTree(in *inputs.Input) int {
	l.RunTree(in)
	return 0
}

func eachFile(files []*inputs.Input, run func(*inputs.Input) int) func() int {
	return func() (sum int) {
		for _, in := range files {
			sum += run(in)
		}
		return sum
	}
}
