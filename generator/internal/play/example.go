package play

import (
	"slices"
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/generator/internal/interp"
	"github.com/prattail/rules_prattail/generator/internal/lexer/sample"
	"github.com/prattail/rules_prattail/generator/internal/model"
	"github.com/prattail/rules_prattail/generator/internal/parser/llk"
)

// maxExamples bounds the conflicts that get one. An imported grammar can have hundreds.
const maxExamples = 20

// An example is the start of an input that shows a conflict: the choice comes after Before, and Ahead fits two ways on.
type example struct {
	Before string `json:"before"`
	Ahead  string `json:"ahead"`
	// IsInput is set if the two can be tried as they are. Otherwise they list the names of tokens.
	IsInput bool `json:"isInput"`
}

type exampleMaker struct {
	*compiled
	made  int
	texts map[int]string // by kind
}

func newExampleMaker(c *compiled) *exampleMaker {
	return &exampleMaker{compiled: c, texts: map[int]string{}}
}

// of returns the example for a message, or nil if it is about no conflict.
func (m *exampleMaker) of(message *diag.Message) *example {
	conflict, isConflict := message.Detail.(llk.Exampler)
	if !isConflict || m.made == maxExamples {
		return nil
	}
	m.made++
	before, ahead, ok := conflict.Example(m.Grammar.Start)
	if !ok {
		return nil
	}
	if end := slices.Index(ahead, model.KindEOF); end >= 0 {
		ahead = ahead[:end]
	}
	for _, space := range []string{" ", ""} {
		e := spell(before, ahead, space, m.text)
		if e.IsInput = m.lexesAs(e.Before+e.Ahead, slices.Concat(before, ahead)); e.IsInput {
			return e
		}
	}
	return spell(before, ahead, " ", func(kind int) string { return llk.KindName(m.Grammar.Kinds[kind]) })
}

func spell(before, ahead []int, space string, word func(kind int) string) *example {
	var words []string
	for _, kind := range slices.Concat(before, ahead) {
		words = append(words, word(kind))
	}
	e := &example{Before: strings.Join(words[:len(before)], space), Ahead: strings.Join(words[len(before):], space)}
	if len(before) > 0 && len(ahead) > 0 {
		e.Before += space
	}
	return e
}

// text returns a text for a kind, or "". A literal keeps its letter case.
func (m *exampleMaker) text(kind int) string {
	if _, known := m.texts[kind]; !known && m.runner != nil {
		for _, token := range m.Grammar.Kinds[kind].Tokens[:min(1, len(m.Grammar.Kinds[kind].Tokens))] {
			if token.Literal != nil {
				m.texts[kind] = token.Literal.Text
			} else {
				m.texts[kind], _ = sample.Of(m.Grammar, token)
			}
		}
	}
	return m.texts[kind]
}

func (m *exampleMaker) lexesAs(text string, kinds []int) bool {
	if m.runner == nil {
		return false
	}
	return slices.EqualFunc(slices.Collect(m.runner.Lexer(text, false).All()), kinds, func(token interp.Token, kind int) bool {
		return int(token.Kind) == kind
	})
}
