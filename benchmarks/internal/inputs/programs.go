package inputs

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// Files returns texts of a language as people have them. Where it has the choice, they add up to about size bytes.
func Files(language string, size int) ([]string, error) {
	switch language {
	case "go":
		return goSource(size)
	case "starlark":
		return starlarkFiles()
	case "python":
		return pythonFiles(size)
	case "javascript", "ecmascript":
		return javaScriptFiles(size)
	case "sql":
		return sqlScripts(size), nil
	case "script":
		return phraseFiles(scriptPhrases, "{declaration}\n", size), nil
	case "json":
		return jsonFiles()
	}
	return nil, fmt.Errorf("there are no files of %s", language)
}

// jsonFiles returns one copy of each file, less the two that are nearly all strings.
func jsonFiles() (files []string, _ error) {
	for _, source := range Sources() {
		if source.Language == "json" && !strings.HasPrefix(source.Name, "string_") {
			texts, err := source.Files(0)
			if err != nil {
				return nil, err
			}
			files = append(files, texts[0])
		}
	}
	return files, nil
}

// Short returns valid texts of about 100 bytes each, which add up to size bytes.
func Short(language string, size int) ([]string, error) {
	switch language {
	case "sql":
		return shortPhrases(sqlPhrases, "{statement}", size), nil
	case "script":
		return shortPhrases(scriptPhrases, "{statement}", size), nil
	case "json":
		return shortPhrases(jsonPhrases, "{object}", size), nil
	case "calc":
		return shortPhrases(calcPhrases, "{sum}", size), nil
	case "query":
		return shortPhrases(queryPhrases, "{query}", size), nil
	}
	return nil, fmt.Errorf("there are no short texts of %s", language)
}

// phraseFiles returns files of 1, 2, 4 and so on up to 128 times form.
func phraseFiles(phrases map[string][]string, form string, size int) (files []string) {
	w := phraseWriter{phrases: phrases, rng: rand.New(rand.NewPCG(1, 1))}
	for size > 0 {
		w.out.Reset()
		w.expand(strings.Repeat(form, 1<<(len(files)%8)))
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

var queryPhrases = map[string][]string{
	"query": {"{sum}", "{sum} > {number}", "{sum} < {number} and {sum}", "{sum} or {sum}"},
	"sum":   {"{vector}", "{vector}", "{vector} / {vector}", "{number} * ({sum})", "{vector} - {vector}", "-{vector} + {number}"},
	"vector": {
		"{series}", "rate({series}[{int}m])", "rate({series}[5m])", "sum by ({labels}) ({vector})", "avg({vector})",
		"quantile(0.{int}, {vector})",
	},
	"series":   {"{metric}", "{metric}{open}{matchers}}", "{metric}{open}{matchers}}"},
	"metric":   {"{name}_total", "{name}_{name}_seconds"},
	"matchers": {"{matcher}", "{matcher}", "{matcher}, {matchers}"},
	"matcher":  {`{name}="{name}"`, `{name}="{int}"`, `{name}!="{name}"`, `{name}=~"{name}.*"`},
	"labels":   {"{name}", "{name}, {name}"},
	"number":   {"{int}", "0.{int}"},
	"name":     sqlPhrases["noun"],
}

var jsonPhrases = map[string][]string{
	"object":  {"{open}{members}}"},
	"members": {`"{name}": {value}`, `"{name}": {value}, {members}`, `"{name}": {value}, {members}`},
	"value":   {"{int}", `"{name}"`, `"{date}"`, "true", "null", "[{int}, {int}]"},
	"name":    sqlPhrases["attribute"],
}
