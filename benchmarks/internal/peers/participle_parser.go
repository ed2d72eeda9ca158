package peers

import (
	builder "github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/prattail/rules_prattail/benchmarks/internal/inputs"
	"github.com/prattail/rules_prattail/benchmarks/internal/language"
	"github.com/prattail/rules_prattail/benchmarks/internal/measure"
)

// Like our tree, these keep scalars as they are written.
type jsonValue struct {
	Scalar   string        `parser:"@(String | Number | 'true' | 'false' | 'null')"`
	Members  []*jsonMember `parser:"| '{' (@@ (',' @@)*)? '}'"`
	Elements []*jsonValue  `parser:"| '[' (@@ (',' @@)*)? ']'"`
}

type jsonMember struct {
	Name  string     `parser:"@String ':'"`
	Value *jsonValue `parser:"@@"`
}

// Size implements measure.Tree.
func (v *jsonValue) Size() int {
	count := 1
	for _, member := range v.Members {
		count += member.Value.Size()
	}
	for _, element := range v.Elements {
		count += element.Size()
	}
	return count
}

// ParticipleJSONParser returns participle's parser for JSON.
func ParticipleJSONParser() measure.Funcs {
	parser := builder.MustBuild[jsonValue](builder.Lexer(lexer.MustSimple(participleRules(language.JSON()))))
	return measure.Funcs{RunTree: func(in *inputs.Input) (measure.Tree, error) { return parser.ParseString("", in.Text) }}
}
