// Package moment measures waits that must end both in real time and in a simulation, whose clock may be held, or run fast.
package moment

import "time"

// Moment is a reading of the monotonic clock and of the mission's.
type Moment struct {
	Wall    time.Time
	Elapsed time.Duration
}

// Since is the time from an earlier moment, on whichever clock has run farther.
func (m Moment) Since(earlier Moment) time.Duration {
	return max(m.Wall.Sub(earlier.Wall), m.Elapsed-earlier.Elapsed)
}
