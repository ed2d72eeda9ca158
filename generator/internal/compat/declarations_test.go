package compat

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// checkDeclarations compares what the copy's generated files declare with what the frozen ones do.
func (r release) checkDeclarations(t *testing.T) {
	// The strategy vector writes further files, whose names start as the lexer's does.
	var current []string
	for _, name := range r.checkedIn {
		files, err := filepath.Glob(strings.TrimSuffix(name, ".go") + "*.go")
		check(t, err)
		current = append(current, files...)
	}
	for _, broken := range brokenPromises(declarationsOf(t, r.frozen, r.checkedIn...), declarationsOf(t, ".", current...)) {
		t.Error(broken)
	}
}

var (
	// reservedName matches the top-level names that a later release may add. One with an underscore is an import.
	reservedName = regexp.MustCompile(`^(prattail|_)|Lexer|Parser`)
	// usersType matches the types whose methods are the user's to add, with the prefix of any frozen grammar.
	usersType = regexp.MustCompile(`^(List)?(Kind|Token|Rule)$`)
)

// brokenPromises lists what is exported and has gone or changed, and what is new and may collide with the user's code.
func brokenPromises(old, current declarations) (broken []string) {
	for _, name := range slices.Sorted(maps.Keys(old)) {
		owner, member, isMember := strings.Cut(name, ".")
		if !token.IsExported(owner) || isMember && !token.IsExported(member) {
			continue
		}
		if now, found := current[name]; !found {
			broken = append(broken, name+" is gone")
		} else if now != old[name] {
			broken = append(broken, name+" was "+old[name]+", and is now "+now)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(current)) {
		owner, _, isMember := strings.Cut(name, ".")
		if _, found := old[name]; !found && (isMember && usersType.MatchString(owner) || !isMember && !reservedName.MatchString(name)) {
			broken = append(broken, name+" is new, and a user's package may declare it too")
		}
	}
	return broken
}

// declarations has the type of each top-level name, and of each field and method as TYPE.NAME.
type declarations map[string]string

func declarationsOf(t *testing.T, dir string, names ...string) declarations {
	d := declarations{}
	for _, name := range names {
		file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(dir, name), nil, parser.SkipObjectResolution)
		check(t, err)
		ast.Inspect(file, d.add)
	}
	return d
}

// add notes what a node declares, and reports whether its children may declare more.
func (d declarations) add(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.File, *ast.GenDecl:
		return true
	case *ast.ImportSpec:
		// An import collides with a top-level name in any file of the package.
		if n.Name != nil {
			d[n.Name.Name] = "import"
		} else {
			d[filepath.Base(strings.Trim(n.Path.Value, `"`))] = "import"
		}
	case *ast.FuncDecl:
		if n.Recv != nil {
			receiver := types.ExprString(n.Recv.List[0].Type)
			d[strings.TrimPrefix(receiver, "*")+"."+n.Name.Name] = "(" + receiver + ") " + spell(n.Type)
		} else if n.Name.Name != "init" {
			d[n.Name.Name] = spell(n.Type)
		}
	case *ast.TypeSpec:
		d[n.Name.Name] = spell(n.Type)
		if s, ok := n.Type.(*ast.StructType); ok {
			for _, field := range s.Fields.List {
				for _, name := range field.Names {
					d[n.Name.Name+"."+name.Name] = spell(field.Type)
				}
			}
		}
	case *ast.ValueSpec:
		for _, name := range n.Names {
			d[name.Name] = "value"
		}
	}
	return false
}

// spell writes a type without what a release may change: the names of parameters, and the members of
// a struct or an interface. Fields are compared one by one, and the frozen programs implement the interfaces.
func spell(e ast.Expr) string {
	switch e := e.(type) {
	case *ast.StructType:
		return "struct"
	case *ast.InterfaceType:
		return "interface"
	case *ast.FuncType:
		return "func(" + spellFields(e.Params) + ") (" + spellFields(e.Results) + ")"
	}
	return types.ExprString(e)
}

func spellFields(fields *ast.FieldList) string {
	if fields == nil {
		return ""
	}
	var list []string
	for _, field := range fields.List {
		list = append(list, slices.Repeat([]string{spell(field.Type)}, max(len(field.Names), 1))...)
	}
	return strings.Join(list, ", ")
}

func TestBrokenPromisesAreFound(t *testing.T) {
	read := func(source string) declarations {
		file, err := parser.ParseFile(token.NewFileSet(), "", "package p;"+source, 0)
		check(t, err)
		d := declarations{}
		ast.Inspect(file, d.add)
		return d
	}
	old := read(`type Kind int; type Node struct{ Start, End int; alt int }; func Lex(src string) {}; func Parse(a, b int) {}`)
	current := read(`import ("io"; _fmt "fmt"); type Kind int; func (Kind) soft() {}; type Node struct{ Start int32; Extra int }
		func (*Node) Parent() {}; func Lex(text string) {}; func Parse(a int) {}; var Cause, ParserCause, prattail_x, table int`)
	var got []string
	for _, broken := range brokenPromises(old, current) {
		got = append(got, strings.Fields(broken)[0])
	}
	compare(t, "Node.End Node.Start Parse Cause Kind.soft io table", strings.Join(got, " "))
}
