package syntax

import (
	"strings"

	"github.com/prattail/rules_prattail/generator/internal/diag"
	"github.com/prattail/rules_prattail/internal/ucd"
)

// Options are a grammar's option declarations.
type Options struct {
	Parser       bool
	Bytes        bool
	EndInAnyMode bool
	Library      bool
	Ordered      bool
	CustomSource bool
	FlatTree     bool
	Prefix       string
	Unicode      string // a version, or "" for the default
}

// OptionNames lists the options.
var OptionNames = []string{"parser", "flat_tree", "ordered", "custom_source", "library", "bytes", "end_in_any_mode", "prefix", "unicode"}

// Options returns the options that f sets, and reports the faulty ones to list.
func (f *File) Options(list *diag.List) Options {
	var options Options
	flags := map[string]*bool{
		"parser": &options.Parser, "flat_tree": &options.FlatTree, "ordered": &options.Ordered, "custom_source": &options.CustomSource,
		"library": &options.Library, "bytes": &options.Bytes, "end_in_any_mode": &options.EndInAnyMode,
	}
	seen := map[string]diag.Span{}
	for _, decl := range f.Decls {
		option, isOption := decl.(*Option)
		if !isOption {
			continue
		}
		name := option.Name
		first, repeated := seen[name.Text]
		switch flag := flags[name.Text]; {
		case repeated:
			list.Errorf(name.Span, "option %s is set twice", name.Text).NoteAtf(first, "it is first set here")
			continue
		case flag != nil && option.Value != nil:
			list.Errorf(option.Value.Span, "option %s takes no value", name.Text).Fixf("write option %s;", name.Text).
				Replace(name.Span.To(option.Value.Span), name.Text)
		case flag != nil:
			*flag = true
		case name.Text == "unicode":
			options.Unicode = unicodeVersion(option, list)
		case name.Text != "prefix":
			list.Errorf(name.Span, "unknown option %s", name.Text).
				Notef("the options are %s", strings.Join(OptionNames, ", ")).Suggest(name.Text, OptionNames)
		case option.Value == nil:
			list.Errorf(name.Span, "option prefix needs a value").Fixf(`write option prefix = "SQL";`)
		case !IsTokenName(option.Value.Text) || option.Value.Fold:
			list.Errorf(option.Value.Span, "a prefix must be a Go name that starts with an upper-case letter")
		default:
			options.Prefix = option.Value.Text
		}
		seen[name.Text] = name.Span
	}
	// These would change what the library's own declarations mean or give, if they held.
	for _, name := range []string{"ordered", "flat_tree", "bytes", "unicode"} {
		if span, isSet := seen[name]; isSet && options.Library {
			list.Warnf(span, "option %s has no effect in a library: options are not inherited", name).
				Fixf("move it to the grammars that import this one")
		}
	}
	return options
}

// unicodeVersion returns the value of an option unicode, or "" after a fault.
func unicodeVersion(option *Option, list *diag.List) string {
	versions := ucd.Versions()
	switch value := option.Value; {
	case value == nil:
		list.Errorf(option.Name.Span, "option unicode needs a value").Fixf("write option unicode = %q;", versions[len(versions)-1])
	case value.Text == "" || value.Fold || ucd.Named(value.Text) == nil:
		list.Errorf(value.Span, "there is no data for Unicode %s", value).Fixf("the versions are %s", strings.Join(versions, " and "))
	default:
		return value.Text
	}
	return ""
}

// OptionSpan returns the place of the named option, or else the start of f.
func (f *File) OptionSpan(name string) diag.Span {
	for _, decl := range f.Decls {
		if option, isOption := decl.(*Option); isOption && option.Name.Text == name {
			return option.Name.Span
		}
	}
	return f.Source.Span(0, 0)
}

// Imports returns the import declarations of f.
func (f *File) Imports() []*Import {
	var imports []*Import
	for _, decl := range f.Decls {
		if d, isImport := decl.(*Import); isImport {
			imports = append(imports, d)
		}
	}
	return imports
}
