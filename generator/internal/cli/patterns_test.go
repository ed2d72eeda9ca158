package cli

import (
	"strings"
	"testing"
)

func TestMessagesAboutPatterns(t *testing.T) {
	for pattern, want := range map[string][]string{
		`\p{Old_Italic}\p{XID_Start}[\p{White_Space}\p{Emoji}]`: nil,
		`a&&b[&\&]\[&&]\Q[&&]\E[+-[]`:                           nil,

		`a\p{XID_Strat}`:      {`1:13: error: unknown Unicode property "XID_Strat"`, "did you mean XID_Start?"},
		`[\P{^Script=Greec}]`: {"did you mean Script=Greek?"},
		`\pQ`:                 {`unknown Unicode property "Q"`, "name a category"},
		`\p{Garay}`:           {`add option unicode = "17.0";`},
		`[\p{Latin}&&\p{Lu}]`: {"1:22: warning: in a class, && is just the character &", `/\p{Latin}/ - /\P{Lu}/`},
		`[a-z&&[^aeiou]]`:     {"warning: in a class, &&"},
		`[a-z-[aeiou]]`:       {"1:16: warning: classes do not nest", "/[a-z]/ - /[aeiou]/"},
	} {
		_, _, got := newFolder(t, map[string]string{"g": "token A = /" + pattern + "/;"}).run("check @g")
		for _, part := range want {
			if !strings.Contains(got, part) {
				t.Errorf("%s: got\n%swant %s", pattern, got, part)
			}
		}
		if want == nil && got != "" {
			t.Errorf("%s: got\n%s", pattern, got)
		}
	}
}

func TestOptionUnicode(t *testing.T) {
	// The letter U+10D50, and U+A7CB as the capital of U+0264, came after version 15.0.
	const tokens = `token Letter = /\pL/; token Word = "\u0264"i priority 3; token Other = /./ priority 1; token Class = /(?i)![\x{264}]/;`
	for option, want := range map[string]string{
		"":                         "Other Other Other Other",
		`option unicode = "15.0";`: "Other Other Other Other",
		`option unicode = "17.0";`: "Letter Word Class",
	} {
		f := newFolder(t, map[string]string{"g": option + tokens})
		f.stdin = "\U00010D50\uA7CB!\uA7CB"
		var kinds []string
		for _, line := range strings.Split(strings.TrimSpace(f.mustRun("lex @g")), "\n") {
			kinds = append(kinds, strings.Fields(line)[1])
		}
		if got := strings.Join(kinds, " "); got != want {
			t.Errorf("%s: got %s, want %s", option, got, want)
		}
	}
}
