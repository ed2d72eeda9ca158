// Package antlr has no code. Its test imports random ANTLR grammars, thick with operators, ambiguity
// and far look-ahead, and compares our trees and verdicts with ANTLR's own.
package antlr
