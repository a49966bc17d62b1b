package budget

import "math"

// screen passes on a gauge's readings, less their noise. A gauge that only ever falls is passed on at once and as it is.
type screen struct {
	heard, doubted mark    // the last reading, and the last that was taken for an outlier
	wavering       float64 // the share of recent readings that were a small rise
	mean           float64
}

// A gauge is noisy if more than a share noisyRises of its readings rise. It is then read in steps of noisyStep.
const noisyRises, noisyStep = 0.15, 0.04

func (s *screen) noisy() bool { return s.wavering > noisyRises }

// pass gives the level to go by, if there is one. A reading more than near from the level before has to be borne out by the next.
func (s *screen) pass(now mark, before, near float64) (level float64, ok bool) {
	const (
		stream = 2.5  // seconds between readings, at most
		memory = 20.0 // readings
	)
	last, rose := s.heard, 0.0
	if now.Level > last.Level && now.Level < last.Level+coarsestStep {
		rose = 1
	}
	s.heard, s.wavering = now, s.wavering+(rose-s.wavering)/memory
	if s.noisy() {
		s.mean += min(coarsestStep, max(-coarsestStep, now.Level-s.mean)) / memory
		return min(1, math.Round(s.mean/noisyStep)*noisyStep), true
	}
	gap, confirms := now.Counted.Seconds-last.Counted.Seconds, s.doubted == last && math.Abs(now.Level-last.Level) <= near
	if math.Abs(now.Level-before) > near && !confirms && gap > 0 && gap <= stream {
		s.doubted = now
		return 0, false
	}
	s.mean = now.Level
	return now.Level, true
}
