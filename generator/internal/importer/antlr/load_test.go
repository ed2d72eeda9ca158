package antlr

import (
	"io/fs"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/diag"
)

func TestOtherFiles(t *testing.T) {
	files := map[string]string{
		"Folded.g4": "lexer grammar Folded; options { caseInsensitive = true; } IF: 'if';",
		"Ring.g4":   "lexer grammar Ring; import G, Ring; F: 'F'; mode M; I: 'I';",
		"Broken.g4": "lexer grammar Broken;\nA: 'a'",
	}
	read := func(path string) ([]byte, error) {
		if text, found := files[path]; found {
			return []byte(text), nil
		} else if path == "Locked.g4" {
			return nil, fs.ErrPermission
		}
		return nil, fs.ErrNotExist
	}
	for text, want := range map[string]string{
		"parser grammar G; options { tokenVocab = Folded; } a: 'if';":   "IF:IF",
		"grammar G; options { tokenVocab = 'lib/Folded'; } a: 'if';":    "IF:IF",
		"lexer grammar G; import Ring; I: 'I';":                         "I:I F:F",
		"parser grammar G; options { tokenVocab = Folded; } a: 'else';": "1:55: no rule of the lexer grammar is just 'else'\n",
		"grammar G; import Broken;":                                     "2:7: expected \";\", found the end of the file\n",
		"grammar G; import Locked;":                                     "1:19: cannot read grammar Locked: permission denied\n",
	} {
		var list diag.List
		output := Import(&diag.File{Name: "G.g4", Text: text}, read, Options{}, &list)
		got := summary(&list)
		if got == "" {
			got = kindsAndTexts(lex(mustCompile(t, output, &list), "IF"))
		}
		if got != want {
			t.Errorf("%s gives %q, want %q", text, got, want)
		}
	}
}
