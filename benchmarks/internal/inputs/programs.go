package inputs

import (
	"math/rand/v2"
	"strings"
)

// ToParse returns texts of a language that add up to at least size bytes: files as people have them, and
// short ones of about 100 bytes. Each is valid by itself.
func ToParse(language string, size int) (files, short []string, err error) {
	switch language {
	case "sql":
		return sqlScripts(size), shortPhrases(sqlPhrases, "{statement}", size/10), nil
	case "script":
		return phraseFiles(scriptPhrases, "{declaration}\n", "", size), shortPhrases(scriptPhrases, "{statement}", size/10), nil
	case "calc":
		return phraseFiles(calcPhrases, "{sum} + ", "0", size), shortPhrases(calcPhrases, "{sum}", size/10), nil
	}
	for _, source := range Sources() {
		if source.Language == language && !strings.HasPrefix(source.Name, "string_") {
			texts, err := source.Files(0)
			if err != nil {
				return nil, nil, err
			}
			files = append(files, texts[0])
		}
	}
	return files, shortPhrases(jsonPhrases, "{object}", size/10), nil
}

// phraseFiles returns files of 1, 2, 4 and so on up to 128 times form, each with the given end.
func phraseFiles(phrases map[string][]string, form, end string, size int) (files []string) {
	w := phraseWriter{phrases: phrases, rng: rand.New(rand.NewPCG(1, 1))}
	for size > 0 {
		w.out.Reset()
		w.expand(strings.Repeat(form, 1<<(len(files)%8)) + end)
		files, size = append(files, w.out.String()), size-w.out.Len()
	}
	return files
}

func shortPhrases(phrases map[string][]string, form string, size int) (texts []string) {
	w := phraseWriter{phrases: phrases, rng: rand.New(rand.NewPCG(2, 1))}
	for size > 0 {
		w.out.Reset()
		w.expand(form)
		if n := w.out.Len(); 80 <= n && n <= 120 {
			texts, size = append(texts, w.out.String()), size-n
		}
	}
	return texts
}

var scriptPhrases = map[string][]string{
	"declaration": {"function {name}({names})\n  {statements}\n  return {expr}\nend\n", "{statement}", "-- {name} {name} {name}\n{declaration}"},
	"statements":  {"{statement}", "{statement}\n  {statements}", "{statement}\n  {statement}"},
	"statement": {
		"local {name} = {expr}", "local {name} = {expr}", "{target} = {expr}", "{target} = {expr}", "{call}", "{call}", "{call}",
		"if {condition} then\n    {statements}\n  end", "if {condition} then\n    {statement}\n  else\n    {statement}\n  end",
		"for {names} in {call} do\n    {statements}\n  end", "{name}, {target} = {call}",
	},
	"condition": {"{expr} == {value}", "{target} < {expr}", "not {target}", "{target} and {condition}"},
	"expr":      {"{value}", "{value}", "{target}", "{target}", "{call}", "{target} + {expr}", "({target} - {int}) * {value}", `"{name}: " .. {target}`, "<<{name} = {expr}, {value}>>"},
	"call":      {"{name}({expr})", "{target}({expr}, {expr})", "{name}.{name}()"},
	"target":    {"{name}", "{name}", "{name}.{name}", "{name}[{expr}]"},
	"value":     {"{int}", "{int}", `"{name}"`, "nil", "true"},
	"names":     {"{name}", "{name}, {names}"},
	"name":      sqlPhrases["noun"],
}

var calcPhrases = map[string][]string{
	"sum":     {"{product}", "{product} + {sum}", "{product} - {product}"},
	"product": {"{atom}", "{atom} * {atom}", "{atom} / {product}", "{atom}^2", "-{atom}"},
	"atom":    {"{int}", "{int}", "{int}", "{int}.{int}", "{int}.5", "({sum})"},
}

var jsonPhrases = map[string][]string{
	"object":  {"{open}{members}}"},
	"members": {`"{name}": {value}`, `"{name}": {value}, {members}`, `"{name}": {value}, {members}`},
	"value":   {"{int}", `"{name}"`, `"{date}"`, "true", "null", "[{int}, {int}]"},
	"name":    sqlPhrases["attribute"],
}
