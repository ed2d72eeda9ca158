package lsp

import (
	"encoding/json"
	"slices"
)

// clientCapabilities are the optional parts of the protocol that the editor has said it takes.
type clientCapabilities struct {
	TextDocument struct {
		Hover  struct{ ContentFormat []markup }
		Rename struct{ PrepareSupport bool }
	}
	Workspace struct {
		DidChangeWatchedFiles struct{ DynamicRegistration, RelativePatternSupport bool }
	}
}

func parseCapabilities(message json.RawMessage) (c clientCapabilities) {
	json.Unmarshal(message, &c) // Lua sends an empty object as an empty list; the other fields are still read
	return c
}

// hoverMarkup returns Markdown only to an editor that takes it.
func (c clientCapabilities) hoverMarkup() markup {
	if slices.Contains(c.TextDocument.Hover.ContentFormat, markdown) {
		return markdown
	}
	return plainText
}

// serverCapabilities returns what the server offers to such an editor.
func (c clientCapabilities) serverCapabilities() object {
	var rename any = true
	if c.TextDocument.Rename.PrepareSupport {
		rename = object{"prepareProvider": true}
	}
	return object{
		"positionEncoding":           "utf-16",
		"textDocumentSync":           object{"openClose": true, "change": 2, "save": true}, // 2: by ranges
		"codeActionProvider":         object{"codeActionKinds": []string{quickFix}},
		"completionProvider":         object{"triggerCharacters": []string{"/", `"`}},
		"definitionProvider":         true,
		"documentHighlightProvider":  true,
		"documentSymbolProvider":     true,
		"documentFormattingProvider": true,
		"hoverProvider":              true,
		"referencesProvider":         true,
		"renameProvider":             rename,
		"semanticTokensProvider":     object{"full": true, "legend": object{"tokenTypes": tokenTypes, "tokenModifiers": []string{"declaration"}}},
		"workspaceSymbolProvider":    true,
		"workspace":                  object{"workspaceFolders": object{"supported": true, "changeNotifications": true}},
	}
}

const watchedFilesChanged = "workspace/didChangeWatchedFiles"

// watchFiles asks the editor, if it offers to, to report changes on disk that may change diagnostics.
func (s *server) watchFiles() {
	offer := s.workspace.client.Workspace.DidChangeWatchedFiles
	if !offer.DynamicRegistration {
		return
	}
	// Beside the grammars, the files that mark a root decide what an import means.
	const grammars, rootMarkers = "**/*" + extension, "**/{MODULE.bazel,WORKSPACE,WORKSPACE.bazel,go.mod}"
	watchers := []object{{"globPattern": grammars}, {"globPattern": rootMarkers}}
	if offer.RelativePatternSupport {
		// A plain pattern covers only the editor's folders, and a root for imports may lie outside them.
		for _, root := range s.workspace.roots {
			watchers = append(watchers, object{"globPattern": object{"baseUri": uriOf(root), "pattern": grammars}})
		}
	}
	registration := object{"id": "grammars", "method": watchedFilesChanged, "registerOptions": object{"watchers": watchers}}
	// Nothing depends on the answer, so Serve passes over it.
	s.write(object{"id": "watch", "method": "client/registerCapability", "params": object{"registrations": []object{registration}}})
}
