package sql

import (
	"math"
	"strings"
	"testing"
)

func TestFingerprint(t *testing.T) {
	for query, want := range map[string]string{
		"select Größe, 名前 FROM t -- why\nWhere x>=1.5e3": "SELECT größe , 名前 FROM t WHERE x >= ?",
		`SELECT "From ""A""" /* ; */ FROM selects`:       `SELECT "From ""A""" FROM selects`,
		"values ('it''s -- ok', X'1F', b'01', $12, ?)":   "VALUES ( ? , ? , ? , ? , ? )",
		"doc->>'k'||a$1::text<>.5":                       "doc ->> ? || a$1 :: TEXT <> ?",
		"cafe\u0301 x 'y'":                               "cafe\u0301 x ?",
	} {
		if got, err := Fingerprint(query); got != want || err != nil {
			t.Errorf("Fingerprint(%q) = %q, %v; want %q", query, got, err, want)
		}
	}
}

func TestErrors(t *testing.T) {
	for query, want := range map[string]string{
		"SELECT é,\n  'open": "2:3: unterminated String",
		"SELECT größe € 1":   "1:14: unexpected character",
	} {
		if _, err := Fingerprint(query); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("Fingerprint(%q): error %v, want %s", query, err, want)
		}
	}
}

func TestEveryKeyword(t *testing.T) {
	count := 0
	for kind := range Kind(math.MaxUint16) {
		if !IsKeyword(kind) {
			continue
		}
		count++
		word := strings.TrimPrefix(kind.String(), "Kw")
		for text, want := range map[string]Kind{
			word:                  kind,
			strings.ToLower(word): kind,
			strings.ToUpper(word): kind,
			word + "_":            KindIdent,
			word + "é":            KindIdent,
			"é" + word:            KindIdent,
		} {
			if got := NewLexer(text).Next(); got.Kind != want || got.Text != text {
				t.Errorf("%q starts with %v %q, want one %v", text, got.Kind, got.Text, want)
			}
		}
	}
	if count < 400 {
		t.Errorf("%d keywords, want at least 400", count)
	}
}

func TestTables(t *testing.T) {
	for script, want := range map[string]string{
		"SELECT value, t.key AS year FROM public.data t LEFT JOIN session ON t.id = session.user":   "public.data session",
		"insert into comment (text) select 1 from (select * from a) b where x in (select y from c)": "comment a c",
		"CREATE TABLE level (name TEXT NOT NULL REFERENCES role (name)); DROP TABLE IF EXISTS old":  "level role old",
		"update action set state = case when a between 1 and 2 and b then -1 else f(*) end":         "action",
	} {
		if got, err := Tables(script); strings.Join(got, " ") != want || err != nil {
			t.Errorf("Tables(%q) = %q, %v; want %q", script, got, err, want)
		}
	}
}

func TestEachStatementGetsItsError(t *testing.T) {
	tables, err := Tables("SELECT a FROM WHERE b;\nDELETE FROM t;\nCREATE TABLE u (id INTEGER")
	want := `1:15: expected a name, "(" or "lateral", found keyword "WHERE"` + "\n" + `3:27: expected ")", `
	if strings.Join(tables, " ") != "t u" || err == nil || !strings.HasPrefix(err.Error(), want) {
		t.Errorf("got %q and %v", tables, err)
	}
}
