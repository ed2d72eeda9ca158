package gazelle

import (
	"flag"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/bazelbuild/bazel-gazelle/config"
	golang "github.com/bazelbuild/bazel-gazelle/language/go"
	"github.com/bazelbuild/bazel-gazelle/pathtools"
	"github.com/bazelbuild/bazel-gazelle/rule"
)

// goSettings are the Go extension's settings that shape a go_library. It keeps
// them private, so we follow its flags and directives for ourselves.
type goSettings struct {
	importPath       string // of the folder
	prefixGiven      bool   // by a flag or a directive, so it may be empty
	namingConvention string
	visibility       []string
	compilerFlags    []string
	buildTags        []string
	importMapPrefix  string
	importMapRel     string   // the folder that importMapPrefix stands for
	submodules       []module // the external modules below -go_prefix
}

// A module is a Go module in an external repository.
type module struct{ path, repo string }

func (g *goSettings) readFlags(flags *flag.FlagSet, c *config.Config) {
	flags.Visit(func(f *flag.Flag) {
		switch f.Name {
		case "go_naming_convention":
			g.namingConvention = f.Value.String()
		case "go_prefix":
			g.prefixGiven = true
		}
	})
	prefix := golang.InferImportPath(c, "") + "/"
	for _, r := range c.Repos {
		if path := r.AttrString("importpath"); r.Kind() == "go_repository" && strings.HasPrefix(path, prefix) {
			g.submodules = append(g.submodules, module{path, r.Name()})
		}
	}
}

func (g *goSettings) enterFolder(c *config.Config, rel string) {
	if path.Base(rel) == "vendor" {
		g.importMapPrefix, g.importMapRel = path.Join(g.importPath, "vendor"), rel
	}
	g.importPath = golang.InferImportPath(c, rel)
}

func (g *goSettings) readDirective(d rule.Directive, rel string) {
	// The slices are shared with the parent folder, hence Concat and not append.
	switch d.Key {
	case "go_naming_convention":
		g.namingConvention = d.Value
	case "prefix":
		g.prefixGiven = true
	case "go_visibility":
		g.visibility = slices.Concat(g.visibility, []string{d.Value})
	case "build_tags":
		g.buildTags = slices.Concat(g.buildTags, strings.Split(d.Value, ","))
	case "importmap_prefix":
		g.importMapPrefix, g.importMapRel = d.Value, rel
	case "go_gc_goopts":
		if d.Value == "" {
			g.compilerFlags = nil
		}
		g.compilerFlags = slices.Concat(g.compilerFlags, splitWords(d.Value))
	}
}

var (
	wordPattern   = regexp.MustCompile(`(?:\\.|"(?:\\.|[^"])*"|'(?:\\.|[^'])*'|\S)+`)
	quotedPattern = regexp.MustCompile(`\\.|"(?:\\.|[^"])*"|'(?:\\.|[^'])*'`)
	escapePattern = regexp.MustCompile(`\\(.)`)
)

// splitWords splits text at spaces outside quotes, and takes off quotes and backslashes.
func splitWords(text string) []string {
	words := wordPattern.FindAllString(text, -1)
	for i, word := range words {
		words[i] = quotedPattern.ReplaceAllStringFunc(word, func(quoted string) string {
			if quoted[0] != '\\' {
				quoted = quoted[1 : len(quoted)-1]
			}
			return escapePattern.ReplaceAllString(quoted, "$1")
		})
	}
	return words
}

// importMap returns the importmap attribute of the library in rel, or "" for none.
func (g *goSettings) importMap(rel string) string {
	mapped := path.Join(g.importMapPrefix, pathtools.TrimPrefix(rel, g.importMapRel))
	if g.importMapPrefix == "" || mapped == g.importPath {
		return ""
	}
	return mapped
}

// libraryVisibility returns who may see the library in rel, by Go's rule for "internal".
func (g *goSettings) libraryVisibility(c *config.Config, rel string) []string {
	inFolder, inImport := pathtools.LastIndex(rel, "internal"), pathtools.LastIndex(g.importPath, "internal")
	if inFolder < 0 && inImport < 0 {
		return []string{"//visibility:public"}
	}
	visibility := slices.Clone(g.visibility)
	allow := func(root string) { visibility = append(visibility, root+":__subpackages__") }
	allow("//" + strings.TrimSuffix(rel[:max(inFolder, 0)], "/"))
	if inImport < 0 {
		return visibility
	}

	parent := g.importPath[:inImport]
	for _, r := range c.Repos {
		if inFolder < 0 && pathtools.HasPrefix(r.AttrString("importpath"), parent) {
			allow("@" + r.Name() + "//")
		}
	}
	for _, m := range g.submodules {
		if strings.HasPrefix(m.path, strings.TrimSuffix(parent, "/")) {
			allow("@" + m.repo + "//")
		}
	}
	return visibility
}
