package voyage

import "math"

// Timed costs price a leg or a stay by when it begins, in seconds from the start. An op.Problem has these methods.
type Timed interface {
	Sail(from, to int, at float64) (cost, seconds float64)
	Stay(site int, at, seconds float64) float64
}

// Service is when the service of a site may begin, and for how long it lasts. A Close of zero is never.
type Service struct{ Open, Close, Seconds float64 }

// Call is the step to a site from a node that is left at a time, without what the site is worth.
func Call(costs Timed, from, site int, at float64, service Service) (s Step) {
	s.Leg.Cost, s.Leg.Seconds = costs.Sail(from, site, at)
	arrival := at + s.Leg.Seconds
	if !(arrival < math.Inf(1)) {
		return s
	}
	s.Wait, s.Late = service.Meet(arrival)
	s.Stay.Seconds = s.Wait + service.Seconds
	s.Stay.Cost = costs.Stay(site, arrival, s.Stay.Seconds)
	return s
}

// Meet gives how long a vehicle that arrives at a time must wait, or by how much it is late.
func (s Service) Meet(arrival float64) (wait, late float64) {
	return max(0, s.Open-arrival), max(0, arrival-Latest(s.Close))
}

// Latest is the time that a closing stands for, where zero is never.
func Latest(closing float64) float64 {
	if closing == 0 {
		return math.Inf(1)
	}
	return closing
}

// Closing is the inverse of [Latest].
func Closing(latest float64) float64 {
	switch {
	case math.IsInf(latest, 1):
		return 0
	case latest == 0:
		return math.SmallestNonzeroFloat64
	}
	return latest
}

// Escape is the cost and the time that must be left on leaving a site at a time, whatever follows it on the route.
type Escape func(site int, at float64) Spend

// Cautious costs are how a mission keeps its margins for the way home in a solve.
type Cautious interface {
	// Escape is nil if nothing is held back.
	Escape() Escape
}

// EscapeOf is nil unless the costs hold something back.
func EscapeOf(costs Costs) Escape {
	if cautious, ok := costs.(Cautious); ok {
		return cautious.Escape()
	}
	return nil
}
