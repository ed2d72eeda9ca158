package calc

import (
	"slices"
	"testing"
)

func TestLex(t *testing.T) {
	var kinds []Kind
	for token := range NewLexer("1 + 23").All() {
		kinds = append(kinds, token.Kind)
	}
	if want := []Kind{KindInteger, KindPlus, KindInteger}; !slices.Equal(kinds, want) {
		t.Errorf("kinds are %v, want %v", kinds, want)
	}
}
