package gazelle

import (
	"slices"
	"strings"

	"github.com/bazelbuild/bazel-gazelle/config"
	"github.com/bazelbuild/bazel-gazelle/label"
	"github.com/bazelbuild/bazel-gazelle/language"
	"github.com/bazelbuild/bazel-gazelle/rule"
)

// A part is one of the two files that a grammar can give.
type part struct {
	kind     string // of its rule
	suffix   string // of its default name
	typeName string // of its main Go type, without the prefix
}

var (
	lexer  = part{kind: "prattail_lexer", suffix: "_lexer", typeName: "Lexer"}
	parser = part{kind: "prattail_parser", suffix: "_parser", typeName: "Parser"}
)

// A target is a prattail_lexer or a prattail_parser, or a macro that stands for one.
type target struct {
	*rule.Rule
	part    part
	src     string // the grammar's path from this folder; "" if it is not a source file of this package
	managed bool   // false if the user has taken the rule over
}

func (t *target) out() string { return t.AttrString("out") }

// findTargets returns the targets in a folder's BUILD file.
func findTargets(args language.GenerateArgs) []*target {
	var targets []*target
	for _, r := range existingRules(args) {
		for _, p := range []part{lexer, parser} {
			if !isKind(args.Config, r, p.kind) {
				continue
			}
			t := &target{Rule: r, part: p, src: localSource(args, r.AttrString("src"))}
			t.managed = t.src != "" && t.src == r.AttrString("src") && t.Name() != "" && t.out() != "" &&
				!r.ShouldKeep() && !t.keeps("src")
			targets = append(targets, t)
		}
	}
	return targets
}

func existingRules(args language.GenerateArgs) []*rule.Rule {
	if args.File == nil {
		return nil
	}
	return args.File.Rules
}

// localSource returns the source grammar of this package that src names, or "".
func localSource(args language.GenerateArgs, src string) string {
	if strings.Contains(src, ":") {
		l, err := label.Parse(src)
		if err != nil || l.Repo != "" && l.Repo != "@" || !l.Relative && l.Pkg != args.Rel {
			return ""
		}
		src = l.Name
	} else if strings.HasPrefix(src, "//") || strings.HasPrefix(src, "@") {
		return ""
	}
	if !strings.HasSuffix(src, grammarExtension) || isDeclared(args, src) {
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

// set sets a string attribute, unless it is to be kept or the user computes it.
func (t *target) set(attr, value string) {
	old := t.AttrString(attr)
	computed := old == "" && t.Attr(attr) != nil
	if old != value && !computed && !t.keeps(attr) {
		t.SetAttr(attr, value)
	}
}

// unset deletes an attribute, unless it is to be kept.
func (t *target) unset(attr string) {
	if t.Attr(attr) != nil && !t.keeps(attr) {
		t.DelAttr(attr)
	}
}
