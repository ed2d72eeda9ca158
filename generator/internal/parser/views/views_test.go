package views

import (
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// dump lists each view of a grammar with its methods and their results.
func dump(t *testing.T, grammar string) string {
	var list diag.List
	s := New(model.Check(syntax.Parse(&diag.File{Text: grammar}, &list), &list))
	if list.HasErrors() {
		t.Fatal(&list)
	}
	if s == nil {
		return "none"
	}
	var parts []string
	for _, rule := range s.Rules {
		for _, view := range rule.Views() {
			var methods []string
			for _, m := range view.Methods {
				result := map[bool]string{false: "View", true: "Token"}[m.Tokens]
				if m.Rule != nil {
					result = m.Rule.Type
				}
				methods = append(methods, m.Name+" "+map[bool]string{true: "[]"}[m.Repeats]+result)
			}
			parts = append(parts, strings.TrimSuffix(view.Type+"{"+strings.Join(methods, ", ")+"}", "{}"))
		}
	}
	return strings.Join(parts, " ")
}

func TestViews(t *testing.T) {
	for _, test := range []struct{ grammar, want string }{
		{`token L = n:/a+/ until(n); rule r = L | r "+" r -> right;`, "none"},

		// What a label gives.
		{`rule r = a:r? b:("x" | "y") c:(r | "x") d:(r | s); rule s = "s";`, "RNode{A RNode, B Token, C View, D View} SNode"},
		{`rule r = a:"x" | a:"y" b:"x" | (b:"y" | b:"z");`, "RNode{A Token, B Token}"},
		{`rule r = a:"x" a:"y"? b:"x"* (c:r ",")+ d:("(" r);`, "RNode{A []Token, B []Token, C []RNode, D []View}"},
		{`rule r = f g; fragment f = a:"x" b:"y"; fragment g = b:"z";`, "RNode{A Token, B []Token}"},
		{`rule r = one:f all:g; fragment f = "x" | "(" r; fragment g = r g?;`, "RNode{One []View, All []RNode}"},
		{`rule r = f; fragment f = "(" g ")" | a:"x"; fragment g = f | "[" b:r f;`, "RNode{B []RNode, A Token}"},
		{`rule e = a:"x" -> A | a:e "+" -> B | b:"y" -> A | c:"z";`, "ANode{A Token, B Token} BNode{A ENode} OtherENode{C Token}"},

		// Names.
		{`rule r = text:"x" node:"x" a_b:"x" aB:"x" type:"x" _:"x" _1:"x" 名:"x";`,
			"RNode{Text_ Token, Node_ Token, AB Token, AB_ Token, Type Token, X_ Token, X1 Token, X名 Token}"},
		{`rule e = call -> Call | "x" -> E; rule call = "(" -> Open; rule s = "[" -> Open | "]" -> ECall;`,
			"ECallNode_ EENode OtherENode CallOpenNode OtherCallNode SOpenNode ECallNode OtherSNode"},
		{`token Node = "n" -> push(node); mode node { token "m"; } rule kind = a:Node; rule mode = "x"; rule rule = "x"; rule node = "x"; rule _1 = "x";`,
			"KindNode_{A Token} ModeNode_ RuleNode_ NodeNode X1Node"},
		{`rule e = "x" -> OtherE;`, "OtherENode OtherENode_"},
	} {
		if got := dump(t, test.grammar); got != test.want {
			t.Errorf("%s:\n got %s\nwant %s", test.grammar, got, test.want)
		}
	}
}
