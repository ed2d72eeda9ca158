package dialect

import "testing"

func TestParse(t *testing.T) {
	if _, err := Parse(RuleAssignment, "x = 12"); err != nil {
		t.Error(err)
	}
}
