package budget

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/orienteer/orienteer/internal/mission/track"
	"github.com/orienteer/orienteer/planner/travel"
)

const (
	// The estimated current is allowed to be out by its standard deviation or, while nothing measures it, by unmeasuredDeviations.
	unmeasuredDeviations = 2
	// A current may build from slack to its strongest in riseSeconds, as fast as a tide with a period of two hours ever does.
	riseSeconds = 1200
	// One that has been seen may turn against a vehicle at any moment. Within turnSeconds of
	// home only a share of that is allowed for, since the reserve covers so short a way.
	turnSeconds = 300
)

// Way is a way home.
type Way struct {
	Cost, Metres, Seconds float64
	Chord                 r2.Vec // from where it begins to where it ends

	forecast bool // one covers it, and so worst is known
	worst    worst
}

// outlook is what the water may do. Its currents are shares of the vehicle's speed.
type outlook struct {
	conditions travel.Conditions
	current    r2.Vec
	doubt      track.Doubt
	// The strongest that the settings expect, that has been seen, and that is allowed for.
	expected, seen, strongest float64
	steady                    bool
	unmeasured                bool // nothing shows the current now
}

// worst is the most that each metre of a way may cost in a unit, on average.
func (o *outlook) worst(unit travel.Unit, way Way) float64 {
	east := r2.Vec{X: 1}
	if way.Metres == 0 || o.strongest == 0 {
		return o.perMetre(unit, east, r2.Vec{})
	}
	// A way that bends may meet the current at any angle.
	chord := r2.Norm(way.Chord)
	straight, seconds := min(1, chord*chord/(way.Metres*way.Metres)), way.Metres/o.conditions.Speed
	mean := (1 - straight) * o.over(unit, east, r2.Scale(-r2.Norm(o.current), east), o.doubt.Most(), seconds)
	if straight > 0 {
		along := r2.Unit(way.Chord)
		current := o.current
		if !o.steady { // the farther from home, the less a fair current is banked on
			current = r2.Sub(current, r2.Scale(max(0, r2.Dot(current, along))*min(1, seconds/turnSeconds), along))
		}
		mean += straight * o.over(unit, along, current, o.doubt.Along(along), seconds)
	}
	if o.steady {
		return mean
	}
	return max(mean, o.perMetre(unit, east, r2.Scale(-o.seen*min(1, seconds/turnSeconds), east)))
}

// shifted is the cost of each metre of a way if the current differs by just so much from the estimate, and then builds against it.
func (o *outlook) shifted(unit travel.Unit, way Way, shift r2.Vec) float64 {
	if way.Chord == (r2.Vec{}) {
		return 0
	}
	return o.over(unit, r2.Unit(way.Chord), r2.Add(o.current, shift), 0, way.Metres/o.conditions.Speed)
}

// over is the mean cost of a metre along a heading, for some seconds in which the current sets ever more against it.
func (o *outlook) over(unit travel.Unit, along, current r2.Vec, doubt, seconds float64) (mean float64) {
	const pieces = 4
	if o.unmeasured {
		doubt *= unmeasuredDeviations
	}
	rate := o.strongest / riseSeconds
	if o.steady {
		rate, doubt = 0, min(doubt, o.expected)
	}
	for piece := range pieces {
		worst := r2.Sub(current, r2.Scale(doubt+rate*seconds*(float64(piece)+0.5)/pieces, along))
		mean += o.perMetre(unit, along, o.possible(worst)) / pieces
	}
	return mean
}

// possible is a current, held to the strongest.
func (o *outlook) possible(current r2.Vec) r2.Vec {
	if strength := length(current); strength > o.strongest {
		return r2.Scale(o.strongest/strength, current)
	}
	return current
}

// most is the strongest that the current may be now, if nothing measures it.
func (o *outlook) most() float64 {
	return min(o.strongest, length(o.current)+unmeasuredDeviations*o.doubt.Most())
}

// perMetre is the cost in a unit of each metre made good along a heading, in a current that is weaker than the vehicle.
func (o *outlook) perMetre(unit travel.Unit, along, current r2.Vec) float64 {
	c := o.conditions
	if c.Unit = unit; c.OverGround {
		c.PropulsionPower *= cube(length(r2.Sub(along, current)))
		return c.MovingCost(1, 1/c.Speed)
	}
	across := r2.Cross(along, current)
	return c.MovingCost(1, 1/(c.Speed*(r2.Dot(along, current)+math.Sqrt(1-across*across))))
}

// slack is the cost of a metre in still water.
func (o *outlook) slack(unit travel.Unit) float64 { return o.perMetre(unit, r2.Vec{X: 1}, r2.Vec{}) }
