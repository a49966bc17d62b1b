package guidance

import (
	"math"
	"time"

	"github.com/orienteer/orienteer/planner/op"
)

// leastProgress is the share of its cruising speed that a vehicle must make good. Above closing, it is plainly on its way.
const leastProgress, closing = 0.05, 0.2

// progress times how long the vehicle has come no nearer to where its approach leads, or has failed to hold there.
type progress struct {
	to       Place
	corner   op.Point // the next on the way there
	gaveUp   bool
	hasMoved bool    // the vehicle had, when the timing began
	last     float64 // metres to go at the last pose
	smooth   float64 // the same, less its jitter
	madeGood float64 // the rate at which that falls, as a share of the cruising speed
	nearest  float64 // the least of smooth since there was last progress
	best     float64 // when there was last progress
	idle     time.Duration
	// drained is what that time has taken from the budget, as a time of cruising.
	drained time.Duration
	scrape  scrape
	turn    turn
	// still is for how long the vehicle has stayed near a place.
	still        time.Duration
	place        op.Point
	arrived      bool // it has been on station
	sinceArrival time.Duration
}

func newProgress() progress { return progress{last: math.NaN()} }

// restart times the progress from here.
func (p *progress) restart() {
	p.best, p.idle, p.drained, p.still, p.scrape = p.last, 0, 0, 0, scrape{}
}

// setBack says whether the vehicle is losing ground, as it does in a current that is too strong. Against an obstacle it loses none.
func (p *progress) setBack(speed float64) bool {
	const creep, toRest = 0.018, 5 * time.Second // a share of the speed, and the time in which it comes to rest
	return p.idle > toRest && p.smooth-p.nearest > creep*speed*(p.idle-toRest).Seconds()
}

// stopped says whether the vehicle has lain still for a time.
func (p *progress) stopped(limit time.Duration) bool {
	return p.turn.over && min(p.still, p.idle) >= limit
}

// comeAbout is for a vehicle that has a new point to steer at, on the same way.
func (p *progress) comeAbout() { p.turn, p.smooth, p.madeGood = turn{}, p.last, 0 }

// pushing says whether a controller has opened its throttle against something: the vehicle
// has got nowhere for a few seconds, and those have cost as much as cruising for a time.
// The budget also falls at once when it is corrected, so a vehicle that is slow but closing is not pushing, unless it scrapes.
func (p *progress) pushing(cost time.Duration) bool {
	const least, hard = 4 * time.Second, 4
	return p.scrape.costs(cost) || !p.turn.excuses() && p.madeGood <= closing && p.idle >= least && p.still >= least/2 && p.drained >= max(cost, hard*p.idle)
}

// observe takes a step, which has left toGo metres of the way.
func (p *progress) observe(c Config, s Step, toGo float64, onStation bool) {
	const smoothing, lag = 1, 2 // seconds
	moved, tolerance, step := s.From.Distance(s.To.At), s.To.Tolerance, s.Lasted
	switch change := toGo - p.last; {
	case math.IsNaN(change):
		p.best, p.smooth, p.madeGood = toGo, toGo, 0
	case math.Abs(change) > 2*moved+tolerance+c.VisitRadius:
		p.best += change // the way has changed, or the position has jumped
	}
	rate := (p.smooth - toGo) / max(smoothing, step.Seconds())
	p.last, p.smooth = toGo, p.smooth-rate*step.Seconds()
	p.madeGood += (rate/c.Speed - p.madeGood) * min(1, step.Seconds()/lag)
	if p.turn.observe(c, step, p.madeGood) {
		p.still, p.drained = 0, 0
	}
	p.scrape.observe(s, p.madeGood, p.arrived || onStation || p.turn.excuses() && p.madeGood <= closing)
	if p.still += step; s.To.At.Distance(p.place) > max(tolerance, c.VisitRadius/2) {
		p.still, p.place = 0, s.To.At
	}
	if p.nearest = min(p.nearest, p.smooth); p.idle == 0 {
		p.nearest = p.smooth
	}
	if p.arrived {
		p.sinceArrival += step
	}
	switch {
	case onStation && !p.arrived:
		p.arrived, p.idle, p.drained = true, 0, 0
	case onStation:
	case !p.arrived && toGo < p.best-max(tolerance, leastProgress*c.Speed*c.StallTimeout.Seconds()):
		p.best, p.idle, p.drained = toGo, 0, 0
	default:
		p.idle, p.drained = p.idle+step, p.drained+s.Drained
	}
}

// neverHeld says whether a stay of some length has been broken off too often.
func (p *progress) neverHeld(c Config, serviceTime float64) bool {
	return p.arrived && !c.WaitForSampler && p.sinceArrival.Seconds() > 2*serviceTime+c.StallTimeout.Seconds()
}
