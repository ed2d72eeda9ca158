package calc

import "testing"

func TestParse(t *testing.T) {
	if _, err := Parse(RuleSum, "1 + 23"); err != nil {
		t.Error(err)
	}
	if _, err := Parse(RuleSum, "1 +"); err == nil {
		t.Error(`"1 +" parses`)
	}
}
