package budget

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
)

const (
	// A current is taken to keep its direction for holdSeconds. It cannot then be against every leg of a survey.
	holdSeconds = 600
	// A vehicle that holds its speed over the ground, and has made under a share slow of it for pushSeconds, is at full
	// throttle. That is taken to be twice its cruising speed through the water.
	slow, pushSeconds, pushing = 0.45, 6, 2 * 2 * 2
)

// bearings are those from which the strongest current is tried.
var bearings = func() (all [12]r2.Vec) {
	for i := range all {
		all[i].Y, all[i].X = math.Sincos(2 * math.Pi * float64(i) / float64(len(all)))
	}
	return all
}()

// envelope bounds what a vehicle that holds its speed over the ground draws in a current that nothing measures.
// Its amounts are seconds at cruising power.
type envelope struct {
	sums    [len(bearings)]float64 // in each current, since the last restart
	seconds float64
	slowFor float64
}

// drive gives by how much some driving raises the bound. The velocity is a share of the cruising speed.
func (e *envelope) drive(seconds float64, velocity r2.Vec, known bool, o *outlook) float64 {
	if e.seconds >= holdSeconds {
		e.restart()
	}
	speed := r2.Norm(velocity)
	if e.slowFor += seconds; speed >= slow || !known {
		e.slowFor = 0
	}
	switch {
	case e.heldBack():
		return seconds * pushing
	case speed < slow || !known:
		return seconds * cube(1+o.most())
	}
	before, radius := slices.Max(e.sums[:]), unmeasuredDeviations*o.doubt.Most()
	velocity = r2.Scale(min(1, speed)/speed, velocity)
	for i, bearing := range bearings {
		e.sums[i] += seconds * cube(length(r2.Sub(velocity, o.possible(r2.Add(o.current, r2.Scale(radius, bearing))))))
	}
	e.seconds += seconds
	return slices.Max(e.sums[:]) - before
}

// heldBack says whether the vehicle has been slow for so long that it must be at full throttle.
func (e *envelope) heldBack() bool { return e.slowFor >= pushSeconds }

// length is r2.Norm, without its slow guard against an overflow.
func length(v r2.Vec) float64 { return math.Sqrt(r2.Norm2(v)) }

// restart makes the bound hold for the time from now on, taken alone.
func (e *envelope) restart() { *e = envelope{slowFor: e.slowFor} }
