package cli

import (
	"flag"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/importer/antlr"
	"github.com/prattail/rules_prattail/generator/internal/importer/mettail"
)

var importCommand = command{
	name: "import", usage: "[-o FILE] FILE", summary: "Convert an ANTLR 4 grammar (.g4) or a PraTTaIL language (.rs)",
	minFiles: 1, maxFiles: 1,
	setup: func(flags *flag.FlagSet) func(*Env, []string) error {
		out := flags.String("o", standardStream, "write the grammar to `FILE` instead of printing it")
		return func(e *Env, files []string) error { return importGrammar(e, files[0], *out) }
	},
}

func importGrammar(e *Env, path, out string) error {
	inputs := []string{path}
	read := func(path string) ([]byte, error) {
		inputs = append(inputs, path)
		_, data, err := e.readSource(path)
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

	name, data, err := e.readSource(path)
	if err != nil {
		return err
	}
	var list diag.List
	var text string
	if source := diag.Decode(name, data, &list); source != nil {
		text = convert(source, &list)
	}
	if err := e.report(&list); err != nil {
		return err
	}
	for _, input := range inputs {
		if err := checkNotInput(out, input); err != nil {
			return err
		}
	}
	return e.write(output{out, []byte(text)})
}
