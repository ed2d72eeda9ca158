package lsp

import (
	"bytes"
	"fmt"
	"strings"
	"testing"
	"time"
)

const (
	g    = "g.prattail"
	core = "core.prattail"
)

func TestDiagnosticsFollowTheBuffer(t *testing.T) {
	c := newClient(t, map[string]string{g: "saved, and never read"})
	c.edit(g, "\uFEFFtoken A = \"😀\" Nmae;\r\ntoken Name = /[a-z]+/;\r\ntoken If = /if+/;\r\n")
	d := c.expect(g, "Nmae", "If")
	if want := (textRange{position{0, 16}, position{0, 20}}); d[0].Range != want || d[0].Message != "unknown name Nmae\nfix: did you mean Name?" {
		t.Errorf("got %+v", d[0])
	}
	if len(d[1].Related) != 1 || c.describe([]location{d[1].Related[0].Location}) != "g:2:Name" {
		t.Errorf("got the notes %+v", d[1].Related)
	}

	var actions []struct {
		Title string
		Edit  struct{ Changes map[string][]textEdit }
	}
	c.call("textDocument/codeAction", c.at(g, "Nm|ae"), &actions)
	if len(actions) != 1 || actions[0].Title != "Write Name" {
		t.Fatalf("got the actions %+v", actions)
	}
	edit := actions[0].Edit.Changes[c.uri(g)][0]
	c.texts[g], c.versions[g] = c.applied(g, []textEdit{edit}), 2
	c.notify("textDocument/didChange", object{
		"textDocument":   object{"uri": c.uri(g), "version": 2},
		"contentChanges": []object{{"range": edit.Range, "text": edit.NewText}},
	})
	c.expect(g, "If")

	c.notify("textDocument/didClose", object{"textDocument": object{"uri": c.uri(g)}})
	c.versions[g] = 0
	c.expect(g)
}

func TestDiagnosticsCrossImports(t *testing.T) {
	c := newClient(t, map[string]string{core: `option library; rule r = hook;`, "third_party/x.prattail": `token X = "x";`})
	c.edit(g, `import "./core.prattail"; import "x.prattail";`)
	c.expect(g, `"./core.prattail"`)
	c.expect(core, "hook")

	// An unsaved library counts for its importer.
	c.edit(core, `option library; rule r = X;`)
	c.expect(g)
	c.expect(core)

	c.edit(g, `import "./new.prattail";`)
	c.expect(g, `"./new.prattail"`)
	c.save("new.prattail", `token Ident;`)
	c.notify("workspace/didChangeWatchedFiles", object{})
	c.expect(g)
}

func TestALibraryIsCheckedThroughImportersThatAreNotOpen(t *testing.T) {
	c := newClient(t, map[string]string{core: "", "sub/g.prattail": `import "core.prattail"; rule hook = "x" Theirs;`})
	c.edit(core, `option library; rule r = hook Typo;`)
	c.expect(core, "Typo")
}

// The order of the answers shows that nothing waits for the automaton.
func TestAnExplodingPatternHoldsNothingUp(t *testing.T) {
	const bomb = "token Bomb = /(?s).*[a-q][^u-z]{40}x/; token Ident = /\\pL+/;"
	c := newClient(t, nil)
	c.edit(g, bomb)
	waiting := c.send("textDocument/codeAction", c.at(g, "|Bomb"))
	c.notify("$/cancelRequest", object{"id": waiting})
	if m := c.await(func(m received) bool { return m.ID == waiting }); m.Error == nil || m.Error.Code != codeCancelled {
		t.Errorf("got %+v", m)
	}
	var places []location
	if c.call("textDocument/definition", c.at(g, "|Bomb"), &places); len(places) != 1 || len(c.backlog) > 0 {
		t.Errorf("got %v after %+v", places, c.backlog)
	}
	c.edit(g, "token A = Typo;")
	c.expect(g, "Typo")
	c.edit(g, bomb)
	c.expect(g, "Bomb")
	defer func(usual time.Duration) { exampleTime = usual }(exampleTime)
	exampleTime = time.Millisecond
	if text := c.hover(g, "|Bomb"); !strings.Contains(text, "Priority 2.") {
		t.Errorf("got %s", text)
	}
}

func TestProtocolFaults(t *testing.T) {
	frame := func(bodies ...string) (input string) {
		for _, body := range bodies {
			input += fmt.Sprintf("content-length: %d\r\nContent-Type: x\r\n\r\n%s", len(body), body)
		}
		return input
	}
	const initialize = `{"id":"a","method":"initialize","params":{"rootUri":null,"initializationOptions":[]}}`
	for _, test := range []struct{ input, output, err string }{
		{frame(`{"id":1,"method":"shutdown"}`), `"code":-32002`, ""},
		{frame(`{`, initialize), `"code":-32700`, ""},
		{frame(`{`, initialize), `"id":"a","jsonrpc":"2.0","result":{"capabilities"`, ""},
		{frame(initialize, `{"method":"$/odd"}`, `{"id":7}`, `{"id":1,"method":"odd"}`), `"code":-32601`, ""},
		{frame(initialize, `{"id":1,"method":"textDocument/hover","params":{"position":3}}`), `"code":-32602`, ""},
		{frame(initialize, `{"id":1,"method":"textDocument/hover","params":{"position":{"line":-4,"character":99}}}`), `"id":1,"jsonrpc":"2.0","result":null`, ""},
		{frame(initialize, `{"id":1,"method":"shutdown"}`, `{"id":2,"method":"textDocument/hover"}`, `{"method":"exit"}`), `"code":-32600`, ""},
		{frame(initialize, `{"method":"textDocument/didOpen","params":{"textDocument":{"uri":"untitled:1","text":"rule r = r;"}}}`,
			`{"id":1,"method":"textDocument/definition","params":{"textDocument":{"uri":"untitled:1"},"position":{"character":9}}}`), `"result":[{"uri":"untitled:1"`, ""},
		{frame(initialize, `{"method":"exit"}`), "", "exit came before shutdown"},
		{"hello\n\n", "", "no Content-Length"},
		{"Content-Length: 99999999999\r\n\r\n", "", "larger than the limit"},
		{"Content-Length: 9\r\n\r\n{}", "", "cut off"},
	} {
		var output bytes.Buffer
		err := Serve(strings.NewReader(test.input), &output, nil)
		if !strings.Contains(output.String(), test.output) || (err == nil) != (test.err == "") || !strings.Contains(fmt.Sprint(err), test.err) {
			t.Errorf("%q: got %v and %s", test.input, err, &output)
		}
	}
}
