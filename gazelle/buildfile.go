package gazelle

import (
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/bazelbuild/bazel-gazelle/label"
	"github.com/bazelbuild/bazel-gazelle/pathtools"
	"github.com/bazelbuild/bazel-gazelle/rule"
)

// Any string of a BUILD file may end up as a label or a glob: through a variable, a
// comprehension or a macro's own attribute. So we take all for one, but for those in
// these attributes. The strings come from the text, since walking Gazelle's syntax tree
// would need a Go module that our users would then inherit.
var attrsWithoutFiles = []string{
	"args", "extra_args", "importmap", "importpath", "importpath_aliases", "imports", "includes",
	"package", "package_dir", "prefix", "strip_prefix", "tags",
}

// takenOver matches a BUILD file in which the user has taken something over.
var takenOver = regexp.MustCompile(`#\s*(keep|gazelle:ignore)\b`)

// usesInBuildFile returns what may be globs and labels of files in subfolders.
func usesInBuildFile(file *rule.File, pkg string) []fileUse {
	// Gazelle rewrites embedsrcs from the patterns in the Go files, so what it has now may be stale.
	skipsEmbeds := !takenOver.Match(file.Content)
	all := findStrings(string(file.Content))
	var uses []fileUse
	for _, s := range all {
		use := fileUse{source: filepath.Base(file.Path), text: s.text}
		switch {
		case s.attr == "exclude" || slices.Contains(attrsWithoutFiles, s.attr):
			continue
		case strings.Contains(s.text, "*"):
			excludes := filter(all, func(other buildString) bool { return other.call == s.call && other.attr == "exclude" })
			use.matches = func(name string) bool {
				return matchGlob(s.text, name) &&
					!slices.ContainsFunc(excludes, func(exclude buildString) bool { return matchGlob(exclude.text, name) })
			}
		default:
			name := localName(file, pkg, s.text)
			if name == "" || s.attr == "embedsrcs" && skipsEmbeds {
				continue
			}
			use.text, use.isLabel = name, true
			use.matches = func(other string) bool { return pathtools.HasPrefix(other, name) }
		}
		uses = append(uses, use)
	}
	return uses
}

// localName returns the path that text names if it is a label in the file's package, pkg, or "".
// The name of a rule is no path, unless it has a slash.
func localName(file *rule.File, pkg, text string) string {
	if l, err := label.Parse(text); err == nil && strings.Contains(text, ":") && (l.Relative || l.Pkg == pkg) {
		text = l.Name
	}
	if !strings.Contains(text, "/") && find(file.Rules, func(r *rule.Rule) bool { return r.Name() == text }) != nil {
		return ""
	}
	return text
}

// A buildString is a string literal in a BUILD file.
type buildString struct {
	text string
	attr string // the innermost named argument that it is in
	call int    // tells apart the calls that have such arguments
}

var buildToken = regexp.MustCompile(`(?s)#[^\n]*` +
	`|"""(?:\\.|.)*?"""|'''(?:\\.|.)*?'''|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'` +
	`|\w+\s*==?|[][(){},]`)

// findStrings returns the string literals of a BUILD file.
func findStrings(text string) []buildString {
	type bracket struct {
		isCall bool
		buildString
	}
	var found []buildString
	open := []bracket{{}}
	for i, token := range buildToken.FindAllString(text, -1) {
		inner := &open[len(open)-1]
		switch first := token[0]; {
		case first == '#':
		case first == '"' || first == '\'':
			unquoted := escapePattern.ReplaceAllString(strings.Trim(token, token[:1]), "$1")
			found = append(found, buildString{text: unquoted, attr: inner.attr, call: inner.call})
		case first == '(':
			open = append(open, bracket{isCall: true, buildString: buildString{call: i}})
		case first == '[' || first == '{':
			open = append(open, bracket{buildString: inner.buildString})
		case strings.Contains(")]}", token):
			open = open[:max(len(open)-1, 1)]
		case inner.isCall && !strings.HasSuffix(token, "=="):
			inner.attr = strings.TrimRight(token, ",= \t\r\n") // a comma ends the argument
		}
	}
	return found
}

// onlyStars takes from path.Match the wildcards that Bazel's glob does not have.
var onlyStars = strings.NewReplacer(`\`, `\\`, `[`, `\[`, `?`, `\?`)

// matchGlob reports whether one of Bazel's glob patterns matches a file.
func matchGlob(pattern, file string) bool {
	names := strings.Split(file, "/")
	// matched[i] is whether the segments so far match the first i names.
	matched := make([]bool, len(names)+1)
	matched[0] = true
	for _, segment := range strings.Split(onlyStars.Replace(pattern), "/") {
		next := make([]bool, len(matched))
		for i := range next {
			if segment == "**" {
				next[i] = matched[i] || i > 0 && next[i-1]
			} else if i > 0 && matched[i-1] {
				next[i], _ = path.Match(segment, names[i-1])
			}
		}
		matched = next
	}
	return matched[len(names)]
}
