package main

import (
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/prattail/rules_prattail/benchmarks/internal/language"
	"github.com/prattail/rules_prattail/benchmarks/internal/measure"
	"github.com/prattail/rules_prattail/benchmarks/internal/peerspec"
	"github.com/prattail/rules_prattail/benchmarks/internal/workspace"
)

// Generators can take seconds, so they get fewer rounds than lexers do, and one
// that has used its budget sits out the rest.
const (
	maxGenerateRounds = 7
	budgetSeconds     = 5
)

// generate times the generators as whole processes, and then the Go compiler
// on our lexers.
func (b *bench) generate() error {
	subjects, err := b.generateSubjects()
	if err != nil {
		return err
	}
	table := measure.Table{{"grammar", "ours", "re2go", "ours is", "source bytes", "compile", "compiler's peak memory"}}
	var medians []float64
	for _, s := range subjects {
		row, median, err := b.generateRow(s)
		if err != nil {
			return err
		}
		table.Add(row...)
		medians = append(medians, median)
	}
	table.Print(b.out, "Generating (the whole process; every grammar has Unicode identifiers), and compiling our lexer")
	last := len(medians) - 1
	fmt.Fprintf(b.out, "\nTen times the keywords takes %s the time to generate.\n", measure.Ratio(medians[last]/medians[last-1]))
	return nil
}

// generateSubjects ends with the languages of 500 and of 5,000 keywords.
func (b *bench) generateSubjects() ([]subject, error) {
	var subjects []subject
	for _, name := range []string{"go", "sql"} {
		s, err := b.example(name)
		if err != nil {
			return nil, err
		}
		subjects = append(subjects, s)
	}
	for _, n := range []int{500, 5000} {
		lang, grammar := language.ManyKeywords(n)
		subjects = append(subjects, subject{lang, grammar})
	}
	return subjects, nil
}

func (b *bench) generateRow(s subject) (row []string, median float64, err error) {
	ours := s.ours(b.strategy)
	ours.Name = "timed" // apart from the lexers that -keep protects
	entry, err := b.AddOurs(ours)
	if err != nil {
		return nil, 0, err
	}
	commands := []wrapped{{argv: b.GenerateCommand(ours)}}
	if b.wants("re2go") {
		re2go, err := b.re2goGenerator(s)
		if err != nil {
			return nil, 0, err
		}
		commands = append(commands, re2go)
	}
	times, err := timeInTurn(min(b.opts.Rounds, maxGenerateRounds), commands)
	if err != nil {
		return nil, 0, err
	}
	re2goTime, ratio := "", ""
	if len(times) > 1 {
		re2goTime, ratio = measure.Milliseconds(times[1].Median()), measure.Ratio(times[1].Over(times[0]))
	}
	elapsed, memory, err := b.compile(entry)
	return []string{
		s.Name, measure.Milliseconds(times[0].Median()), re2goTime, ratio,
		fmt.Sprint(entry.SourceBytes), fmt.Sprintf("%.1f s", elapsed.Seconds()), memory,
	}, times[0].Median(), err
}

// A wrapped is a command, and another that it must run inside, if any.
type wrapped struct {
	wrapper, argv []string
}

func (b *bench) re2goGenerator(s subject) (wrapped, error) {
	variant := peerspec.Re2goVariants[0] // the plainest
	entry, err := b.AddRe2go(s.Language, variant)
	if err != nil {
		return wrapped{}, err
	}
	wrapper, err := b.Re2goWrapper()
	return wrapped{wrapper, b.Re2goCommand(entry, variant)}, err
}

// seconds has a shell inside the wrapper time the command, so that the
// wrapper's own start-up does not count.
func (c wrapped) seconds() (float64, error) {
	const script = `LC_ALL=C TIMEFORMAT=%3R; { time "$@" 2>&3; } 3>&2 2>&1`
	out, err := workspace.Output(workspace.Command(slices.Concat(c.wrapper, []string{"bash", "-c", script, "bash"}, c.argv)))
	if err != nil {
		return 0, err
	}
	return strconv.ParseFloat(strings.TrimSpace(out), 64)
}

func timeInTurn(rounds int, commands []wrapped) ([]measure.Times, error) {
	times := make([]measure.Times, len(commands))
	spent := make([]float64, len(commands))
	for range rounds {
		for i, command := range commands {
			if spent[i] > budgetSeconds {
				continue
			}
			seconds, err := command.seconds()
			if err != nil {
				return nil, err
			}
			spent[i] += seconds
			times[i] = append(times[i], seconds)
		}
	}
	return times, nil
}

// compile times `go build` on a generated lexer alone, with its imports cached.
func (b *bench) compile(e workspace.Entry) (elapsed time.Duration, memory string, err error) {
	code, err := os.ReadFile(b.LexerFile(e))
	if err != nil {
		return 0, "", err
	}
	// The comment is new each time, so that the build cache cannot answer.
	if err := b.Write("compiled/lexer.go", fmt.Sprintf("%s\n// %s\n", code, time.Now())); err != nil {
		return 0, "", err
	}
	imports, err := workspace.Output(b.Go("list", "-f", `{{join .Imports " "}}`, "./compiled"))
	if err != nil {
		return 0, "", err
	}
	if _, err := workspace.Output(b.Go(append([]string{"build"}, strings.Fields(imports)...)...)); err != nil {
		return 0, "", err
	}
	build := b.Go("build", "./compiled")
	start := time.Now()
	if _, err := workspace.Output(build); err != nil {
		return 0, "", err
	}
	return time.Since(start), peakMemory(build.ProcessState), nil
}
