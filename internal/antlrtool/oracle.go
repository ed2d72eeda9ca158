package antlrtool

import (
	"bytes"
	"context"
	_ "embed"
	"errors"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

//go:embed Oracle.java
var oracleSource []byte

// patience bounds a run, since ANTLR can take exponential time.
const patience = 3 * time.Minute

// An Oracle gathers questions for ANTLR's interpreter, and has one JVM answer them all.
type Oracle struct{ requests bytes.Buffer }

// Load makes the questions that follow about a grammar file. A parser grammar's lexer must be beside it.
func (o *Oracle) Load(path string) { o.ask("load", path) }

// Tokens asks for the tokens on the default channel, as NAME:START:END in code points.
// A token that has no name is called literal, and Error stands for all from the first fault.
func (o *Oracle) Tokens(input string) { o.ask("tokens", input) }

// Tree asks for the tree of the whole input, as in (sum 1 %2B (term 2)), with each token's text
// as [Leaf] gives it and without EOF. The answer is Error if the input is refused, and Unknown if ANTLR would take too long.
func (o *Oracle) Tree(rule, input string) { o.ask("tree "+rule, input) }

// Leaf returns a token's text as it stands in a tree.
func Leaf(text string) string {
	return strings.NewReplacer("%2A", "*", "~", "%7E").Replace(url.QueryEscape(text))
}

func (o *Oracle) ask(question, argument string) {
	fmt.Fprintln(&o.requests, question, url.QueryEscape(argument))
}

// Answers returns a line for each call of Tokens and Tree. Those about a grammar that ANTLR refuses start with Refused.
func (o *Oracle) Answers() ([]string, error) {
	jar, err := Jar()
	if err != nil {
		return nil, err
	}
	dir, err := os.MkdirTemp("", "oracle")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	source := filepath.Join(dir, "Oracle.java")
	if err := os.WriteFile(source, oracleSource, 0o666); err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	// These runs are too short for the JVM's optimising compiler to pay.
	java := exec.CommandContext(ctx, "java", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xss256m", "-cp", jar, source)
	var stderr bytes.Buffer
	java.Stdin, java.Stderr = &o.requests, &stderr
	out, err := java.Output()
	if err != nil {
		return nil, fmt.Errorf("java: %w\n%s", errors.Join(err, ctx.Err()), &stderr)
	}
	return strings.Split(strings.TrimSuffix(string(out), "\n"), "\n"), nil
}
