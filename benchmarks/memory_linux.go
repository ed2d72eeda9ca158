package main

import (
	"fmt"
	"os"
	"syscall"
)

// peakMemory returns the most that a finished process, or any child of it, held.
func peakMemory(state *os.ProcessState) string {
	return fmt.Sprintf("%.0f MB", float64(state.SysUsage().(*syscall.Rusage).Maxrss)*1024/1e6)
}
