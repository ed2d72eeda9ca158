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
	Make     func(size int) (string, error)
}

// Sources lists the inputs.
func Sources() []Source {
	sources := []Source{{"go", "go", goSource}}
	for _, name := range []string{
		"canada_geometry", "citm_catalog", "golang_source", "string_escaped",
		"string_unicode", "synthea_fhir", "twitter_status",
	} {
		sources = append(sources, Source{name, "json", func(size int) (string, error) { return jsonFile(name, size) }})
	}
	return append(sources, Source{"sql", "sql", func(size int) (string, error) { return SQL(size), nil }})
}

// unsuitable matches generated files, which are mostly tables, and the
// characters that go/scanner drops from tokens or allows only at the start.
var unsuitable = regexp.MustCompile(`(?m)^// Code generated .* DO NOT EDIT\.$|\r|\x{FEFF}`)

// maxGoFile keeps any one file from being much of the input.
const maxGoFile = 128 << 10

// goSource joins a seeded sample of GOROOT's files.
func goSource(size int) (string, error) {
	paths, err := goFiles()
	if err != nil {
		return "", err
	}
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(paths), func(i, j int) { paths[i], paths[j] = paths[j], paths[i] })
	var b strings.Builder
	for _, path := range paths {
		src, err := os.ReadFile(path)
		if err != nil {
			return "", err
		}
		if len(src) > maxGoFile || unsuitable.Match(src) {
			continue
		}
		b.Write(src)
		b.WriteByte('\n')
		if b.Len() >= size {
			return b.String(), nil
		}
	}
	return "", fmt.Errorf("GOROOT has only %d bytes of suitable Go source", b.Len())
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
func jsonFile(name string, size int) (string, error) {
	path := filepath.Join(build.Default.GOROOT, "src/encoding/json/internal/jsontest/testdata", name+".json.zst")
	packed, err := os.ReadFile(path)
	if err != nil {
		return "", fmt.Errorf("the JSON inputs come with Go 1.25 and later: %w", err)
	}
	decoder, err := zstd.NewReader(nil)
	if err != nil {
		return "", err
	}
	defer decoder.Close()
	text, err := decoder.DecodeAll(packed, nil)
	if err != nil {
		return "", fmt.Errorf("%s: %w", path, err)
	}
	return strings.Repeat(string(text)+"\n", size/len(text)+1), nil
}
