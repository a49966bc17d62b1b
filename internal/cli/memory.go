package cli

import (
	"os"
	"runtime/debug"
	"runtime/metrics"
	"time"
)

// spareMemory keeps the heap small, for a computer that is shared with the autopilot, until stop is called.
// The limit rises with what is really in use, so that a large chart does not leave the collector running all the time.
func spareMemory() (stop func()) {
	const least, overhead = 64 << 20, 8 << 20
	if os.Getenv("GOMEMLIMIT") != "" {
		return func() {}
	}
	before, done, stopped := debug.SetMemoryLimit(least), make(chan struct{}), make(chan struct{})
	go func() {
		defer close(stopped)
		live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		for review := time.Tick(time.Second / 4); ; {
			select {
			case <-done:
				return
			case <-review:
				metrics.Read(live)
				debug.SetMemoryLimit(max(least, int64(live[0].Value.Uint64())*5/4+overhead))
			}
		}
	}()
	return func() {
		close(done)
		<-stopped
		debug.SetMemoryLimit(before)
	}
}
