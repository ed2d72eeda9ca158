package antlr

import (
	"strconv"

	"github.com/prattail/rules_prattail/generator/internal/importer/g4"
	"github.com/prattail/rules_prattail/generator/internal/syntax"
)

// An effect is what a rule's commands come to.
type effect struct {
	kind       string // in ANTLR's names; "" with more
	skip, more bool
	moves      []move
}

// A move changes the mode.
type move struct {
	op string // syntax.Push, syntax.Pop or syntax.Switch
	to *mode
}

// takesArgument has ANTLR's commands.
var takesArgument = map[string]bool{
	"skip": false, "more": false, "popMode": false, "type": true, "channel": true, "mode": true, "pushMode": true,
}

// effectOf runs the commands of r. Of skip, more and type, the last one counts.
func (c *converter) effectOf(r *rule) effect {
	e := effect{kind: r.Name.Text}
	var hiding *g4.Command
	for _, command := range r.Commands {
		if !c.checkCommand(r, command) {
			continue
		}
		switch argument := command.Argument; command.Name.Text {
		case "skip":
			e.skip, e.more = true, false
		case "more":
			e.skip, e.more = false, true
		case "type":
			if !g4.IsTokenName(argument.Text) || argument.Text == "EOF" {
				c.warn(r, command.Span, "type(%s) is left out: only a named token can be given", argument.Text)
				continue
			}
			e.skip, e.more, e.kind = false, false, argument.Text
		case "channel":
			if hiding = &command; isDefaultChannel(argument.Text) {
				hiding = nil
			}
		case "popMode":
			e.moves = append(e.moves, move{op: syntax.Pop})
		case "pushMode":
			e.moves = append(e.moves, move{syntax.Push, c.targetMode(argument)})
		case "mode":
			e.moves = append(e.moves, move{syntax.Switch, c.targetMode(argument)})
		}
	}
	if e.more && hiding != nil {
		c.warn(r, hiding.Span, "the channel is left out: only the rule that ends a token can skip it")
	}
	if e.skip = e.skip || hiding != nil && !e.more; e.more {
		e.kind = ""
	}
	return e
}

// isDefaultChannel reports whether a name or a number means the channel that the parser reads.
func isDefaultChannel(channel string) bool {
	number, err := strconv.Atoi(channel)
	return channel == "DEFAULT_TOKEN_CHANNEL" || err == nil && number == 0
}

func (c *converter) checkCommand(r *rule, command g4.Command) (ok bool) {
	name := command.Name.Text
	switch wanted, known := takesArgument[name]; {
	case !known:
		c.warn(r, command.Span, "the unknown command %s is left out", name)
	case wanted && command.Argument.Text == "":
		c.list.Errorf(command.Span, "the command %s needs an argument", name)
	case !wanted && command.Argument.Text != "":
		c.list.Errorf(command.Span, "the command %s takes no argument", name)
	default:
		return true
	}
	return false
}

// targetMode returns the mode with a name or a number.
func (c *converter) targetMode(name g4.Name) *mode {
	if i, err := strconv.Atoi(name.Text); err == nil && i < len(c.modes) {
		return c.modes[i]
	}
	m := c.modeNamed(name.Text)
	if m == nil {
		c.list.Errorf(name.Span, "unknown mode %s", name.Text).Fixf("declare it: mode %s;", name.Text)
	}
	return m
}
