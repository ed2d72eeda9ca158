package workspace

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"

	"github.com/prattail/rules_prattail/internal/antlrtool"
)

// An ANTLRGrammar is what ANTLR needs to make a parser.
type ANTLRGrammar struct {
	Files   map[string]string // the grammars that give code, by file name
	Imports map[string]string // those that they import
	Entry   string
	Wrapped bool // Entry only adds the end of the input to its first child, which is the tree that counts
}

// AddANTLR generates a lexer and a parser with ANTLR's Go target.
func (w *Workspace) AddANTLR(language string, g ANTLRGrammar) (Entry, error) {
	e := newEntry(language, "ANTLR")
	jar, err := antlrtool.Jar()
	if errors.Is(err, antlrtool.ErrUnavailable) {
		return e, fmt.Errorf("%w: %v", ErrNotInstalled, err)
	} else if err != nil {
		return e, err
	}
	err = w.generateIfChanged(e, "grammars.txt", fmt.Sprint(g.Files, g.Imports), func() error {
		// Another grammar of this name may have left files of other names.
		err := os.RemoveAll(w.Path(e.Package))
		for _, files := range []map[string]string{g.Imports, g.Files} {
			for name, text := range files {
				err = errors.Join(err, w.Write(e.Package+"/"+name, text))
			}
		}
		if err != nil {
			return err
		}
		args := []string{"-jar", jar, "-Dlanguage=Go", "-encoding", "UTF-8", "-no-listener", "-package", "lexer"}
		cmd := exec.Command("java", append(args, slices.Sorted(maps.Keys(g.Files))...)...)
		cmd.Dir = w.Path(e.Package)
		_, err = Output(cmd)
		return err
	})
	if err != nil {
		return e, err
	}
	names, err := antlrNames(w.Path(e.Package), g.Entry)
	if err != nil {
		return e, err
	}
	names["Wrapped"] = g.Wrapped
	return e, w.renderFor(e, "funcs/funcs.go", "antlr.tmpl", names)
}

// antlrNames reads from the code that ANTLR wrote what it calls the constructors and the entry rule's method.
func antlrNames(dir, entry string) (map[string]any, error) {
	files, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	var code []byte
	for _, file := range files {
		if filepath.Ext(file.Name()) == ".go" {
			text, err := os.ReadFile(filepath.Join(dir, file.Name()))
			if err != nil {
				return nil, err
			}
			code = append(code, text...)
		}
	}
	names := map[string]any{}
	for name, pattern := range map[string]string{
		"NewLexer":  `func (New\w+)\(input antlr\.CharStream\)`,
		"NewParser": `func (New\w+)\(input antlr\.TokenStream\)`,
		"Entry":     `func \(p \*\w+\) ((?i:` + regexp.QuoteMeta(entry) + `)_?)\(\) \(localctx`,
	} {
		match := regexp.MustCompile(pattern).FindSubmatch(code)
		if match == nil {
			return nil, fmt.Errorf("ANTLR's code in %s has nothing that matches %s", dir, pattern)
		}
		names[name] = string(match[1])
	}
	return names, nil
}
