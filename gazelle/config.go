package gazelle

import (
	"errors"
	"flag"
	"log"
	"path"
	"slices"
	"strings"

	"github.com/bazelbuild/bazel-gazelle/config"
	"github.com/bazelbuild/bazel-gazelle/rule"
)

const (
	modeDirective      = "prattail"
	strategyDirective  = "prattail_strategy"
	checkedInDirective = "prattail_checked_in"
)

var allowedValues = map[string][]string{
	modeDirective:      {"enabled", "disabled"},
	strategyDirective:  {"auto", "direct", "table", "comb", "bitmap", "compact"},
	checkedInDirective: {"true", "false"},
}

// settings are the directives in force in a folder. An empty value is the default.
type settings struct {
	mode, strategy, checkedIn string
	golang                    goSettings
}

func settingsOf(c *config.Config) *settings {
	return c.Exts[languageName].(*settings)
}

func (l *prattailLanguage) RegisterFlags(_ *flag.FlagSet, _ string, c *config.Config) {
	// Extensions register in the order of the list, and Go's leaves its settings here.
	_, l.afterGo = c.Exts["go"]
	c.Exts[languageName] = &settings{}
}

func (l *prattailLanguage) CheckFlags(flags *flag.FlagSet, c *config.Config) error {
	if !l.afterGo {
		return errors.New("the prattail extension must run after Go's: in the languages of gazelle_binary, " +
			"list @rules_prattail//gazelle after @gazelle//language/go")
	}
	settingsOf(c).golang.readFlags(flags, c)
	return nil
}

func (*prattailLanguage) KnownDirectives() []string {
	return []string{modeDirective, strategyDirective, checkedInDirective}
}

func (*prattailLanguage) Configure(c *config.Config, rel string, f *rule.File) {
	s := *settingsOf(c)
	c.Exts[languageName] = &s

	// Grammars in testdata are fixtures. A BUILD file there would take them out of the tests' data.
	if path.Base(rel) == "testdata" {
		s.mode = "disabled"
	}
	s.golang.enterFolder(c, rel)
	if f == nil {
		return
	}
	for _, d := range f.Directives {
		switch d.Key {
		case modeDirective:
			readDirective(&s.mode, d, f)
		case strategyDirective:
			readDirective(&s.strategy, d, f)
		case checkedInDirective:
			readDirective(&s.checkedIn, d, f)
		default:
			s.golang.readDirective(d, rel)
		}
	}
}

// readDirective stores a directive's value, or reports it and keeps the inherited one.
func readDirective(setting *string, d rule.Directive, f *rule.File) {
	allowed := allowedValues[d.Key]
	if d.Value != "" && !slices.Contains(allowed, d.Value) {
		log.Printf("%s: gazelle:%s cannot be %q; the allowed values are %s",
			f.Path, d.Key, d.Value, strings.Join(allowed, ", "))
		return
	}
	*setting = d.Value
}
