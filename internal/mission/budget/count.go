package budget

import (
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/orienteer/orienteer/internal/mission/track"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// windowSeconds is long enough for the distance covered to stand clear of the jitter.
const windowSeconds = 10

// Activity is what the vehicle has been told to do.
type Activity int

// The activities.
const (
	Idle    Activity = iota
	Holding          // station, at a site or while paused
	Driving          // along the route
	Leaving          // along the route, though it has never moved, and may still be on the slip
)

// count is what the vehicle has spent by the mission's own reckoning, from its track and the time.
type count struct {
	sea     *sea
	fix     track.Fix
	entered Counts // all but the propulsion of the window
	window  window

	envelope envelope
	velocity r2.Vec  // over the ground, smoothed
	course   r2.Vec  // smoothed again, so that it lags behind velocity in a turn
	unheard  float64 // seconds of driving since the last pose
	stale    bool
}

// window is the last few seconds of the track.
type window struct {
	from     op.Point
	opening  Tally
	pace     float64 // seconds that the model allows for each metre of it
	moving   float64 // seconds in which the position changed
	driven   float64 // seconds for which the vehicle was told to drive
	progress float64 // by how much the planned cost to go has fallen
	unseen   bool    // some of it passed between two poses far apart in time
	held     bool    // some of it was not driven, or not seen

	// For a vehicle that holds its speed over the ground, the sum of its throttle over so many seconds.
	throttle throttle
	seconds  float64
}

// total includes the window.
func (c *count) total() Counts {
	t := c.withWindow()
	if c.stale {
		t.WattHours += c.sea.wattHours(c.unheard)
	}
	t.Most = max(t.Most, t.WattHours)
	return t
}

func (c *count) withWindow() Counts {
	t, w := c.entered, &c.window
	t.Metres = c.fix.Metres
	driving, mean := c.driving(), fullThrottle
	if w.seconds > 0 {
		mean = throttle{}.plus(w.throttle, 1/w.seconds)
	}
	energy, least := c.sea.wattHours(driving), driving
	if w.unseen { // an instrument will have measured that as it happened, and is not behind by it now
		least = 0
	}
	t.WattHours = max(0, t.WattHours+energy*mean.expected)
	t.Least = max(0, t.Least+c.sea.wattHours(least)*mean.least)
	t.Most += c.sea.wattHours(max(0, driving-w.driven)) * c.sea.mostThrottle()
	t.Slope = r2.Add(t.Slope, r2.Scale(energy, mean.slope))
	return t
}

func (c *count) elapse(seconds float64, activity Activity) {
	hotel := c.sea.hotel(seconds)
	t := &c.entered
	t.Seconds, t.WattHours, t.Least, t.Most = t.Seconds+seconds, t.WattHours+hotel, t.Least+hotel, t.Most+hotel
	switch activity {
	case Driving:
		c.unheard, c.window.driven = c.unheard+seconds, c.window.driven+seconds
		if c.sea.conditions.OverGround {
			outlook := c.sea.outlook(c.fix.At)
			seconds = c.envelope.drive(seconds, r2.Scale(1/c.sea.conditions.Speed, c.velocity), !c.stale, &outlook)
		}
		t.Most += c.sea.wattHours(seconds)
	case Leaving:
		c.unheard += seconds
	case Holding:
		expected, most := c.sea.holdingThrottle(c.fix.At)
		t.WattHours, t.Most = t.WattHours+expected*c.sea.wattHours(seconds), t.Most+most*c.sea.wattHours(seconds)
	case Idle:
	}
}

func (c *count) travel(step Step) {
	const smoothing, longestSeen = 3, 5 // seconds
	const steady = 0.15                 // of the speed
	w := &c.window
	if step.Seconds > 0 {
		ground := r2.Scale(1/step.Seconds, r2.Sub(plane(step.To.At), plane(c.fix.At)))
		if speed, fastest := r2.Norm(ground), 2*c.sea.conditions.Speed+step.To.Tolerance/step.Seconds; speed > fastest {
			ground = r2.Scale(fastest/speed, ground)
		}
		weight := min(1, step.Seconds/max(smoothing, step.To.Tolerance/c.sea.conditions.Speed))
		c.velocity = r2.Add(c.velocity, r2.Scale(weight, r2.Sub(ground, c.velocity)))
		c.course = r2.Add(c.course, r2.Scale(weight/2, r2.Sub(c.velocity, c.course)))
	}
	if step.To.At != c.fix.At && !step.Serving {
		if w.moving += step.Seconds; c.sea.conditions.OverGround && step.Seconds <= longestSeen {
			w.throttle, w.seconds = w.throttle.plus(c.sea.throttle(step.To.At, c.velocity), step.Seconds), w.seconds+step.Seconds
			if speed := c.sea.conditions.Speed; r2.Norm(r2.Sub(c.velocity, c.course)) < steady*speed && r2.Norm(c.velocity) > slow*speed {
				c.entered.Steady += step.Seconds
			}
		}
	}
	w.unseen = w.unseen || step.Seconds > 2*windowSeconds
	c.fix, w.progress, w.held = step.To, w.progress+step.Progress, w.held || c.stale
	if way := track.Made(c.sea.model, w.from, c.fix.At); way.Distance > c.fix.Tolerance {
		w.pace = way.Time / way.Distance
	} else {
		w.pace = 1 / c.sea.conditions.Speed
	}
}

// metres is the length of the window.
func (c *count) metres() float64 { return c.fix.Metres - c.window.opening.Metres }

// driving is how long the motor ran in the window. That is the time spent moving, since an unknown
// current may change the speed, unless the distance covered belies it.
func (c *count) driving() float64 {
	metres, pace := c.metres(), c.window.pace
	moving, expected := c.window.moving, metres*pace
	if moving < 0.6*expected {
		return expected
	}
	return min(moving, max(expected, slowest*pace*(metres-c.fix.Tolerance)))
}

func (c *count) windowIsFull() bool {
	const longest, clearOfJitter = 4 * windowSeconds, 2.5
	seconds := max(c.window.moving, c.metres()/c.sea.conditions.Speed)
	return seconds >= longest || seconds >= windowSeconds && c.metres() >= clearOfJitter*c.fix.Tolerance
}

// enter charges for the window, which must then be opened afresh.
func (c *count) enter() { c.entered = c.withWindow() }

// laboured takes the speed of a steady window that has been entered. Whatever a controller holds, if
// it falls short of its speed over the ground it is drawing at least the cruising power.
func (c *count) laboured(speed, seconds float64) {
	const short = 0.85
	if w := &c.window; w.seconds > 0 && speed < short*c.sea.conditions.Speed {
		c.entered.Least += c.sea.wattHours(seconds) * max(0, 1-w.throttle.least/w.seconds)
	}
}

func (c *count) open() {
	c.entered.Metres = c.fix.Metres
	c.window = window{from: c.fix.At, opening: c.entered.Tally}
}

func plane(p op.Point) r2.Vec { return r2.Vec{X: p.X, Y: p.Y} }

func vector(c travel.Current) r2.Vec { return r2.Vec{X: c.East, Y: c.North} }
