package inputs

import "github.com/prattail/rules_prattail/examples/starlark/oracle"

// RealFiles returns files that people wrote in a language. For Go that is a sample of
// about the given size. For Starlark it is all those of rules_go and Gazelle.
func RealFiles(language string, size int) (texts []string, err error) {
	if language == "go" {
		return goSource(size)
	}
	files, err := oracle.ModuleFiles()
	for _, file := range files {
		texts = append(texts, file.Text)
	}
	return texts, err
}
