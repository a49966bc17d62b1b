package budget

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// Against every way home there runs, beyond the forecast, a current of at least leastAdverse times the vehicle's speed.
// That stands for a tide that is stronger than forecast, and for what no forecast has.
const leastAdverse = 0.08

// forecast prices a way home in each of the ways in which a tide's forecast may be wrong. The zero value has none.
type forecast struct {
	told, model *travel.Model // as forecast, and as corrected
	margin      float64       // seconds
	adverse     float64       // m/s
}

// worst is the most that a way may take of each.
type worst struct{ seconds, wattHours float64 }

func (a *Account) forecast() forecast {
	s := &a.sea
	if !s.told.Varies() {
		return forecast{}
	}
	return forecast{s.told, s.model, a.config.TideMargin, max(leastAdverse*s.conditions.Speed, s.maxCurrent-s.told.Strongest())}
}

// Home is a way to the end that begins some seconds after the time of the model.
func (b *Balance) Home(way travel.Way, at float64) Way {
	home := Way{Cost: way.Cost, Metres: way.Distance, Seconds: way.Time}
	if n := len(way.Points); n > 0 {
		home.Chord = r2.Sub(plane(way.Points[n-1]), plane(way.Points[0]))
		if f := &b.forecast; f.covers(at + way.Time) {
			home.forecast, home.worst = true, f.worstOf(way, home.Chord, at)
		}
	}
	return home
}

func (f *forecast) covers(until float64) bool {
	if f.told == nil {
		return false
	}
	_, last, ends := f.told.Forecast()
	return !ends || f.told.Conditions().Time+until <= last
}

// worstOf tries the tide as corrected, and as forecast but early and late, and never weaker than forecast.
func (f *forecast) worstOf(way travel.Way, chord r2.Vec, at float64) (w worst) {
	c, told := f.model.Conditions(), f.told.Conditions().Time
	if c.Unit, c.Surplus = travel.Seconds, max(0, c.Surplus); c.PropulsionPower+c.HotelLoad > 0 {
		c.Unit = travel.WattHours
	}
	if chord != (r2.Vec{}) {
		against := r2.Scale(-f.adverse, r2.Unit(chord))
		c.Current = travel.Current{East: c.Current.East + against.X, North: c.Current.North + against.Y}
	}
	for _, c.Time = range [...]float64{c.Time + at, told + at - f.margin, told + at + f.margin} {
		model, err := f.model.With(c)
		if err != nil {
			return worst{math.Inf(1), math.Inf(1)}
		}
		cost, seconds := sail(model, way.Points, way.Distance)
		w = worst{max(w.seconds, seconds), max(w.wattHours, cost)}
	}
	return w
}

// sail prices the lines through some points, in proportion to a distance where that is more than theirs, as on a graph.
func sail(model *travel.Model, points []op.Point, distance float64) (cost, seconds float64) {
	metres := 0.0
	for i := 1; i < len(points) && !math.IsInf(seconds, 1); i++ {
		line := model.Later(seconds).Straight(points[i-1], points[i])
		cost, seconds, metres = cost+line.Cost, seconds+line.Time, metres+line.Distance
	}
	if metres > 0 && metres < distance {
		return cost * distance / metres, seconds * distance / metres
	}
	return cost, seconds
}

// forecastMargin is [Balance.Margin] for a way that a forecast covers.
func (b *Balance) forecastMargin(way Way) float64 {
	o, worst := &b.outlook, way.worst.wattHours
	switch {
	case math.IsInf(way.worst.seconds, 1):
		return way.worst.seconds
	case b.unit == travel.Metres:
		worst = way.Metres
	case b.unit == travel.Seconds:
		worst = way.worst.seconds
	}
	worst *= o.slack(o.conditions.Unit) / o.slack(b.unit) * max(1, max(b.draw, b.thirst.Draw)/b.Overrun)
	return max(worst, (1+b.costMargin)*way.Cost) - way.Cost
}

// TimeHome is the seconds to allow for a way home, with what the water may do to it.
func (b *Balance) TimeHome(way Way) float64 {
	const slip, comingAbout = 1.02, 15 // a factor, and seconds
	seconds := (1 + b.costMargin) * way.Seconds
	switch {
	case way.Metres == 0 || math.IsInf(seconds, 1):
		return seconds
	case way.forecast:
		seconds = max(seconds, way.worst.seconds)
	default:
		seconds = max(seconds, way.Metres*b.outlook.worst(travel.Seconds, way))
	}
	return slip*b.Slowness*seconds + comingAbout
}
