// Package conformance tests generated lexers from the outside. It compiles them in
// every strategy, runs them, and compares them and the interpreter with written-out
// cases and with an oracle that shares no code with the generator.
package conformance
