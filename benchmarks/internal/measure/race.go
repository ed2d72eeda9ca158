package measure

import (
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"time"

	"github.com/prattail/rules_prattail/benchmarks/internal/inputs"
)

// Times are one contestant's seconds, round by round.
type Times []float64

// Median returns the middle time.
func (t Times) Median() float64 {
	sorted := slices.Sorted(slices.Values(t))
	return (sorted[(len(t)-1)/2] + sorted[len(t)/2]) / 2
}

// Over returns the median, over the rounds that both ran, of t divided by
// base. Slow drifts in the machine's speed cancel out within a round.
func (t Times) Over(base Times) float64 {
	ratios := make(Times, min(len(t), len(base)))
	for i := range ratios {
		ratios[i] = t[i] / base[i]
	}
	return ratios.Median()
}

func (t Times) scale(factor float64) {
	for i := range t {
		t[i] *= factor
	}
}

// A contestant that has run minRounds and used its budget sits out the rest.
const (
	minRounds = 3
	budget    = 2 * time.Second
)

// race times the contestants in turn. Each round has another order, since the
// runtime is still giving one's memory back to the system while the next one runs.
func race(rounds int, contestants ...func() int) []Times {
	times := make([]Times, len(contestants))
	spent := make([]time.Duration, len(contestants))
	random := rand.New(rand.NewPCG(1, 1))
	for round := range rounds {
		for _, i := range random.Perm(len(contestants)) {
			if round >= minRounds && spent[i] > budget {
				continue
			}
			runtime.GC() // nobody pays for another's garbage
			start := clock()
			runtime.KeepAlive(contestants[i]())
			elapsed := clock() - start
			spent[i] += elapsed
			times[i] = append(times[i], elapsed.Seconds())
		}
	}
	return times
}

// checkAndRace times the lexers on in, once they are seen to agree on it.
func checkAndRace(rounds int, lexers []Lexer, in *inputs.Input, repeats int) ([]Times, error) {
	if err := checkAgreement(lexers, in); err != nil {
		return nil, err
	}
	contestants := make([]func() int, len(lexers))
	for i, l := range lexers {
		contestants[i] = repeat(repeats, l.Run, in)
	}
	return race(rounds, contestants...), nil
}

func repeat(n int, run func(*inputs.Input) int, in *inputs.Input) func() int {
	return func() (sum int) {
		for range n {
			sum += run(in)
		}
		return sum
	}
}

func megabytesPerSecond(in *inputs.Input, t Times) float64 {
	return float64(len(in.Text)) / 1e6 / t.Median()
}

func geometricMean(values []float64) float64 {
	sum := 0.0
	for _, v := range values {
		sum += math.Log(v)
	}
	return math.Exp(sum / float64(len(values)))
}
