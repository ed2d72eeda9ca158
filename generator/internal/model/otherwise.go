package model

import "github.com/prattail/rules_prattail/generator/internal/syntax"

// maxOtherwiseSteps is more than any chain takes that enters each mode once.
const maxOtherwiseSteps = 4 * maxModes

func (c *checker) declareOtherwise(d *syntax.Otherwise, mode *Mode) {
	if mode.otherwise != nil {
		c.reportTwice("the otherwise of mode "+mode.Name, d.Word.Span, mode.otherwise.Word.Span, "remove one")
		return
	}
	mode.otherwise = d
}

func (c *checker) resolveOtherwise() {
	for _, mode := range c.Modes {
		if mode.otherwise == nil {
			continue
		}
		mode.Otherwise = c.modeActions(mode.otherwise.Actions)
		for _, action := range mode.otherwise.Actions {
			if !changesMode(action) {
				c.list.Errorf(action.Word.Span, "otherwise gives no token, so it takes only %s", syntax.ListWords(syntax.ModeActionWords(), "and")).
					Fixf("for text that no other token matches, declare one, as in token Other = /./ priority 0 -> %s;", actionExample[action.Word.Text])
			}
		}
	}
	for i, mode := range c.Modes {
		if mode.Otherwise != nil && c.otherwiseLoops(i) {
			c.list.Errorf(mode.otherwise.Word.Span, "on text that no token matches, this otherwise would change modes for ever").
				Fixf("let it lead to a mode that has no otherwise, or end it with pop")
			return
		}
	}
}

var actionExample = map[string]string{syntax.More: "more", syntax.Soft: "soft(Name)", syntax.Type: "type(Name)", syntax.Error: `error("...")`}

// otherwiseLoops follows the chain of otherwise from a mode. The chain ends at a mode that has none,
// or by going back to a mode that was open before it began, which can happen only so often.
func (c *checker) otherwiseLoops(mode int) bool {
	stack := []int{mode} // the modes that are known, with the current one last
	for range maxOtherwiseSteps {
		if len(stack) == 0 || c.Modes[stack[len(stack)-1]].Otherwise == nil {
			return false
		}
		for _, action := range c.Modes[stack[len(stack)-1]].Otherwise {
			stack = action.Apply(stack)
		}
	}
	return true
}
