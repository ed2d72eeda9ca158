package views

import (
	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// suffix ends the name of every view. It keeps rules such as token, position and parser apart from the generated API.
const suffix = "Node"

// reservedMethods are those that every view has, and those that go vet wants to have the signature of a standard interface.
var reservedMethods = []string{
	"Node", "Exists", "Text", "Position", "String",
	"GobDecode", "GobEncode", "MarshalJSON", "MarshalXML", "ReadByte", "ReadRune",
	"UnmarshalJSON", "UnmarshalXML", "UnreadByte", "UnreadRune", "WriteByte",
}

// A scope is the Go names that are taken.
type scope map[string]bool

// claim takes name as an exported one, with as many underscores at its end as make it free.
func (s scope) claim(name string) string {
	if !syntax.IsTokenName(name) {
		name = "X" + name
	}
	for s[name] {
		name += "_"
	}
	s[name] = true
	return name
}

// nameMethods settles the clashes among the names of v's methods. Labels choose first, so a
// grammar's labels have the same methods in both sorts of tree.
func (v *View) nameMethods(hasChoice bool) {
	taken := scope{}
	for _, name := range reservedMethods {
		taken[name] = true
	}
	for i, m := range v.Methods {
		if m.Label != "" {
			v.Methods[i].Name = taken.claim(m.Name)
		}
	}
	taken["Start"], taken["End"], taken["EndPosition"] = true, true, true
	if hasChoice {
		v.Choice = taken.claim("Choice")
	}
	for i, m := range v.Methods {
		if m.Label == "" && m.Repeats {
			v.Methods[i].Name = taken.claim("All" + m.Name)
		} else if m.Label == "" {
			v.Methods[i].Name = taken.claim(m.Name)
		}
	}
}

// nameTypes names the rules' types first, so that no alternative can change those.
func (s *Set) nameTypes(g *model.Grammar) {
	taken := scope{}
	for _, kind := range g.Kinds {
		taken["Kind"+kind.Name] = true
	}
	for _, mode := range g.Modes {
		taken["Mode"+model.GoName(mode.Name)] = true
	}
	owners := map[string]int{} // how many rules and alternatives would have each name
	for _, rule := range s.Rules {
		taken["Rule"+rule.GoName] = true
		owners[rule.GoName]++
		for _, view := range rule.Named {
			owners[view.Name]++
		}
	}
	for _, rule := range s.Rules {
		rule.Type = taken.claim(rule.GoName + suffix)
	}
	for _, shared := range []bool{false, true} {
		for _, rule := range s.Rules {
			for _, view := range rule.Named {
				if owners[view.Name] > 1 && shared {
					view.Type = taken.claim(rule.GoName + view.Name + suffix)
				} else if owners[view.Name] == 1 && !shared {
					view.Type = taken.claim(view.Name + suffix)
				}
			}
		}
	}
	for _, rule := range s.Rules {
		rule.Plain.Type = rule.Type
		if rule.Named != nil {
			rule.Plain.Type = taken.claim("Other" + rule.GoName + suffix)
		}
	}
}
