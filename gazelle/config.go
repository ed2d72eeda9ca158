package gazelle

import (
	"errors"
	"flag"
	"log"
	"slices"
	"strings"

	"github.com/bazelbuild/bazel-gazelle/config"
	"github.com/bazelbuild/bazel-gazelle/pathtools"
	"github.com/bazelbuild/bazel-gazelle/rule"
)

const (
	modeDirective      = "prattail"
	strategyDirective  = "prattail_strategy"
	checkedInDirective = "prattail_checked_in"
)

var allowedValues = map[string][]string{
	modeDirective:      {"enabled", "disabled"},
	strategyDirective:  {"auto", "direct", "table", "comb", "bitmap", "compact", vector},
	checkedInDirective: {"true", "false"},
}

// settings are the directives in force in a folder. An empty value is the default.
type settings struct {
	mode, strategy, checkedIn string
	isVendor                  bool   // whether the folders below are vendored packages
	rel                       string // the folder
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

	// Under "generation_mode update_only" we are not called for the folders on the way here.
	for _, name := range strings.Split(pathtools.TrimPrefix(rel, s.rel), "/") {
		// Grammars in testdata are fixtures. A BUILD file there would take them out of the tests' data.
		// Vendored packages come with their Go, which another version of the generator may have written.
		if name == "testdata" || s.isVendor {
			s.mode = "disabled"
		}
		s.isVendor = name == "vendor"
	}
	s.rel = rel
	s.golang.enterFolder(c, rel)
	if f == nil {
		return
	}
	for _, d := range f.Directives {
		switch d.Key {
		case modeDirective:
			readDirective(c, &s.mode, d, f)
			s.isVendor = s.isVendor && d.Value != "enabled"
		case strategyDirective:
			readDirective(c, &s.strategy, d, f)
		case checkedInDirective:
			readDirective(c, &s.checkedIn, d, f)
		default:
			s.golang.readDirective(d, rel)
		}
	}
}

// readDirective stores a directive's value, or reports it and keeps the inherited one.
func readDirective(c *config.Config, setting *string, d rule.Directive, f *rule.File) {
	allowed := allowedValues[d.Key]
	if d.Value != "" && !slices.Contains(allowed, d.Value) {
		log.Printf("%s: gazelle:%s cannot be %q; the allowed values are %s",
			f.Path, d.Key, d.Value, strings.Join(allowed, ", "))
		if c.Strict {
			// Configure cannot return an error. This is how Gazelle ends on an unknown directive.
			log.Fatal("Exit as strict mode is on")
		}
		return
	}
	*setting = d.Value
}
