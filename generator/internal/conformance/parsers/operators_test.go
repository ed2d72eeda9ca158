package parsers

import (
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/interp"
)

const operatorGrammar = `
	skip Space;
	rule e
	  = name:Ident                                   -> Name
	  | Integer
	  | "(" inner:e ")"                              -> Paren
	  | callee:e "(" (args:e ("," args:e)*)? ")"     -> Call
	  | left:e "^" right:e                           -> Power, right
	  | "-" operand:e                                -> Negate
	  | left:e op:("*" | "/") right:e                -> Product
	  | left:e "+" right:e                           -> Add
	  | left:e "-" right:e                           -> Subtract, same
	  | operand:e "!"                                -> Check
	  | left:e "<" right:e                           -> Less, nonassoc
	  | left:e "not" "in" right:e                    -> NotIn, same
	  | left:e "not" "like" right:e                  -> NotLike
	  | "not" operand:e                              -> Not
	  | test:e "?" yes:e ":" no:e                    -> Choice, right;`

// bracketed writes a tree with brackets around each node that has several children.
func bracketed(n *interp.Node) string {
	if n.Err != nil {
		return "!"
	}
	var parts []string
	for _, child := range n.Children {
		parts = append(parts, bracketed(child))
	}
	if len(parts) > 1 {
		return "[" + strings.Join(parts, " ") + "]"
	}
	return n.Token.Text + strings.Join(parts, "")
}

func TestOperators(t *testing.T) {
	g := mustCompile(t, operatorGrammar)
	for input, want := range map[string]string{
		"1+2*3":                   "[1 + [2 * 3]]",
		"1*2+3":                   "[[1 * 2] + 3]",
		"1-2+3-4":                 "[[[1 - 2] + 3] - 4]",
		"a^b^c":                   "[a ^ [b ^ c]]",
		"-a^b*c":                  "[[- [a ^ b]] * c]",
		"a^-b^c":                  "[a ^ [- [b ^ c]]]",
		"f(a)(b,c)^d":             "[[[f ( a )] ( b , c )] ^ d]",
		"a+b!*c":                  "[[[a + b] !] * c]",
		"a*not b+c?d:e":           "[[a * [not [b + c]]] ? d : e]",
		"a?b?c:d:e?f:g":           "[a ? [b ? c : d] : [e ? f : g]]",
		"a<b not like c not in d": "[[a < b] not like [c not in d]]",
		"(a<b)<c":                 "[[( [a < b] )] < c]",
	} {
		if root, err := g.newParser(1, input, false).Tree(); err != nil || bracketed(root) != want {
			t.Errorf("%s: got %s and %v, want %s", input, bracketed(root), err, want)
		}
	}
	checkTrees(t, operatorGrammar, map[string]string{"1+2*3": "e<1> ^<+ e<2> ^<* e<3>>>"})
}

func TestNonassocChainsAreErrors(t *testing.T) {
	g := mustCompile(t, operatorGrammar)
	for input, want := range map[string]string{"a<b<c": `1:4: "<"`, "a<b+c not in d": `1:7: "not"`, "x*not a<b<c": `1:10: "<"`} {
		want += " cannot follow an operator of the same level; add parentheses"
		if got := messagesOf(g.events(1, input, false)); got != want {
			t.Errorf("%s: got %q, want %q", input, got, want)
		}
	}
}

func TestLabelsAndNames(t *testing.T) {
	g := mustCompile(t, operatorGrammar)
	for input, want := range map[string]string{
		"f(a+1*b, c)": "Call callee:Name name: args:Add left:Name name: right:Product left: op: right:Name name: args:Name name:",
		" a + b ":     "Add left:Name name: right:Name name:",
		"(a + ":       "Paren inner:Add left:Name name: right:Name",
		"a # * b":     "Product left:Name name: op: right:Name name:",
	} {
		root, _ := g.newParser(1, input, true).Tree()
		var got []string
		for n := range root.All() {
			alt, label := n.Names()
			if label != 0 {
				got = append(got, g.Grammar.Labels[label]+":"+g.Grammar.AltNames[alt])
			} else if alt != 0 {
				got = append(got, g.Grammar.AltNames[alt])
			}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s\ngot  %s\nwant %s", input, strings.Join(got, " "), want)
		}
	}
}
