// Command listbuild lists the loads and the rules of BUILD files. It goes on after syntax errors.
//
//	go run ./examples/starlark/listbuild BUILD.bazel
package main

import (
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/prattail/rules_prattail/examples/starlark"
)

func main() {
	if len(os.Args) < 2 {
		fmt.Fprintln(os.Stderr, "usage: listbuild FILE...")
		os.Exit(2)
	}
	status := 0
	for _, path := range os.Args[1:] {
		src, err := os.ReadFile(path)
		if err != nil {
			fmt.Fprintln(os.Stderr, err)
			os.Exit(2)
		}
		file, err := starlark.ParseFile(string(src))
		list(os.Stdout, path, file)
		if err != nil {
			fmt.Fprintln(os.Stderr, path+":"+strings.ReplaceAll(err.Error(), "\n", "\n"+path+":"))
			status = 1
		}
	}
	os.Exit(status)
}

// list writes a line for each load, and for each rule: a call with a name that stands alone, or in a list that does.
func list(w io.Writer, path string, file starlark.FileNode) {
	for _, stmt := range file.Statements() {
		switch stmt := stmt.(type) {
		case starlark.LoadStmtNode:
			fmt.Fprintf(w, "%s:%v: load %s", path, stmt.Position(), stmt.Module().Text())
			for _, symbol := range stmt.Symbols() {
				fmt.Fprint(w, ", ", symbol.Text())
			}
			fmt.Fprintln(w)
		case starlark.ExprOrAssignStmtNode:
			if !stmt.Op().Exists() {
				listRules(w, path, stmt.Left())
			}
		}
	}
}

func listRules(w io.Writer, path string, expressions []starlark.ExpressionNode) {
	for _, e := range expressions {
		switch e := e.(type) {
		case starlark.ListNode:
			listRules(w, path, e.Items())
		case starlark.CallNode:
			for _, argument := range e.Arguments() {
				if argument.Name().Text() == "name" {
					fmt.Fprintf(w, "%s:%v: %s %s\n", path, e.Position(), e.Callee().Text(), argument.Value().Text())
				}
			}
		}
	}
}
