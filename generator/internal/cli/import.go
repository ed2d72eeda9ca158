package cli

import (
	"flag"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/cli/command"
	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/importer/antlr"
	"github.com/prattail/rules_prattail/generator/internal/importer/mettail"
)

var importCommand = command.Command{
	Name: "import", Usage: "[-o FILE] FILE", Summary: "Convert an ANTLR 4 grammar (.g4) or a PraTTaIL language (.rs)",
	MinFiles: 1, MaxFiles: 1,
	Setup: func(flags *flag.FlagSet) func(*command.Env, []string) error {
		out := flags.String("o", command.StandardStream, "write the grammar to `FILE` instead of printing it")
		return func(e *command.Env, files []string) error { return importGrammar(e, files[0], *out) }
	},
}

func importGrammar(e *command.Env, path, out string) error {
	inputs := []string{path}
	read := func(path string) ([]byte, error) {
		inputs = append(inputs, path)
		_, data, err := e.ReadSource(path)
		return data, err
	}
	var convert func(*diag.File, *diag.List) string
	switch strings.ToLower(filepath.Ext(path)) {
	case ".g4":
		convert = func(source *diag.File, list *diag.List) string { return antlr.Import(source, read, list) }
	case ".rs":
		convert = mettail.Import
	default:
		return fmt.Errorf("cannot tell the format of %s: the name must end in .g4 (ANTLR 4) or .rs (PraTTaIL)", path)
	}

	name, data, err := e.ReadSource(path)
	if err != nil {
		return err
	}
	var list diag.List
	var text string
	if source := diag.Decode(name, data, &list); source != nil {
		text = convert(source, &list)
	}
	if err := e.Report(&list); err != nil {
		return err
	}
	for _, input := range inputs {
		if err := command.CheckNotInput(out, input); err != nil {
			return err
		}
	}
	return e.Write(command.Output{Path: out, Data: []byte(text)})
}
