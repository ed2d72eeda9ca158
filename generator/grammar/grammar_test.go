package grammar

import (
	"slices"
	"testing"
)

func TestReadOptions(t *testing.T) {
	for _, test := range []struct {
		src    string
		want   Options
		faulty bool
	}{
		{`token Ident; // option parser;`, Options{}, false},
		{"\uFEFFoption parser;\r\noption bytes; option prefix = `SQL`;", Options{Parser: true, Bytes: true, Prefix: "SQL"}, false},
		{"token A = (;\noption parser;", Options{Parser: true}, true},
		{"option parser; \xff", Options{}, true},
	} {
		if got, err := ReadOptions([]byte(test.src)); got != test.want || (err != nil) != test.faulty {
			t.Errorf("%q: got %+v and %v", test.src, got, err)
		}
	}
}

func TestRead(t *testing.T) {
	header, err := Read([]byte("option library; import \"./a.prattail\"; rule import = import \"b\";\nimport `lang/c.prattail`;"))
	if want := []string{"./a.prattail", "lang/c.prattail"}; err != nil || !header.Library || !slices.Equal(header.Imports, want) {
		t.Errorf("got %+v and %v", header, err)
	}
	if want := []Place{{1, 24}, {2, 8}}; !slices.Equal(header.Places, want) {
		t.Errorf("got the places %v, want %v", header.Places, want)
	}
}
