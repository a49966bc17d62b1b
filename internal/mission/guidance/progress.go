package guidance

import (
	"math"
	"time"
)

// leastProgress is the share of its cruising speed that a vehicle must make good.
const leastProgress = 0.05

// progress times how long the vehicle has come no nearer to where its approach leads, or has failed to hold there.
type progress struct {
	to   Place
	last float64 // metres to go at the last pose
	best float64 // when there was last progress
	idle time.Duration

	arrived      bool // it has been on station
	sinceArrival time.Duration
}

func newProgress(to Place) progress { return progress{to: to, last: math.NaN()} }

// observe takes a step of some metres, which has left toGo metres of the way.
func (p *progress) observe(c Config, toGo, moved, tolerance float64, step time.Duration, onStation bool) {
	switch change := toGo - p.last; {
	case math.IsNaN(change):
		p.best = toGo
	case math.Abs(change) > 2*moved+tolerance+c.VisitRadius:
		p.best += change // the way has changed, or the position has jumped
	}
	p.last = toGo
	if p.arrived {
		p.sinceArrival += step
	}
	switch {
	case onStation && !p.arrived:
		p.arrived, p.idle = true, 0
	case onStation:
	case !p.arrived && toGo < p.best-max(tolerance, leastProgress*c.Speed*c.StallTimeout.Seconds()):
		p.best, p.idle = toGo, 0
	default:
		p.idle += step
	}
}

// neverHeld says whether a stay of some length has been broken off too often.
func (p *progress) neverHeld(c Config, serviceTime float64) bool {
	return p.arrived && !c.WaitForSampler && p.sinceArrival.Seconds() > 2*serviceTime+c.StallTimeout.Seconds()
}
