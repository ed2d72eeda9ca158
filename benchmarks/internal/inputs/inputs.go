// Package inputs makes the texts that the benchmark lexes.
package inputs

import (
	"fmt"
	"go/build"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/klauspost/compress/zstd"
)

// An Input is a text in the form that each lexer wants, made before timing.
type Input struct {
	Name       string
	Language   string
	Text       string
	Terminated string // Text and a NUL
	Bytes      []byte
}

// New returns text as an Input.
func New(name, language, text string) *Input {
	terminated := text + "\x00"
	return &Input{name, language, terminated[:len(text)], terminated, []byte(text)}
}

// A Source makes one input of at least the given size in bytes.
type Source struct {
	Name     string
	Language string
	// Files returns texts as people have them, which add up to the size.
	Files func(size int) ([]string, error)
}

// Make returns the files, joined.
func (s Source) Make(size int) (string, error) {
	files, err := s.Files(size)
	return strings.Join(files, ""), err
}

// Sources lists the inputs.
func Sources() []Source {
	sources := []Source{{"go", "go", goSource}}
	for _, name := range []string{
		"canada_geometry", "citm_catalog", "golang_source", "string_escaped",
		"string_unicode", "synthea_fhir", "twitter_status",
	} {
		sources = append(sources, Source{name, "json", func(size int) ([]string, error) { return jsonFile(name, size) }})
	}
	return append(sources, Source{"sql", "sql", func(size int) ([]string, error) { return sqlScripts(size), nil }})
}

// unsuitable matches generated files, which are mostly tables, and the
// characters that go/scanner drops from tokens or allows only at the start.
var unsuitable = regexp.MustCompile(`(?m)^// Code generated .* DO NOT EDIT\.$|\r|\x{FEFF}`)

// maxFile keeps any one file from being much of the input.
const maxFile = 128 << 10

// goSource returns a seeded sample of GOROOT's files.
func goSource(size int) (files []string, err error) {
	paths, err := goFiles()
	if err != nil {
		return nil, err
	}
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(paths), func(i, j int) { paths[i], paths[j] = paths[j], paths[i] })
	total := 0
	for _, path := range paths {
		src, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		if len(src) > maxFile || unsuitable.Match(src) {
			continue
		}
		files, total = append(files, string(src)+"\n"), total+len(src)+1
		if total >= size {
			return files, nil
		}
	}
	return nil, fmt.Errorf("GOROOT has only %d bytes of suitable Go source", total)
}

func goFiles() ([]string, error) {
	var paths []string
	root := filepath.Join(build.Default.GOROOT, "src") + string(filepath.Separator) // src may be a link
	err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.Name() == "testdata":
			return fs.SkipDir
		case !entry.IsDir() && filepath.Ext(path) == ".go":
			paths = append(paths, path)
		}
		return nil
	})
	return paths, err
}

// jsonFile repeats one of the files that encoding/json is benchmarked on.
func jsonFile(name string, size int) ([]string, error) {
	path := filepath.Join(build.Default.GOROOT, "src/encoding/json/internal/jsontest/testdata", name+".json.zst")
	packed, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("the JSON inputs come with Go 1.25 and later: %w", err)
	}
	decoder, err := zstd.NewReader(nil)
	if err != nil {
		return nil, err
	}
	defer decoder.Close()
	text, err := decoder.DecodeAll(packed, nil)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return slices.Repeat([]string{string(text) + "\n"}, size/len(text)+1), nil
}
