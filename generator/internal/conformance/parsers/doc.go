// Package parsers tests parsers from the outside. It compares the interpreter with
// written-out cases and with an Earley recogniser that shares no code with the
// generator. Then it compiles generated parsers, and compares them with the interpreter.
package parsers
