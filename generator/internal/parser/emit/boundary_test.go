package emit

import (
	"io/fs"
	"regexp"
	"testing"
)

func TestTemplatesUseOnlyTheLexersPublicNames(t *testing.T) {
	files, err := fs.Glob(templateFiles, "templates/*")
	if err != nil || len(files) == 0 {
		t.Fatal(files, err)
	}
	// The lexer's private top-level names have another prefix, so only its fields and methods are within reach.
	private := regexp.MustCompile(`\b(lexer|l)\.[a-z]\w*`)
	for _, file := range files {
		text, err := fs.ReadFile(templateFiles, file)
		if use := private.Find(text); use != nil || err != nil {
			t.Errorf("%s has %s: %v", file, use, err)
		}
	}
}
