package budget

import "gonum.org/v1/gonum/spatial/r2"

// suspicion notices that the instruments have begun to show far less than was expected. It keeps a second count,
// in the water as it was known before then. Its amounts are watt-hours. The JSON names are a stored format.
type suspicion struct {
	// When the instruments last showed what was expected:
	Before     estimate   `json:"before"`
	Correction [2]float64 `json:"correction"` // of the current
	Draw       float64    `json:"draw"`

	Count  float64 `json:"count"` // since then
	Raised bool    `json:"raised,omitempty"`
}

// newSuspicion starts from the water as it is known now.
func newSuspicion(s *sea, e estimate) suspicion {
	correction := s.water.Correction()
	return suspicion{Before: e, Correction: [2]float64{correction.X, correction.Y}, Draw: s.water.Draw(0)}
}

func (s *suspicion) elapse(c *count, seconds float64, activity Activity) {
	throttle := 0.0
	switch {
	case activity != Driving:
	case c.stale:
		throttle = 1
	case s.Raised && c.envelope.heldBack():
		throttle = pushing
	default:
		current := r2.Add(vector(c.sea.told.CurrentAt(c.fix.At)), r2.Vec{X: s.Correction[0], Y: s.Correction[1]})
		throttle = cube(min(2, length(r2.Sub(c.velocity, current))/c.sea.conditions.Speed))
	}
	s.Count += c.sea.drawn(seconds, throttle)
}

// behind is by how much the instruments fall short of the least that they should have shown.
func (s *suspicion) behind(e estimate) float64 {
	const least = 0.6 // a tide that turns seldom takes more from what was expected
	return least*s.Draw*s.Count - (e.Used - s.Before.Used)
}

// hidden is by how much more than an estimate and its doubt the second count says has gone.
func (s *suspicion) hidden(e estimate) float64 {
	if !s.Raised {
		return 0
	}
	return s.Before.Used + s.Before.Doubt + s.Draw*s.Count - e.Used - e.Doubt
}
