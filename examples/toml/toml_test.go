package toml

import (
	"fmt"
	"strings"
	"testing"
)

func ExampleSettings() {
	settings, err := Settings(`name = "demo"
size = {width = 80, height = 24
[net]
host = example
1.5 = 1.5
ports = [80, 443`)
	for _, s := range settings {
		fmt.Println(s.Position, s.Key, s.Value)
	}
	fmt.Println(err)
	// Output:
	// 1:1 name "demo"
	// 5:1 net.1.5 1.5
	// 2:32: expected "," or "}", found end of line "\n"; "{" at 2:8 is not closed
	// 4:8: unexpected character 'e'; expected a value
	// 6:17: expected "]" or ",", found end of input; "[" at 6:9 is not closed
}

func TestValidity(t *testing.T) {
	for src, valid := range map[string]bool{
		"":                                  true,
		"[[a.'b c']] # note\r\nx=-0.5e+1_0": true,
		"a = [ # one\n  [1, 0xFF], {b.c = inf},\n]\n": true,
		"a = \"\"\"x \\\n \"y\"\"\"\"":                true,
		"a = '''it's'''\nb = 1979-05-27 07:32:00Z":    true,
		"a = 01":        false,
		"a = {b = 1,}":  false,
		"a = {b = 1\n}": false,
		"a = 1 b = 2":   false,
		`a = "\x41"`:    false,
		`"""a""" = 1`:   false,
		"[a]]":          false,
		"a =\n1":        false,
	} {
		if _, err := Parse(RuleDocument, src); (err == nil) != valid {
			t.Errorf("%q: got %v", src, err)
		}
	}
}

func TestAnOpenTableSpoilsOneLine(t *testing.T) {
	settings, err := Settings("a = {x = 1\n" + strings.Repeat("b = 1\n", 100))
	if len(settings) != 100 || strings.Contains(err.Error(), "\n") {
		t.Errorf("got %d settings and\n%v", len(settings), err)
	}
}
