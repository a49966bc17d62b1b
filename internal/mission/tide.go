package mission

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/orienteer/orienteer/internal/mission/route"
	"github.com/orienteer/orienteer/internal/mission/timetable"
	"github.com/orienteer/orienteer/internal/mission/track"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// tide is what [waters] knows of a current that changes with time. The zero value is for one that does not.
type tide struct {
	fit       track.TideFit
	explained r2.Vec // the part of the learnt current that the fit accounts for
	uncovered bool   // the forecast's hours do not have the present
}

// clock is how the mission stands for time.
func (w *waters) clock(times *timetable.Timetable) route.Clock {
	c := route.Clock{IsSet: w.timed, Now: times.Now(), ReturnIn: times.ReturnIn()}
	if w.timed && w.told.Varies() {
		told := w.told.Conditions()
		c.Lag = times.Tide(told).Time - told.Time
	}
	return c
}

// aged says whether the tide has moved on enough for the model to be made again. If so it learns from the water.
func (w *waters) aged(times *timetable.Timetable, water *track.Water, vehicle op.Point) bool {
	const longest, shortest, stepsPerPeriod = 60, 5, 720
	if !w.timed {
		return false
	}
	was, period := w.told.Conditions(), float64(longest)
	if was.Tide.Period > 0 {
		period = min(longest, max(shortest, was.Tide.Period/stepsPerPeriod))
	}
	now := times.Tide(was)
	passed := now.Time - was.Time
	if max(math.Abs(passed), math.Abs(passed-(now.Tide.Peak-was.Tide.Peak))) < period {
		return false
	}
	if w.told.Varies() && passed > 0 {
		w.tide.fit.Observe(water, changing(w.told, vehicle), passed)
	}
	return true
}

// outlasts says whether a forecast is in use that ends within some seconds.
func (w *waters) outlasts(seconds float64) bool {
	_, last, has := w.told.Forecast()
	return has && w.told.Varies() && !math.IsInf(seconds, 1) && w.told.Conditions().Time+seconds > last
}

// changing gives the part of a model's current at a point that changes, some seconds after the model's time.
func changing(model *travel.Model, at op.Point) func(later float64) r2.Vec {
	conditions, steady := model.Conditions(), travel.Current{}
	conditions.Surplus = -1
	if without, err := model.With(conditions); err == nil {
		steady = without.CurrentAt(at)
	}
	return func(later float64) r2.Vec {
		c := model.Later(later).CurrentAt(at)
		return r2.Vec{X: c.East - steady.East, Y: c.North - steady.North}
	}
}

// cover leaves out a forecast that does not have the time of some conditions.
func (t *tide) cover(area *travel.Model, c travel.Conditions) travel.Conditions {
	if area == nil || c.Surplus == -1 {
		return c
	}
	first, last, has := area.Forecast()
	if t.uncovered = has && (c.Time < first || c.Time > last); t.uncovered {
		c.Surplus = -1
	}
	return c
}

// correct is the conditions of a model that varies, with the fit's errors and a steady current that was learnt.
// An estimate never forbids a leg that the forecast allows.
func (t *tide) correct(told *travel.Model, learnt r2.Vec) travel.Conditions {
	c := told.Conditions()
	lead, surplus := t.fit.Errors()
	share, peak := 1.0, told.Strongest()
	if added := max(0, surplus)*peak + r2.Norm(learnt); peak < strongestCredible*c.Speed && added > 0 {
		share = min(1, (strongestCredible*c.Speed-peak)/added)
	}
	c.Time, c.Surplus = c.Time+lead, min(surplus, share*surplus)
	c.Current = travel.Current{East: c.Current.East + share*learnt.X, North: c.Current.North + share*learnt.Y}
	return c
}
