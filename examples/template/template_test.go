package template

import (
	"strings"
	"testing"
	"testing/iotest"
)

func TestRender(t *testing.T) {
	vars := map[string]string{"name": "Zoë", "shop": " Café "}
	for src, want := range map[string]string{
		``:                                 ``,
		`"plain" } $5 $`:                   `"plain" } $5 $`,
		`\${name} \\ $${name}`:             `${name} \ $Zoë`,
		`${ name | upper }!`:               `ZOË!`,
		`${name ?? "x"} ${nobody ?? name}`: `Zoë Zoë`,
		`${"} \" | ??"}`:                   `} " | ??`,
		`a ${"b ${"c ${shop | trim} d" | upper} e"} f`: `a b C CAFÉ D e f`,
	} {
		if got, err := Render(src, vars); got != want || err != nil {
			t.Errorf("Render(%q) = %q, %v; want %q", src, got, err, want)
		}
	}
}

func TestRenderErrors(t *testing.T) {
	for src, want := range map[string]string{
		"${}":                              `1:3: expected a variable or a string, found "}"`,
		"one\n${a | shout}":                `2:7: expected a filter, found "shout"`,
		"${a b}":                           `1:5: expected "|", "??" or "}", found "b"`,
		"${a + b}":                         "1:5: unexpected character",
		"${a":                              "mode code",
		`${"a`:                             "mode quoted",
		strings.Repeat(`${"`, 10*maxDepth): "200",
	} {
		if _, err := Render(src, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Render(%.20q): error %v, want %s", src, err, want)
		}
	}
}

func TestModesFromReader(t *testing.T) {
	lexer := NewReaderLexer(iotest.OneByteReader(strings.NewReader(`a${"b${c}"}d`)))
	var steps []string
	for tok := range lexer.All() {
		steps = append(steps, tok.Kind.String()+">"+lexer.Mode().String())
	}
	const want = "Text>main Open>code OpenQuote>quoted Text>quoted Open>code Ident>code " +
		"Close>quoted CloseQuote>code Close>main Text>main"
	if got := strings.Join(steps, " "); got != want || lexer.Err() != nil {
		t.Errorf("got %s, %v\nwant %s", got, lexer.Err(), want)
	}
}
