package measure

import (
	"syscall"
	"time"
)

// clock returns the processor time that this process has used, which leaves
// out the time that other processes take from it.
func clock() time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		panic(err) // only a bad argument makes it fail
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
