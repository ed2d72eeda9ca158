package lsp

import (
	"net/url"
	"strings"
	"testing"
)

func TestPathsAndURIs(t *testing.T) {
	for _, test := range []struct{ goos, path, spellings string }{ // the first spelling is the server's
		{"linux", "/c++/a b", "file:///c++/a%20b file:///c%2B%2B/a%20b file://localhost/c++/a%20b"},
		{"linux", "/c:/a", "file:///c:/a file:///c%3A/a"},
		{"windows", "C:/a", "file:///C:/a file:///c%3A/a file:///c:/a file:/C:/a"},
		{"windows", "//host/share/a", "file://host/share/a file://HOST/share/a file:////host/share/a"},
	} {
		spellings := strings.Fields(test.spellings)
		if got := uriOf(test.path); got != spellings[0] {
			t.Errorf("%s has the URI %s, want %s", test.path, got, spellings[0])
		}
		for _, uri := range spellings {
			u, err := url.Parse(uri)
			if err != nil {
				t.Fatal(err)
			}
			if got := slashedPathOf(u, test.goos); got != test.path {
				t.Errorf("on %s, %s has the path %s, want %s", test.goos, uri, got, test.path)
			}
		}
	}
}

// VS Code escapes more of a URI than the server does, and takes both spellings for one file. Other editors may take them for two.
func TestASecondSpellingClearsNoError(t *testing.T) {
	const importer, library = "c++/g.prattail", "c++/core.prattail"
	texts := map[string]string{importer: `import "./core.prattail";`, library: `token A = Typo;`}
	for range 16 {
		c := newClient(t, texts)
		spelling := func(name string) string { return strings.ReplaceAll(c.uri(name), "+", "%2B") }
		open := func(name string) {
			c.notify("textDocument/didOpen", object{"textDocument": object{"uri": spelling(name), "version": 1, "text": texts[name]}})
		}
		// A code action is answered only once its document has been checked.
		awaitCheck := func(name string) {
			c.call("textDocument/codeAction", object{"textDocument": object{"uri": spelling(name)}}, nil)
		}
		open(importer)
		awaitCheck(importer)
		open(library)
		awaitCheck(importer)
		awaitCheck(library)

		byFile, byURI := map[string]int{}, map[string]int{}
		for _, m := range c.backlog {
			byFile[c.nameOf(m.Params.URI)], byURI[m.Params.URI] = len(m.Params.Diagnostics), len(m.Params.Diagnostics)
		}
		if byFile[library] != 1 || byURI[spelling(library)] != 1 || byURI[c.uri(library)] != 0 {
			t.Fatalf("the errors are %v by file, and %v by URI", byFile, byURI)
		}
	}
}

func TestImportersAreFoundForAFileOutsideTheEditorsFolders(t *testing.T) {
	const library = "core/core.prattail"
	c := startClient(t, map[string]string{"dialect/g.prattail": `import "core/core.prattail"; rule r = A;`})
	c.call("initialize", object{}, nil)
	c.save(library, `option library; token A = "a";`)
	c.edit(library, c.texts[library])
	var result struct{ Changes map[string][]textEdit }
	params := c.at(library, "|A =")
	params["newName"] = "B"
	if c.call("textDocument/rename", params, &result); len(result.Changes[c.uri("dialect/g.prattail")]) != 1 {
		t.Errorf("the changes are %v", result.Changes)
	}
}
