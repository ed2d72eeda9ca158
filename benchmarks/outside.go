package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/prattail/rules_prattail/benchmarks/internal/peerspec"
	"github.com/prattail/rules_prattail/benchmarks/internal/workspace"
)

// An outsideGrammar is an ANTLR grammar that -g4 names.
type outsideGrammar struct {
	language string // from the file's name
	path     string // of a combined grammar or a parser grammar
	entry    string
	examples string // a pattern of files or folders
}

func (b *bench) addOutsideGrammar(value string) error {
	parts := strings.Split(value, ",")
	if len(parts) != 3 || filepath.Ext(parts[0]) != ".g4" || slices.Contains(parts, "") {
		return errors.New("want a .g4 file, its entry rule and its examples, separated by commas")
	}
	g := outsideGrammar{"g4-" + strings.TrimSuffix(filepath.Base(parts[0]), ".g4"), parts[0], parts[1], parts[2]}
	if slices.ContainsFunc(b.imports, func(other outsideGrammar) bool { return strings.EqualFold(other.language, g.language) }) {
		return fmt.Errorf("there is a row %s already; give each grammar of that name a run of its own", g.language)
	}
	b.imports = append(b.imports, g)
	return nil
}

var ruleDeclaration = regexp.MustCompile(`(?m)^(?:ordered )?rule ([\pL\pN_]+)`)

// imported returns our parser for g.
func (g outsideGrammar) imported(prattail string) (p workspace.Parser, err error) {
	p.Language = g.language
	if p.Grammar, err = workspace.Output(exec.Command(prattail, "import", "-flat-tree", g.path)); err != nil {
		return p, err
	}
	p.Entry = 1 + slices.IndexFunc(ruleDeclaration.FindAllStringSubmatch(p.Grammar, -1), func(match []string) bool { return match[1] == g.entry })
	if p.Entry == 0 {
		return p, fmt.Errorf("the import of %s has no rule %s", g.path, g.entry)
	}
	return p, nil
}

var tokenVocab = regexp.MustCompile(`\btokenVocab\s*=\s*'?(\w+)`)

// forANTLR returns g and its lexer grammar. They may import the grammars beside them, and those in a folder imports there.
func (g outsideGrammar) forANTLR() (workspace.ANTLRGrammar, error) {
	result := workspace.ANTLRGrammar{Imports: map[string]string{}, Entry: g.entry}
	for _, folder := range []string{"imports", "."} {
		folder = filepath.Join(filepath.Dir(g.path), folder)
		files, _ := os.ReadDir(folder) // the first need not be there, and the import has read the second
		for _, file := range files {
			if filepath.Ext(file.Name()) != ".g4" {
				continue
			}
			text, err := os.ReadFile(filepath.Join(folder, file.Name()))
			if err != nil {
				return result, err
			}
			result.Imports[file.Name()] = peerspec.WithoutCode(string(text))
		}
	}
	name := filepath.Base(g.path)
	result.Files = map[string]string{name: result.Imports[name]}
	if match := tokenVocab.FindStringSubmatch(result.Imports[name]); match != nil {
		result.Files[match[1]+".g4"] = result.Imports[match[1]+".g4"]
	}
	return result, nil
}
