package gazelle

import (
	"bytes"
	"slices"
	"strings"

	"github.com/bazelbuild/bazel-gazelle/config"
	"github.com/bazelbuild/bazel-gazelle/label"
	"github.com/bazelbuild/bazel-gazelle/language"
	"github.com/bazelbuild/bazel-gazelle/rule"
)

// A part is one of the rules that a grammar can have.
type part struct {
	kind        string
	suffix      string // of its default name
	grammarAttr string // the attribute that names the grammar
	typeName    string // of its main Go type, without the prefix; "" if it writes no Go
}

var (
	lexer          = &part{kind: "prattail_lexer", suffix: "_lexer", grammarAttr: "src", typeName: "Lexer"}
	parser         = &part{kind: "prattail_parser", suffix: "_parser", grammarAttr: "src", typeName: "Parser"}
	grammarLibrary = &part{kind: "prattail_library", suffix: "_prattail", grammarAttr: "src"}
	grammarTest    = &part{kind: "prattail_test", suffix: "_prattest", grammarAttr: "grammar"}

	parts = []*part{lexer, parser, grammarLibrary, grammarTest}
)

func (p *part) writesGo() bool { return p.typeName != "" }

// A target is one of our rules, or a macro that stands for one.
type target struct {
	*rule.Rule
	part      *part
	grammar   string // its path from this folder; "" if it is not a source file of this package
	testFile  string // likewise, the .prattest of a prattail_test
	checkedIn bool
	managed   bool // false if the user has taken the rule over
}

// newTarget returns a rule for a grammar, with the default name for file.
func newTarget(p *part, grammar, file string) *target {
	t := &target{Rule: rule.NewRule(p.kind, defaultName(file, p)), part: p, grammar: grammar, managed: true}
	t.SetAttr(p.grammarAttr, grammar)
	return t
}

func (t *target) out() string { return t.AttrString("out") }

// findTargets returns the targets in a folder's BUILD file.
func findTargets(args language.GenerateArgs) []*target {
	var targets []*target
	for _, r := range existingRules(args) {
		if p := find(parts, func(p *part) bool { return isKind(args.Config, r, p.kind) }); p != nil {
			targets = append(targets, readTarget(args, r, p))
		}
	}
	return targets
}

func readTarget(args language.GenerateArgs, r *rule.Rule, p *part) *target {
	t := &target{Rule: r, part: p, checkedIn: isTrue(args.File, r, "checked_in")}
	t.managed = t.Name() != "" && (t.out() != "" || !p.writesGo()) && !r.ShouldKeep()
	readSource := func(attr, extension string) string {
		name := localSource(args, r.AttrString(attr), extension)
		t.managed = t.managed && name != "" && name == r.AttrString(attr) && !t.keeps(attr)
		return name
	}
	t.grammar = readSource(p.grammarAttr, grammarExtension)
	if p == grammarTest {
		t.testFile = readSource("src", testExtension)
	}
	return t
}

// isTrue reports whether the file sets an attribute to True. Rule.AttrBool needs Gazelle 0.48.
func isTrue(file *rule.File, r *rule.Rule, attr string) bool {
	value := r.Attr(attr)
	if value == nil {
		return false
	}
	start, end := value.Span()
	return bytes.HasPrefix(file.Content[start.Byte:], []byte("True")) && end.Byte-start.Byte == len("True")
}

func existingRules(args language.GenerateArgs) []*rule.Rule {
	if args.File == nil {
		return nil
	}
	return args.File.Rules
}

// localSource returns the source file of this package that src names, or "".
func localSource(args language.GenerateArgs, src, extension string) string {
	if strings.Contains(src, ":") {
		l, err := label.Parse(src)
		if err != nil || l.Repo != "" && l.Repo != "@" || !l.Relative && l.Pkg != args.Rel {
			return ""
		}
		src = l.Name
	} else if strings.HasPrefix(src, "//") || strings.HasPrefix(src, "@") {
		return ""
	}
	if !strings.HasSuffix(src, extension) || isDeclared(args, src) {
		return ""
	}
	return src
}

// isDeclared reports whether name is a rule or a rule's output, and so not a source file.
func isDeclared(args language.GenerateArgs, name string) bool {
	return slices.ContainsFunc(existingRules(args), func(r *rule.Rule) bool {
		return r.Name() == name || slices.Contains(outputsOf(r), name)
	})
}

func outputsOf(r *rule.Rule) []string {
	if out := r.AttrString("out"); out != "" {
		return append(r.AttrStrings("outs"), out)
	}
	return r.AttrStrings("outs")
}

// isKind reports whether r has the given kind, allowing for map_kind and alias_kind.
func isKind(c *config.Config, r *rule.Rule, kind string) bool {
	// A chain of mappings is no longer than the map, unless it is a loop.
	for range len(c.KindMap) + 1 {
		if r.Kind() == kind || c.AliasMap[r.Kind()] == kind {
			return true
		}
		mapped, found := c.KindMap[kind]
		if !found {
			break
		}
		kind = mapped.KindName
	}
	return false
}

// keeps reports whether an attribute has a "# keep" comment.
func (t *target) keeps(attr string) bool {
	comments := t.AttrComments(attr)
	if comments == nil {
		return false
	}
	for _, comment := range slices.Concat(comments.Before, comments.Suffix) {
		text := strings.TrimSpace(strings.TrimPrefix(comment.Token, "#"))
		if text == "keep" || strings.HasPrefix(text, "keep: ") {
			return true
		}
	}
	return rule.ShouldKeep(t.Attr(attr))
}

// isComputed reports whether a string attribute is set to something other than a string.
func (t *target) isComputed(attr string) bool {
	return t.AttrString(attr) == "" && t.Attr(attr) != nil
}

// set sets a string attribute, unless it is to be kept or the user computes it.
func (t *target) set(attr, value string) {
	if t.AttrString(attr) != value && !t.isComputed(attr) && !t.keeps(attr) {
		t.SetAttr(attr, value)
	}
}

// unset deletes an attribute, unless it is to be kept.
func (t *target) unset(attr string) {
	if t.Attr(attr) != nil && !t.keeps(attr) {
		t.DelAttr(attr)
	}
}
