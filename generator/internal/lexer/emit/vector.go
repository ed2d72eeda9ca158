package emit

import (
	"embed"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/gocode"
	"github.com/prattail/rules_prattail/generator/internal/lexer/plan"
)

//go:embed vector/*.tmpl
var vectorFiles embed.FS

// A Companion is a file that goes beside the lexer. Its name is the lexer's, with Suffix in place of ".go".
type Companion struct {
	Suffix string
	Data   []byte
}

// The suffixes of the companions of a vector lexer.
const (
	assemblySuffix = "_amd64.s"
	amd64Suffix    = "_amd64.go"
	otherSuffix    = "_other.go"
)

// CompanionSuffixes lists those of the strategy vector. No other strategy has companions.
var CompanionSuffixes = []string{assemblySuffix, amd64Suffix, otherSuffix}

// IsCompanion reports whether data is a file that Companions has given.
func IsCompanion(data []byte) bool {
	lines := strings.SplitN(string(data), "\n", 3)
	return len(lines) == 3 && strings.TrimSpace(lines[1]) == "// This file is part of a lexer with the strategy vector."
}

// Companions returns the files that go beside the lexer for p, in the named package.
func Companions(p *plan.Plan, pkg string) ([]Companion, error) {
	if p.Strategy != plan.Vector {
		return nil, nil
	}
	names := gocode.NamesFor(p.Grammar.Options.Prefix)
	text, err := vectorFiles.ReadFile("vector/kernels_amd64.s.tmpl")
	if err != nil {
		return nil, err
	}
	// The assembler knows a Go constant by its name after const_, where Expand sees no mark.
	assembly := strings.NewReplacer("const_x_", "const_"+names.Private, "\r\n", "\n").Replace(names.Expand(string(text)))
	files := []Companion{{assemblySuffix, []byte(assembly)}}
	for _, suffix := range []string{amd64Suffix, otherSuffix} {
		data, err := gocode.Templates{Files: vectorFiles, Main: "vector/" + suffix[1:] + ".tmpl"}.Render(names, pkg, nil)
		if err != nil {
			return nil, err
		}
		files = append(files, Companion{suffix, data})
	}
	return files, nil
}
