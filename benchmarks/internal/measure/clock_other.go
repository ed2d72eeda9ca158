//go:build !linux

package measure

import "time"

var started = time.Now()

// clock returns elapsed time, since processor time is too coarse on some systems.
func clock() time.Duration { return time.Since(started) }
