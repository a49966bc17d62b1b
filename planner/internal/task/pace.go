package task

import (
	"runtime"
	"time"
)

// Pace waits for done by doing work that takes about so long on a free core, and says whether it came.
// Unlike a timer it slows down when the process is paused or starved of CPU, as the awaited goroutine does.
func Pace(length time.Duration, done <-chan struct{}) bool {
	const roundTime, stepsPerRound = 20 * time.Microsecond, 20_000
	x := uint64(1)
	for range length / roundTime {
		select {
		case <-done:
			return true
		default:
		}
		for range stepsPerRound {
			x = x*x + 1
		}
	}
	runtime.KeepAlive(x)
	return false
}
