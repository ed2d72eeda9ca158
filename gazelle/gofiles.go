package gazelle

import (
	"cmp"
	"go/build"
	goparser "go/parser"
	"go/token"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/bazelbuild/bazel-gazelle/language/proto"
	"github.com/bazelbuild/bazel-gazelle/rule"
)

// packageName returns the Go package that the folder's generated files belong to.
func (f *folder) packageName() string {
	library := f.library()
	neighbours := f.RegularFiles
	if library != nil {
		// The Go extension has weeded out other packages and files with "//go:build ignore".
		neighbours = library.AttrStrings("srcs")
		for _, test := range f.tests() {
			neighbours = append(neighbours, test.AttrStrings("srcs")...)
		}
	}
	outputs := f.outputs()
	for _, name := range neighbours {
		// A checked-in copy has the name that we gave it, which may be out of date.
		if !slices.Contains(outputs, name) {
			if found, _ := f.packageClause(name); found != "" {
				return found
			}
		}
	}
	return cmp.Or(f.protoPackageName(library), f.chosenPackageName(), importName(f.settings.golang.importPath))
}

// chosenPackageName returns the package that a rule or a checked-in copy names already.
func (f *folder) chosenPackageName() string {
	targets := filter(f.targets, f.joinsLibrary)
	if t := find(targets, func(t *target) bool { return t.AttrString("package") != "" }); t != nil {
		return t.AttrString("package")
	}
	for _, t := range targets {
		if found, _ := f.packageClause(t.out()); found != "" {
			return found
		}
	}
	return ""
}

// packageClause returns the package that a Go file is in or tests from outside,
// or "" if the file cannot be read.
func (f *folder) packageClause(file string) (name string, external bool) {
	if !strings.HasSuffix(file, ".go") {
		return "", false
	}
	parsed, err := goparser.ParseFile(token.NewFileSet(), filepath.Join(f.Dir, file), nil,
		goparser.PackageClauseOnly|goparser.SkipObjectResolution)
	if err != nil {
		return "", false
	}
	if strings.HasSuffix(file, "_test.go") {
		return strings.CutSuffix(parsed.Name.Name, "_test")
	}
	return parsed.Name.Name, false
}

// buildsSomewhere reports whether a file's name and build constraints let Go build it on some
// platform. Like Gazelle, it takes the given tags, cgo and race to be on or off as the file needs.
func buildsSomewhere(dir, name string, tags []string) bool {
	context := build.Context{Compiler: "gc", ReleaseTags: build.Default.ReleaseTags}
	for _, context.BuildTags = range [][]string{nil, append([]string{"cgo", "race", "msan"}, tags...)} {
		for _, platform := range rule.KnownPlatforms {
			context.GOOS, context.GOARCH = platform.OS, platform.Arch
			// A generated or a faulty file cannot be read, and Gazelle lists it.
			if match, err := context.MatchFile(dir, name); match || err != nil {
				return true
			}
		}
	}
	return false
}

// protoPackageName returns the package that protoc-gen-go gives the protos that
// the library embeds, or "" if it embeds none.
func (f *folder) protoPackageName(library *rule.Rule) string {
	if library == nil || len(library.AttrStrings("embed")) == 0 {
		return ""
	}
	importPath := library.AttrString("importpath")
	for _, r := range f.OtherGen {
		protos, _ := r.PrivateAttr(proto.PackageKey).(proto.Package)
		if optionPath, name, found := strings.Cut(protos.Options["go_package"], ";"); found && optionPath == importPath {
			return name
		}
	}
	name := strings.Map(underscoreSymbol, path.Base(importPath))
	if !token.IsIdentifier(name) || name[0] == '_' {
		return "_" + name
	}
	return name
}

var majorVersion = regexp.MustCompile(`^v[0-9]+$`)

// importName returns a name for a package that has nothing but its import path.
func importName(importPath string) string {
	parent, name := path.Split(importPath)
	if majorVersion.MatchString(name) && parent != "" {
		name = path.Base(parent)
	}
	name = strings.Trim(strings.Map(underscoreSymbol, name), "_")
	// Go cannot import main or init, and ignores files in a package named documentation.
	if !token.IsIdentifier(name) || name == "main" || name == "init" || name == "documentation" {
		return "pkg" + name
	}
	return name
}

func underscoreSymbol(r rune) rune {
	if unicode.IsLetter(r) || unicode.IsDigit(r) {
		return r
	}
	return '_'
}
