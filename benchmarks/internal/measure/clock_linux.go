package measure

import (
	"syscall"
	"time"
	"unsafe"
)

// clock returns the processor time that this process has used, which leaves
// out the time that other processes take from it.
func clock() time.Duration {
	const processCPUTime = 2 // CLOCK_PROCESS_CPUTIME_ID, which counts nanoseconds
	var now syscall.Timespec
	if _, _, err := syscall.RawSyscall(syscall.SYS_CLOCK_GETTIME, processCPUTime, uintptr(unsafe.Pointer(&now)), 0); err != 0 {
		panic(err) // only a bad argument makes it fail
	}
	return time.Duration(now.Nano())
}
