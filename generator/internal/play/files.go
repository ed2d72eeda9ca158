package play

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"github.com/prattail/rules_prattail/generator/internal/compile"
	"github.com/prattail/rules_prattail/generator/internal/diag"
)

// Sources are the files that a playground may read, besides what the grammar's file imports.
type Sources struct {
	Grammar string
	Input   string   // or ""
	Roots   []string // for imports
}

// files is what is on disk at one time.
type files struct {
	Version string `json:"version"` // changes with any of them, imports too
	Grammar file   `json:"grammar"`
	Input   file   `json:"input"`

	imports map[string]reading // by path, with those that were looked for in vain
}

type reading struct {
	data []byte
	err  error
}

// A file is the text for a pane.
type file struct {
	Name    string `json:"name"`
	Text    string `json:"text"`
	Notice  string `json:"notice"`  // how the text differs from the file
	Failure string `json:"failure"` // why there is no text
}

func (s Sources) check() error {
	files := s.read()
	for _, f := range []file{files.Grammar, files.Input} {
		if f.Failure != "" {
			return errors.New(f.Failure)
		}
	}
	return nil
}

func (s Sources) read() *files {
	result := &files{imports: map[string]reading{}}
	hash := sha256.New()
	read := func(path string) ([]byte, error) {
		data, err := compile.ReadFile(path)
		fmt.Fprintln(hash, path, len(data), err)
		hash.Write(data)
		return data, err
	}
	data, err := read(s.Grammar)
	result.Grammar = grammarFile(s.Grammar, data, err)
	resolver := compile.Resolver{Roots: s.Roots, ReadFile: func(path string) ([]byte, error) {
		data, err := read(path)
		result.imports[path] = reading{data, err}
		return data, err
	}}
	resolver.Parse(s.Grammar, data, new(diag.List))
	if s.Input != "" {
		data, err := read(s.Input)
		result.Input = inputFile(s.Input, data, err)
	}
	result.Version = fmt.Sprintf("%x", hash.Sum(nil))
	return result
}

// readImport gives only what the grammar on disk imports. Otherwise a typed import would show the page any file.
func (f *files) readImport(path string) ([]byte, error) {
	if r, found := f.imports[path]; found {
		return r.data, r.err
	}
	return nil, errors.New("the playground reads only what the grammar's file imports, so first save this import there")
}

func grammarFile(path string, data []byte, err error) file {
	f := file{Name: filepath.Base(path)}
	var list diag.List
	switch source := diag.Decode(path, data, &list); {
	case err != nil:
		f.Failure = cannotRead(path, err)
	case source == nil:
		f.Failure = fmt.Sprintf("%s: %s", path, list.Messages()[0].Text)
	case len(source.Text) > maxGrammar:
		f.Failure = tooLarge("grammar", maxGrammar).Error()
	default:
		f.Text = source.Text
	}
	return f
}

func inputFile(path string, data []byte, err error) file {
	f := file{Name: filepath.Base(path)}
	switch text := string(data); {
	case err != nil:
		f.Failure = cannotRead(path, err)
	case len(text) > maxInput:
		f.Failure = tooLarge("input", maxInput).Error()
	case strings.Contains(text, "\r") || !utf8.ValidString(text):
		f.Text = strings.ToValidUTF8(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text), "\uFFFD")
		f.Notice = `a text box holds only UTF-8 and \n, so this differs from the file; prattail parse reads it as it is`
	default:
		f.Text = text
	}
	return f
}

func cannotRead(path string, err error) string {
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return fmt.Sprintf("cannot read %s: %v", path, err)
}
