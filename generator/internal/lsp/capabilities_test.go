package lsp

import (
	"fmt"
	"strings"
	"testing"
)

func TestAnEditorGetsOnlyWhatItTakes(t *testing.T) {
	for _, test := range []struct {
		textDocument                 object
		rename, hoverKind, hoverText string
	}{
		{nil, "true", "plaintext", "token A = \"a\";\n\nPriority 10. Example: \"a\""},
		{
			object{"hover": object{"contentFormat": []string{"plaintext", "markdown"}}, "rename": []int{}},
			"true", "markdown", "```prattail\ntoken A = \"a\";\n```\n\nPriority 10. Example: `\"a\"`",
		},
		{
			object{"hover": []int{}, "rename": object{"prepareSupport": true}},
			"map[prepareProvider:true]", "plaintext", "token A = \"a\";\n\nPriority 10. Example: \"a\"",
		},
	} {
		c := startClient(t, nil)
		if got := fmt.Sprint(c.initialize(object{"textDocument": test.textDocument})["renameProvider"]); got != test.rename {
			t.Errorf("for %v, renameProvider is %s", test.textDocument, got)
		}
		c.edit(g, `token A = "a";`)
		var result struct{ Contents struct{ Kind, Value string } }
		if c.call("textDocument/hover", c.at(g, "|A"), &result); result.Contents.Kind != test.hoverKind || result.Contents.Value != test.hoverText {
			t.Errorf("for %v, the hover is %q", test.textDocument, result.Contents)
		}
	}
}

func TestFilesAreWatchedIfTheEditorOffers(t *testing.T) {
	for _, test := range []struct{ offered, relative bool }{{false, false}, {true, false}, {true, true}} {
		c := startClient(t, map[string]string{core: `token A = Typo;`})
		offer := object{"dynamicRegistration": test.offered, "relativePatternSupport": test.relative}
		c.initialize(object{"workspace": object{"didChangeWatchedFiles": offer}})
		c.edit(g, `import "./core.prattail";`)
		c.expect(g, `"./core.prattail"`)

		registered := ""
		for _, m := range c.backlog {
			if m.Method == "client/registerCapability" {
				registered += string(m.Params.Registrations)
				c.write(object{"id": "watch", "result": nil})
			}
		}
		watchesGrammars := strings.Contains(registered, watchedFilesChanged) && strings.Contains(registered, `{"globPattern":"**/*.prattail"}`)
		if watchesGrammars != test.offered || strings.Contains(registered, c.uri("third_party")) != test.relative {
			t.Errorf("for %+v, the server registers %q", test, registered)
		}

		c.save(core, `token A = "a";`)
		c.notify(watchedFilesChanged, object{"changes": []object{{"uri": c.uri(core), "type": 2}}})
		c.expect(g)
	}
}
