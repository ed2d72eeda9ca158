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
