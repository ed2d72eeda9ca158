package prattest

import (
	"slices"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/diff"
	"github.com/prattail/rules_prattail/generator/internal/show"
)

// Check reports what keeps a file that [Parse] returned from running by a grammar.
func (f *File) Check(r *show.Runner, list *diag.List) {
	if len(f.Cases) == 0 {
		list.Errorf(f.start, "this file has no cases, so it tests nothing").
			Fixf("write a line such as === a sum, then an input, and run prattail test -update")
	}
	for _, c := range f.Cases {
		for _, s := range c.sections {
			if (s.name == Tree || s.name == Rule) && !r.HasParser() {
				list.Errorf(s.span, "the grammar has no parser").Fixf("add option parser; to it, or expect tokens")
			} else if s.name == Rule {
				if _, err := r.Entry(s.argument); err != nil {
					list.Errorf(s.span, "%v", err)
				}
			}
		}
	}
}

// Update makes c expect what the grammar gives. It returns the changes as a diff, so "" means that c passed.
// A case that expects nothing gains a tree, or else tokens, and one whose input has errors gains those.
func (c *Case) Update(r *show.Runner) string {
	var changes strings.Builder
	stated := len(c.sections)
	if c.section(Tokens) == nil && c.section(Tree) == nil && c.section(Errors) == nil {
		changes.WriteString("this case expects nothing yet\n")
		if r.HasParser() {
			c.sections = append(c.sections, &section{name: Tree})
		} else {
			c.sections = append(c.sections, &section{name: Tokens})
		}
	}
	results := c.run(r)
	if len(results[Errors]) > 0 && c.section(Errors) == nil {
		c.sections = append(c.sections, &section{name: Errors})
	}
	for i, s := range c.sections {
		if s.name == Quoted || s.name == Rule {
			continue
		}
		edits := diff.Compare(s.expected(), results[s.name])
		if excerpt := diff.Excerpt(edits); excerpt != "" || i >= stated {
			changes.WriteString(s.title() + "\n" + excerpt)
			s.apply(edits)
		}
	}
	return changes.String()
}

// run returns the lines of each section. The errors are the parser's, unless the case is about tokens alone.
func (c *Case) run(r *show.Runner) map[string][]string {
	results := map[string][]string{}
	tokens, tree, rule := c.section(Tokens), c.section(Tree), c.section(Rule)
	parses := r.HasParser() && (tokens == nil || tree != nil || rule != nil)
	if tokens != nil || !parses {
		lexer := r.Lexer(c.Input, tokens.keepsSkipped())
		var faults []string
		for token := range show.Tokens(lexer, func(err error) { faults = append(faults, show.Error(err)) }) {
			results[Tokens] = append(results[Tokens], r.Token(token))
		}
		if !parses {
			results[Errors] = faults
			return results
		}
	}
	start := ""
	if rule != nil {
		start = rule.argument
	}
	entry, _ := r.Entry(start) // Check has reported any error
	root := r.Tree(r.Lexer(c.Input, tree.keepsSkipped()), entry)
	if tree != nil {
		results[Tree] = slices.Collect(r.TreeLines(root))
	}
	for _, err := range show.ParseErrors(root) {
		results[Errors] = append(results[Errors], show.Error(err))
	}
	return results
}

func (s *section) keepsSkipped() bool { return s != nil && s.argument == all }

// expected returns the lines of s without its remarks, and without the spaces that an editor may leave at their ends.
func (s *section) expected() (lines []string) {
	for _, line := range s.lines {
		if !isRemark(line) {
			lines = append(lines, strings.TrimRight(line, " \t"))
		}
	}
	return lines
}

// apply edits the expected lines. A remark stays before the line that it stood before, or what replaces that.
func (s *section) apply(edits []diff.Edit) {
	old := s.lines
	s.lines = nil
	for _, edit := range edits {
		if edit.Mark != diff.Added {
			remarks := slices.IndexFunc(old, func(line string) bool { return !isRemark(line) })
			s.lines, old = append(s.lines, old[:remarks]...), old[remarks+1:]
		}
		if edit.Mark != diff.Removed {
			s.lines = append(s.lines, edit.Line)
		}
	}
	s.lines = append(s.lines, old...)
}
