package model

import (
	"maps"
	"slices"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// isOwn reports whether span lies in the grammar's own file. What an imported
// file declares and this grammar leaves unused is no fault: another may use it.
func (c *checker) isOwn(span diag.Span) bool { return span.File == c.Source }

// An entry is a declaration of one of the files.
type entry struct {
	decl syntax.Decl
	file *syntax.File
	mode *syntax.Mode // around it; nil for main
}

// A merger joins the declarations of a file and its imports.
type merger struct {
	*checker
	entries []entry                                // of the mode main, in order
	adding  []entry                                // the declarations with "|=", those of imports first
	named   map[string][]entry                     // the first of each name in each file and mode
	imports map[*syntax.File]map[*syntax.File]bool // direct or not
}

// mergeImports returns the declarations of file, with those of each imported file at the place of its
// first import. A declaration replaces one of the same name in a file that its own imports. It takes the
// earlier of the two places, so that a changed token keeps its rank, and a changed first rule stays first.
func (c *checker) mergeImports(file *syntax.File) []syntax.Decl {
	m := merger{checker: c, imports: map[*syntax.File]map[*syntax.File]bool{}, named: map[string][]entry{}}
	m.add(file)
	m.matchAdditions()
	var decls []syntax.Decl
	done := map[syntax.Decl]bool{}
	for _, e := range m.entries {
		for own, found := m.replacement(e); found; own, found = m.replacement(e) {
			e = own
			c.replacing[e.decl] = true
		}
		// A declaration in a mode stays there.
		if e.mode == nil && !done[e.decl] {
			done[e.decl], decls = true, append(decls, m.withoutReplaced(e))
		}
	}
	return decls
}

func (m *merger) add(file *syntax.File) {
	m.imports[file] = map[*syntax.File]bool{}
	m.Files = append(m.Files, file.Source)
	m.addDecls(file.Decls, file, nil)
	m.adding = append(m.adding, additionsIn(file.Decls, file)...)
}

func (m *merger) addDecls(decls []syntax.Decl, file *syntax.File, around *syntax.Mode) {
	for _, decl := range decls {
		switch d := decl.(type) {
		case *syntax.Import:
			m.addImport(file, d.File)
			continue
		case *syntax.Mode:
			if d.Name.Text == mainMode {
				m.addDecls(d.Decls, file, nil)
				continue
			}
			m.addDecls(d.Decls, file, d)
		}
		if isAddition(decl) {
			continue
		}
		e, name := entry{decl, file, around}, declaredName(decl)
		if around == nil {
			m.entries = append(m.entries, e)
		}
		if name != "" && !slices.ContainsFunc(m.named[name], func(other entry) bool { return other.file == file && other.mode == around }) {
			m.named[name] = append(m.named[name], e)
		}
	}
}

func (m *merger) addImport(importer, file *syntax.File) {
	if file == nil {
		m.incomplete = true
		return
	}
	if m.imports[file] == nil {
		m.add(file)
	}
	m.imports[importer][file] = true
	maps.Copy(m.imports[importer], m.imports[file])
}

// replacement returns the declaration that replaces e, if there is one.
func (m *merger) replacement(e entry) (_ entry, found bool) {
	if e.file.Source == m.Source {
		return entry{}, false
	}
	for _, own := range m.named[declaredName(e.decl)] {
		if m.imports[own.file][e.file] && canReplace(own.decl, e.decl, own.mode == e.mode) {
			return own, true
		}
	}
	return entry{}, false
}

// withoutReplaced returns the declaration of e. If it is a mode, the members that are replaced or that have "|=" are left out.
func (m *merger) withoutReplaced(e entry) syntax.Decl {
	mode, isMode := e.decl.(*syntax.Mode)
	if !isMode {
		return e.decl
	}
	return &syntax.Mode{Name: mode.Name, Decls: slices.DeleteFunc(slices.Clone(mode.Decls), func(member syntax.Decl) bool {
		_, found := m.replacement(entry{member, e.file, mode})
		return found || isAddition(member)
	})}
}

// declaredName returns the name under which decl replaces or is replaced, or "".
func declaredName(decl syntax.Decl) string {
	switch d := decl.(type) {
	case *syntax.Token:
		if d.Name.Text == "" {
			return LiteralName(d.Pattern.Text)
		}
		return d.Name.Text
	case *syntax.Kind:
		return d.Name.Text
	case *syntax.Fragment:
		return d.Name.Text
	case *syntax.Rule:
		return d.Name.Text
	case *syntax.Mode:
		return "mode " + d.Name.Text
	case *syntax.Otherwise:
		return "the otherwise"
	case *syntax.Indentation:
		return "the indentation"
	}
	return ""
}

// canReplace reports whether own replaces imported, which has the same name. Tokens in different modes share a name in peace.
func canReplace(own, imported syntax.Decl, sameMode bool) bool {
	ownToken, ownIsToken := own.(*syntax.Token)
	token, isToken := imported.(*syntax.Token)
	if _, isOtherwise := own.(*syntax.Otherwise); !sameMode && (isOtherwise || ownIsToken && isToken) {
		return false
	}
	if !ownIsToken || ownToken.Name.Text != "" {
		return true
	}
	// A literal that names itself may have come by the name by accident, as "If" does by that of "if".
	if !isToken || token.Pattern == nil || token.Pattern.Op != syntax.Literal {
		return false
	}
	a, b := *ownToken.Pattern, *token.Pattern
	a.Fold, b.Fold = a.Fold || b.Fold, a.Fold || b.Fold
	return sameLiteral(&a, &b)
}

// chooseStart picks the first rule. If that comes from an import, and cannot lead to
// some rule that the grammar adds, the import is only a part: it picks the first such rule.
func (c *checker) chooseStart() {
	isAdded := func(i int) bool { return c.isOwn(c.Rules[i].Span) && !c.replacing[c.ruleKeys[i].decl] }
	if len(c.Rules) == 0 || isAdded(0) {
		return
	}
	reached := map[int]bool{0: true}
	for queue := []int{0}; len(queue) > 0; queue = queue[1:] {
		c.Rules[queue[0]].Body.Walk(func(n *Node) {
			if n.Op == Call && !reached[n.Rule] {
				reached[n.Rule], queue = true, append(queue, n.Rule)
			}
		})
	}
	for i, rule := range c.Rules {
		if !rule.Fragment && !reached[i] && isAdded(i) {
			c.Start = i
			return
		}
	}
}
