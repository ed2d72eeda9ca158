package fromyacc

import (
	"fmt"
	"math/rand"
	"reflect"
	"slices"
	"strings"
	"testing"
)

// productions derive random scripts. They know nothing of precedence, and so also chain comparisons,
// which both parsers must refuse. The first of each list ends the recursion.
var productions = map[string][]string{
	"STMTS": {"", "STMT", "STMT STMTS"},
	"STMT":  {"x = EXPR ;", "EXPR ;", "if ( EXPR ) STMT", "if ( EXPR ) STMT else STMT", "{ STMTS }"},
	"EXPR":  {"ATOM", "ATOM", "( EXPR )", "EXPR ( )", "EXPR ( ARGS )", "- EXPR", "EXPR OP EXPR", "EXPR OP EXPR", "EXPR OP EXPR"},
	"ARGS":  {"EXPR", "ARGS , EXPR"},
	"ATOM":  {"a", "b", "iffy", "1", "23", `"s"`},
	"OP":    {"+", "-", "*", "/", "^", "+", "-", "*", "/", "^", "<", "=="},
}

func derive(random *rand.Rand, symbol string, depth int) (tokens []string) {
	choices, ok := productions[symbol]
	if !ok {
		return []string{symbol}
	}
	if depth <= 0 && symbol != "ATOM" && symbol != "OP" {
		choices = choices[:1]
	}
	for _, part := range strings.Fields(choices[random.Intn(len(choices))]) {
		tokens = append(tokens, derive(random, part, depth-1)...)
	}
	return tokens
}

// edit deletes, inserts or replaces one token. The last three of its tokens are mistakes that the scanner finds.
func edit(random *rand.Rand, tokens []string) []string {
	others := strings.Fields(`if else a 1 ( ) { } , ; = == < + - * ^ $ 1x "`)
	at, other := random.Intn(len(tokens)), others[random.Intn(len(others))]
	switch random.Intn(3) {
	case 0:
		return slices.Delete(tokens, at, at+1)
	case 1:
		return slices.Insert(tokens, at, other)
	}
	return slices.Replace(tokens, at, at+1, other)
}

func TestBothParsersAgree(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	frontends := map[int]*Frontend{0: NewFrontend(0), 1: NewFrontend(1)}
	const scripts = 4000
	refused := 0
	for i := range scripts {
		tokens := append(derive(random, "STMT", 5), derive(random, "STMTS", 5)...)
		if i%2 == 1 {
			tokens = edit(random, tokens)
		}
		src := strings.ReplaceAll(strings.Join(tokens, " "), "; ", ";\n")
		want, wantErrors := ParseWithYacc(src)
		if wantErrors != nil {
			refused++
		}
		for maxErrors, frontend := range frontends {
			got, errors := frontend.Parse(src)
			if !reflect.DeepEqual(got, want) {
				t.Fatalf("%q: the ASTs differ; the errors are %v, and goyacc's are %v", src, errors, wantErrors)
			}
			if !sameFirstError(errors, wantErrors) || maxErrors > 0 && len(errors) > maxErrors {
				t.Fatalf("%q, with a limit of %d: the errors are %v, and goyacc's are %v", src, maxErrors, errors, wantErrors)
			}
		}
	}
	if refused < scripts/4 || refused > scripts*3/4 {
		t.Errorf("%d of %d scripts were refused, which leaves too few of one sort", refused, scripts)
	}
}

// sameFirstError compares the places of the first errors, and their messages if the scanner wrote them.
func sameFirstError(ours, yaccs []Error) bool {
	if ours == nil || yaccs == nil {
		return ours == nil && yaccs == nil
	}
	want := yaccs[0]
	if want.Message == "syntax error" {
		want.Message = ours[0].Message
	}
	return ours[0] == want
}

func TestASTOutlivesTheNextParse(t *testing.T) {
	frontend := NewFrontend(1)
	got, _ := frontend.Parse("x = -a ^ 2 * f();")
	frontend.Parse("{ y = 1 + 2 + 3 + 4; }")
	power := &Binary{"^", &Variable{"a"}, &Literal{"2"}}
	want := []Stmt{&Assign{"x", &Binary{"*", &Negate{power}, &Call{Callee: &Variable{"f"}}}}}
	if !reflect.DeepEqual(got, want) {
		t.Error("the AST is not that of x = (-(a ^ 2)) * f();")
	}
}

// Both parsers go on after an error. Only goyacc needs an error production for that.
func Example_errors() {
	const src = "a = 1 +;\nb = 2x;\nif (a) f(a b);\n"
	_, before := ParseWithYacc(src)
	_, after := NewFrontend(0).Parse(src)
	for _, err := range slices.Concat(before, after) {
		fmt.Println(err)
	}
	// Output:
	// 1:8: syntax error
	// 2:5: malformed number 2x
	// 3:12: syntax error
	// 1:8: expected an expression, found ";"
	// 2:5: malformed number 2x
	// 3:12: expected ")", "," or an operator, found a name "b"
}
