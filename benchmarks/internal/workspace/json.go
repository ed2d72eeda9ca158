package workspace

import "github.com/prattail/rules_prattail/benchmarks/internal/measure"

// AddOurJSONParser generates our lexer for the JSON grammar, and its parser beside it.
func (w *Workspace) AddOurJSONParser(o Ours) (Entry, error) {
	o.Name += "-parser"
	e, err := w.AddOurs(o)
	if err != nil {
		return e, err
	}
	command := w.prattail(o, "generate", "-only", "parser", "-package", "lexer", "-parser-o", w.Path(e.Package+"/parser.go"))
	if _, err := Output(Command(command)); err != nil {
		return e, err
	}
	e.Expr = e.Package + ".ParserFuncs()"
	return e, w.render(e.Package+"/funcs/parser.go", "json.tmpl", map[string]any{"Bench": benchModule, "Lexer": scratchModule + "/" + e.Package})
}

// ParticipleJSONParser returns the entry of participle's parser.
func ParticipleJSONParser() Entry {
	return Entry{Lexer: measure.Lexer{Name: "participle", Language: "json"}, Expr: "peers.ParticipleJSONParser()"}
}
