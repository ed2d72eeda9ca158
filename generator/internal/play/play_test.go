package play

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// A fixture is a playground on a folder of its own.
type fixture struct {
	*testing.T
	*Server
	dir string
}

func newFixture(t *testing.T, grammar string) *fixture {
	f := &fixture{T: t, dir: t.TempDir()}
	f.save("g.prattail", grammar)
	f.save("input.txt", "a\r\nb\xff")
	var err error
	if f.Server, err = Listen("127.0.0.1:0", Sources{Grammar: f.path("g.prattail"), Input: f.path("input.txt")}); err != nil {
		t.Fatal(err)
	}
	go f.Serve()
	t.Cleanup(func() { f.Close() })
	return f
}

func (f *fixture) path(name string) string { return filepath.Join(f.dir, name) }

func (f *fixture) save(name, text string) {
	if err := os.WriteFile(f.path(name), []byte(text), 0o666); err != nil {
		f.Fatal(err)
	}
}

// send posts q, or gets the path if that is nil. The headers come as names and values in turn.
func (f *fixture) send(path string, q *question, headers ...string) (status int, body string) {
	request, _ := http.NewRequest(http.MethodGet, f.URL+path, nil)
	if q != nil {
		data, _ := json.Marshal(q)
		request, _ = http.NewRequest(http.MethodPost, f.URL+path, bytes.NewReader(data))
		request.Header.Set("Content-Type", "application/json")
	}
	for ; len(headers) > 0; headers = headers[2:] {
		request.Header.Set(headers[0], headers[1])
	}
	request.Host = request.Header.Get("Host")
	response, err := new(http.Transport).RoundTrip(request)
	if err != nil {
		f.Fatal(err)
	}
	defer response.Body.Close()
	data, _ := io.ReadAll(response.Body)
	return response.StatusCode, string(data)
}

func ask[T any](f *fixture, path string, q *question) (answer T) {
	if status, body := f.send(path, q); json.Unmarshal([]byte(body), &answer) != nil {
		f.Fatalf("%s: got %d and %s", path, status, body)
	}
	return answer
}

func TestOnlyItsOwnPageIsAnswered(t *testing.T) {
	f := newFixture(t, "token Ident;")
	own := strings.TrimSuffix(f.URL, "/")
	for _, test := range []struct {
		path    string
		headers []string
		want    int
	}{
		{"", nil, 200},
		{"", []string{"Sec-Fetch-Site", "cross-site"}, 200},
		{"files", []string{"Origin", own}, 200},
		{"files", []string{"Host", "localhost:9"}, 200},
		{"files", []string{"Host", "other.example"}, 403},
		{"files", []string{"Host", "localhost.example:80"}, 403},
		{"files", []string{"Origin", "http://other.example"}, 403},
		{"files", []string{"Origin", "null"}, 403},
		{"files", []string{"Origin", "http://127.0.0.1:9"}, 403},
		{"files", []string{"Sec-Fetch-Site", "cross-site"}, 403},
		{"g.prattail", nil, 404},
	} {
		if status, _ := f.send(test.path, nil, test.headers...); status != test.want {
			t.Errorf("/%s with %s: got %d, want %d", test.path, test.headers, status, test.want)
		}
	}
	if status, _ := f.send("grammar", &question{}, "Content-Type", "text/plain"); status != http.StatusUnsupportedMediaType {
		t.Errorf("a form gets %d", status)
	}
}

func TestRefusalsAtTheStart(t *testing.T) {
	f := newFixture(t, "")
	f.save("large.txt", strings.Repeat("x", maxInput+1))
	for _, test := range []struct{ address, grammar, input, want string }{
		{"0.0.0.0:0", "g.prattail", "input.txt", "is not a loopback address"},
		{"8080", "g.prattail", "input.txt", "write it as 127.0.0.1:8080"},
		{":0", "none.prattail", "input.txt", "cannot read"},
		{":0", "input.txt", "input.txt", "not valid UTF-8"},
		{":0", "g.prattail", "large.txt", "limit of 256 KiB"},
	} {
		_, err := Listen(test.address, Sources{Grammar: f.path(test.grammar), Input: f.path(test.input)})
		if !strings.Contains(fmt.Sprint(err), test.want) {
			t.Errorf("%v: got %v", test, err)
		}
	}
}

func TestLargeTextsAreRefused(t *testing.T) {
	f := newFixture(t, "")
	for want, q := range map[string]*question{
		"the input is larger than the playground's limit of 256 KiB":    {Input: strings.Repeat("x", maxInput+1)},
		"the grammar is larger than the playground's limit of 1024 KiB": {Grammar: strings.Repeat("x", maxGrammar+1)},
	} {
		if status, body := f.send("input", q); status != http.StatusRequestEntityTooLarge || !strings.Contains(body, want) {
			t.Errorf("got %d and %s", status, body)
		}
	}
}

func TestOnlySavedImportsAreRead(t *testing.T) {
	const grammar = `import "./lib.prattail";`
	f := newFixture(t, grammar)
	f.save("lib.prattail", "token A = Typo;")
	f.save("private.prattail", "the contents")
	if problems := ask[description](f, "grammar", &question{Grammar: grammar}).Problems; len(problems) != 1 || problems[0].Place != "lib.prattail:1:11" {
		t.Errorf("got %+v", problems)
	}
	for _, path := range []string{"./private.prattail", "./privat.prattail"} {
		_, body := f.send("grammar", &question{Grammar: fmt.Sprintf("import %q;", path)})
		if !strings.Contains(body, "first save this import") || strings.Contains(body, "contents") || strings.Contains(body, "did you mean") {
			t.Errorf("got %s", body)
		}
	}

	before := ask[files](f, "files", nil)
	if before.Input.Text != "a\nb\uFFFD" || before.Input.Notice == "" {
		t.Errorf("got %+v", before.Input)
	}
	if status, _ := f.send("files?version="+before.Version, nil); status != http.StatusNoContent {
		t.Errorf("unchanged files give %d", status)
	}
	f.save("lib.prattail", `token A = "a";`)
	if ask[files](f, "files?version="+before.Version, nil).Version == before.Version || !ask[description](f, "grammar", &question{Grammar: grammar}).Lexes {
		t.Error("a change to an import is not seen")
	}
}

func TestTokensTreeAndErrors(t *testing.T) {
	const grammar = `option parser; skip Space; token Open = "😀" -> push(m); mode m { token Unit = "px" -> pop; otherwise -> pop; }
		rule list = items:item*; rule item = Open Unit? -> Face | Ident "!";`
	o := ask[outcome](newFixture(t, ""), "input", &question{Grammar: grammar, Input: "😀px 😀a! ! "})
	var got []string
	for _, m := range o.Marks {
		got = append(got, fmt.Sprintf("%s/%s@%d", m.Kind, m.Mode, m.Start))
	}
	for _, n := range o.Nodes {
		got = append(got, fmt.Sprintf("%d:%s%s%s@%d-%d", n.Depth, n.Label, strings.Fields(n.Name)[0], n.Alt, n.Start, n.End))
	}
	want := "Open/main@0 Unit/m@2 Space/main@4 Open/main@5 Ident/main@7 Bang/main@8 Space/main@9 Bang/main@10 Space/main@11 " +
		"0:list@0-11 1:itemsitemFace@0-4 2:Open@0-2 2:Unit@2-4 1:itemsitemFace@5-7 2:Open@5-7 1:itemsitem@7-9 2:Ident@7-8 2:Bang@8-9"
	if !strings.HasPrefix(strings.Join(got, " "), want) || len(o.Problems) != 1 || *o.Problems[0].At != (stretch{10, 11}) {
		t.Errorf("got %s and %+v", got, o.Problems)
	}
}

func TestStylesFollowTheText(t *testing.T) {
	const grammar = `skip Space; token "if" "+"; token A = /[0-9.]+/; token B = /r?'[a-z]*'/; token C = /[a-zé]+/; token D = /<[a-z]>/;`
	var got []string
	for _, m := range ask[outcome](newFixture(t, ""), "input", &question{Grammar: grammar, Input: "if+é.5r'a'<b>"}).Marks {
		got = append(got, strings.TrimPrefix(m.Style, "token "))
	}
	if want := "[keyword sign name number string pattern]"; fmt.Sprint(got) != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestCompletions(t *testing.T) {
	const grammar = `option parser; skip Space; rule list = (say | show)*; rule say = "😀" ("loud"i | "low" | name); rule show = "show" name;
		rule name = Ident;`
	f := newFixture(t, "")
	for caret, want := range map[int]string{
		-1: "show@0-0[list › show] 😀@0-0[list › say]",
		3:  "@3-3[say › name] loud@3-3[list › say] low@3-3[list › say]",
		6:  "@3-6[say › name] loud@3-6[list › say]",
		99: "@12-12[show › name]",
	} {
		var got []string
		for _, c := range ask[[]completion](f, "completions", &question{Grammar: grammar, Input: "😀 LOU show ", Caret: caret}) {
			got = append(got, fmt.Sprintf("%s@%d-%d%s", c.Literal, c.Start, c.End, c.Places))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("at %d: got %s, want %s", caret, got, want)
		}
	}
	if got := ask[[]completion](f, "completions", &question{Grammar: "token Ident;"}); len(got) != 0 {
		t.Errorf("without a parser: got %v", got)
	}
}

// A countdown is a context that is cancelled after it has been asked a number of times.
type countdown struct {
	context.Context
	left int
}

func (c *countdown) Err() error {
	if c.left--; c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestADroppedQuestionStopsItsParse(t *testing.T) {
	const reads = 100
	q := &question{Input: strings.Repeat("a ", reads*maxRead/2), Caret: reads * maxRead}
	c := newFixture(t, "").compile("option parser; skip Space; rule list = Ident*;")
	// The input is read once for its colours and once for its tree, so the second count ends in the middle of the parse.
	for _, count := range []int{reads / 2, reads * 3 / 2} {
		if _, err := c.run(&countdown{context.Background(), count}, q); !errors.Is(err, context.Canceled) {
			t.Errorf("after %d reads: got %v", count, err)
		}
	}
	if root := c.runner.Tree(c.lexer(&countdown{context.Background(), 3}, q.Input), 1); root.End > 3*maxRead {
		t.Errorf("the parse went on to %d", root.End)
	}
	if _, err := c.complete(&countdown{context.Background(), reads / 2}, q); !errors.Is(err, context.Canceled) {
		t.Errorf("completion: got %v", err)
	}
}

func TestConflictsHaveExamples(t *testing.T) {
	f := newFixture(t, "")
	for rules, want := range map[string]string{
		`skip Space; rule f = "begin" s; rule s = "if" Integer s ("else" s)? | Ident;`:          "begin if 0 if 0 a |else",
		`skip Space; rule f = "(" Integer x ")"; rule x = a | b; rule a = "k"i; rule b = "k"i;`: "( 0 |k",
		`rule f = "[" "-"* "-"* "]";`:                                  "[|--",
		`rule f = "x"; rule other = "y" ("z"? | "w"?);`:                "y|",
		`option custom_source; token "x"; kind K; rule f = K K? K? K;`: "K |K K",
	} {
		d := ask[description](f, "grammar", &question{Grammar: "option parser;" + rules})
		if len(d.Problems) == 0 || d.Problems[0].Example == nil {
			t.Errorf("%s: got %+v", rules, d.Problems)
		} else if e := d.Problems[0].Example; e.Before+"|"+e.Ahead != want || e.IsInput == strings.Contains(rules, "kind") {
			t.Errorf("%s: got %+v, want %s", rules, e, want)
		}
	}
}

func TestTheCaseIsAPrattestEntry(t *testing.T) {
	q := &question{Grammar: `option parser; rule list = item*; rule item = Ident;`, Input: "a", Rule: "item"}
	if got, want := ask[string](newFixture(t, ""), "case", q), "=== a\na\n--- rule item\n--- tree\nitem\n  Ident \"a\"\n"; got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

// The page sends whatever has been typed so far.
func TestEveryPrefixIsAnswered(t *testing.T) {
	const grammar = `option parser; option bytes; token Nl = "\n"; indentation Nl; token S = "'" -> push(m), more; mode m { token T = /\xC3/ -> pop; }
		fragment f = x:T | ("é" | e)+; rule e = l:e "+" f -> A | (T | Indent) -> B | /x/ | Nl until("x");`
	f := newFixture(t, "")
	for end := range grammar {
		ask[description](f, "grammar", &question{Grammar: grammar[:end]})
		if status, body := f.send("input", &question{Grammar: grammar[:end], Input: "'é+\n  '😀"}); status != 200 && !strings.Contains(body, "has errors") {
			t.Fatalf("%s: got %d and %s", grammar[:end], status, body)
		}
	}
}
