package measure

import (
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/prattail/rules_prattail/benchmarks/internal/inputs"
)

func allocations(run func() int) float64 {
	return testing.AllocsPerRun(3, func() { runtime.KeepAlive(run()) })
}

// ReaderOnly hides every method but Read, as a file or a socket would.
func ReaderOnly(text string) io.Reader { return struct{ io.Reader }{strings.NewReader(text)} }

// Reader compares lexing from an io.Reader with lexing a string, and counts
// the allocations of a whole pass over each.
func Reader(opts Options, all []Lexer) error {
	table := Table{{"input", "string MB/s", "reader MB/s", "share", "allocations in Next, string", "allocations, reader"}}
	err := opts.eachInput(all, func(in *inputs.Input, lexers []Lexer) error {
		ours := lexers[0]
		var readErr error
		fromString := repeat(1, ours.Run, in)
		fromReader := func() (sum int) {
			sum, readErr = ours.RunReader(ReaderOnly(in.Text))
			return sum
		}
		if fromReader() != fromString() || readErr != nil {
			return errors.Join(fmt.Errorf("%s: a reader and a string give different tokens", in.Name), readErr)
		}
		times := race(opts.Rounds, fromString, fromReader)
		table.Add(in.Name, whole(megabytesPerSecond(in, times[0])), whole(megabytesPerSecond(in, times[1])),
			whole(100*times[0].Over(times[1]))+"%",
			whole(allocations(repeat(1, ours.Rerun, in))), whole(allocations(fromReader)))
		return nil
	})
	if err == nil {
		table.Print(os.Stdout, "Reading from an io.Reader, and allocations in a whole pass")
	}
	return err
}

// A loopReader yields its text again and again.
type loopReader struct {
	text string
	pos  int
}

func (r *loopReader) Read(p []byte) (int, error) {
	n := copy(p, r.text[r.pos:])
	r.pos = (r.pos + n) % len(r.text)
	return n, nil
}

// Stream lexes a long stream of SQL, and reports the process's peak memory.
func Stream(opts Options, lexers []Lexer) error {
	text := inputs.SQL(512 << 10)
	size := (opts.StreamBytes/int64(len(text)) + 1) * int64(len(text))
	start := clock()
	if _, err := lexers[0].RunReader(io.LimitReader(&loopReader{text: text}, size)); err != nil {
		return err
	}
	megabytes := float64(size) / 1e6
	speed, peak := megabytes/(clock()-start).Seconds(), peakMemory()

	// Unlike one short input, a long stream reuses its buffers' memory, and pays for collecting them.
	repeats := max(1, int(size)/len(text)/16)
	times := race(opts.Rounds, repeat(repeats, lexers[0].Run, inputs.New("sql", "sql", text)), func() int {
		sum, _ := lexers[0].RunReader(io.LimitReader(&loopReader{text: text}, int64(repeats*len(text)))) // the whole stream had no fault
		return sum
	})
	Table{
		{"MB streamed", "MB/s", "share of a string's speed", "peak memory of the process"},
		{whole(megabytes), whole(speed), whole(100*times[0].Over(times[1])) + "%", fmt.Sprintf("%.1f MB", peak/1e6)},
	}.Print(os.Stdout, "Streaming SQL")
	return nil
}

// peakMemory returns the peak resident bytes on Linux, and elsewhere all that
// Go has taken from the system.
func peakMemory() float64 {
	if status, err := os.ReadFile("/proc/self/status"); err == nil {
		if match := regexp.MustCompile(`VmHWM:\s*(\d+) kB`).FindSubmatch(status); match != nil {
			if kilobytes, err := strconv.ParseFloat(string(match[1]), 64); err == nil {
				return kilobytes * 1024
			}
		}
	}
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return float64(stats.Sys)
}
