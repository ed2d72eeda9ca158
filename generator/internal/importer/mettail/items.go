package mettail

import (
	"slices"
	"strings"
)

// nativeTokens gives the built-in for each native type that has one.
var nativeTokens = func() map[string]string {
	tokens := map[string]string{"f32": "Float", "f64": "Float", "str": "StringLit", "String": "StringLit"}
	for _, size := range strings.Fields("8 16 32 64 128 size") {
		tokens["i"+size], tokens["u"+size] = "Integer", "Integer"
	}
	return tokens
}()

// splitTypes cuts trees before each type, since nothing has to stand between two.
//
//	type = attribute* ("!" "[" Rust "]" "as")? name delimiters?
func splitTypes(trees []tree) [][]tree {
	named := false
	return splitAfter(trees, func(i int) bool {
		t := trees[i]
		if named = named || t.isTypeName(); !named || t.isComment() {
			return false
		}
		next := following(trees, i)
		named = next.kind != none && next.kind != word && !next.is("!") && !next.is("#")
		return !named
	})
}

func (t tree) isTypeName() bool { return t.kind == word && !t.is("as") }

func splitTerms(trees []tree) [][]tree {
	return splitAfter(trees, func(i int) bool { return trees[i].is(";") })
}

func (c *converter) addType(item []tree) {
	at := slices.IndexFunc(item, tree.isTypeName)
	if at < 0 {
		c.list.Errorf(item[0].span, "expected the name of a type").Fixf("write Name, or ![RustType] as Name")
		return
	}
	name := item[at].span.Text()
	c.types = append(c.types, name)
	if following(item, at).is("=") {
		return // a refinement of another type, by a condition in Rust
	}
	delimiters := c.quotedItems(item)
	for i, t := range item[:at] {
		if isRust(item, i) && !c.addNative(t, name) && len(delimiters) == 0 {
			c.warn(t.span, "no token is known for the native type of %s", name)
		}
	}
	c.declare(delimiters, name)
}

// addNative declares the tokens for the Rust type between brackets, and reports whether it has any.
func (c *converter) addNative(rust tree, typeName string) bool {
	path := withoutComments(rust.children)
	if len(path) == 0 {
		return false
	}
	last := path[len(path)-1]
	if last.is("bool") {
		c.declare([]string{"true", "false"}, typeName)
		return true
	}
	builtin := nativeTokens[last.span.Text()]
	if builtin != "" && !c.builtins[builtin] {
		c.builtins[builtin] = true
		c.out.WriteString("token " + builtin + "; // " + typeName + "\n")
	}
	return builtin != ""
}

// isRust reports whether trees[i] is the brackets of ![...].
func isRust(trees []tree, i int) bool { return i > 0 && trees[i-1].is("!") && trees[i].opensWith('[') }

func isAttribute(trees []tree, i int) bool {
	return i > 0 && trees[i-1].is("#") && trees[i].opensWith('[')
}

// addTerm reads a term in either form.
//
//	term = attribute* label "." (parameters "|-" syntax ":" type | type "::=" syntax) ... ";"
func (c *converter) addTerm(item []tree) {
	for len(item) > 2 && isAttribute(item, 1) {
		item = item[2:]
	}
	if item[0].is(";") {
		return
	} else if len(item) < 2 || item[0].kind != word || !item[1].is(".") {
		c.list.Errorf(item[0].span, "expected a term, which starts with a label and a dot").Fixf(`write one as in Add . a:Int, b:Int |- a "+" b : Int;`)
		return
	}
	c.hasBinder = c.hasBinder || hasBinder(item)
	c.declare(c.quotedItems(item), item[0].span.Text())
}

// hasBinder looks for ^x.body, ^[xs].body, and <Type> after "::=".
func hasBinder(trees []tree) bool {
	inProduction := false
	for i, t := range trees {
		inProduction = inProduction || t.is("::=")
		switch {
		case t.is("^"), inProduction && i >= 2 && trees[i-2].is("<") && trees[i-1].kind == word && t.is(">"):
			return true
		case !isRust(trees, i) && !isAttribute(trees, i) && hasBinder(t.children):
			return true
		}
	}
	return false
}

// quotedItems returns the strings of trees that are not in embedded Rust.
func (c *converter) quotedItems(trees []tree) []string {
	var items []string
	for i, t := range trees {
		switch {
		case t.kind == characterLiteral:
			c.list.Errorf(t.span, "a terminal takes double quotes")
		case t.kind == stringLiteral:
			// An empty separator is the way to have none.
			if text := unquote(t.span, c.list); text != "" {
				items = append(items, text)
			}
		case !isRust(trees, i) && !isAttribute(trees, i):
			items = append(items, c.quotedItems(t.children)...)
		}
	}
	return items
}
