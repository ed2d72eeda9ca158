package grammar

import "testing"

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
