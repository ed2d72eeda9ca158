package words

import "testing"

func TestLex(t *testing.T) {
	tokens, err := Lex("naïve words")
	if err != nil || len(tokens) != 2 || tokens[0].Kind != KindWord || tokens[0].Text != "naïve" {
		t.Errorf("Lex gives %v, %v; want two words", tokens, err)
	}
}
