// Package trees has only tests. They compile the typed views of generated parsers, and run them.
package trees
