package track

import "time"

// So many late poses in a row, in order among themselves, mean that the sensor's clock was set back.
const latePosesBeforeReset = 5

// Stamps keeps poses in the order of their stamps.
type Stamps struct {
	newest, lastLate time.Duration
	late             int
}

// Admit says whether a pose is in order, and how long after the one before it was stamped.
// A stamp of zero tells nothing, and is always admitted.
func (s *Stamps) Admit(stamp time.Duration) (gap time.Duration, ok bool) {
	switch {
	case stamp <= 0:
		return 0, true
	case stamp < s.newest:
		if stamp < s.lastLate {
			s.late = 0
		}
		s.lastLate = stamp
		if s.late++; s.late < latePosesBeforeReset {
			return 0, false
		}
	case s.newest > 0:
		gap = stamp - s.newest
	}
	*s = Stamps{newest: stamp}
	return gap, true
}
