package cli

import (
	"flag"
	"fmt"
	"hash/crc32"
	"os"
	"path/filepath"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/cli/command"
	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/importer/antlr"
	"github.com/prattail/rules_prattail/generator/internal/importer/mettail"
)

var importCommand = command.Command{
	Name: "import", Usage: "[-flat-tree] [-o FILE [-force]] FILE", Summary: "Convert an ANTLR 4 grammar (.g4) or a PraTTaIL language (.rs)",
	MinFiles: 1, MaxFiles: 1,
	Setup: func(flags *flag.FlagSet) func(*command.Env, []string) error {
		out := flags.String("o", command.StandardStream, "write the grammar to `FILE` instead of printing it")
		force := flags.Bool("force", false, "replace the file of -o even if it has been edited, or is not an import")
		var options antlr.Options
		flags.BoolVar(&options.FlatTree, "flat-tree", false, "write option flat_tree, for a parser with the faster kind of tree")
		return func(e *command.Env, files []string) error { return importGrammar(e, files[0], *out, *force, options) }
	},
}

func importGrammar(e *command.Env, path, out string, force bool, options antlr.Options) error {
	inputs := []string{path}
	read := func(path string) ([]byte, error) {
		inputs = append(inputs, path)
		_, data, err := e.ReadSource(path)
		return data, err
	}
	var convert func(*diag.File, *diag.List) string
	switch strings.ToLower(filepath.Ext(path)) {
	case ".g4":
		convert = func(source *diag.File, list *diag.List) string { return antlr.Import(source, read, options, list) }
	case ".rs":
		if options.FlatTree {
			return fmt.Errorf("-flat-tree needs a parser, and only the tokens of %s are imported", path)
		}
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
	if out != command.StandardStream {
		if !force && wouldLoseWork(e, out, text) {
			return fmt.Errorf("%s is not as an import left it, so it is not replaced; move it, or add -force", out)
		}
		text = stamped(text)
	}
	return e.Write(command.Output{Path: out, Data: []byte(text)})
}

const stampStart = "\n// Until it is edited, prattail import may replace this file. Checksum: "

// stamped ends an imported grammar with a line by which a later import knows that nobody has edited it.
func stamped(text string) string {
	return fmt.Sprintf("%s%s%08x\n", text, stampStart, crc32.ChecksumIEEE([]byte(text)))
}

// wouldLoseWork reports whether the file at path holds anything but text, or an import as it was written.
func wouldLoseWork(e *command.Env, path, text string) bool {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || info.Size() == 0 {
		return false
	}
	_, data, err := e.ReadSource(path)
	old := diag.Decode(path, data, new(diag.List)) // a checkout may have changed its line endings
	if err != nil || old == nil {
		return true
	}
	body := old.Text[:max(0, strings.LastIndex(old.Text, stampStart))]
	return old.Text != text && old.Text != stamped(body)
}
