package mission

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/orienteer/orienteer/internal/mission/track"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// waters is the chart and the current, and the travel models that they make.
type waters struct {
	chart    *travel.Model // nil until there is one
	narrow   narrowChart
	datum    *travel.Datum
	measured *travel.Current // in place of the setting
	learnt   r2.Vec          // on top of that
	timed    bool            // the mission has a clock
	tide     tide

	told  *travel.Model // without what is learnt
	model *travel.Model // that routes are priced in
}

// under is the same waters in other conditions, and with what water has learnt. A model that would be the same stays the same.
func (w waters) under(conditions travel.Conditions, water *track.Water, vehicle op.Point) (_ waters, err error) {
	if w.measured != nil {
		conditions.Current = *w.measured
	}
	conditions.OverGround = water.OverGround()
	area := w.chart
	if w.narrow.inUse {
		area = w.narrow.model
	}
	switch conditions = w.tide.cover(area, conditions); {
	case w.told != nil && w.told.Conditions() == conditions:
	case area == nil:
		w.told, err = travel.New(travel.Area{}, conditions)
	default:
		w.told, err = area.With(conditions)
	}
	if err != nil {
		return w, err
	}
	if datum, ok := w.told.Datum(); ok {
		w.datum = &datum
	}
	if w.tide.explained = (r2.Vec{}); w.told.Varies() {
		w.tide.explained = w.tide.fit.Explained(changing(w.told, vehicle))
	}
	if w.learnt = w.credible(water); w.told.Varies() {
		conditions = w.tide.correct(w.told, w.learnt)
	} else {
		conditions.Current = travel.Current{East: conditions.Current.East + w.learnt.X, North: conditions.Current.North + w.learnt.Y}
	}
	if w.model == nil || w.model.Conditions() != conditions {
		w.model, err = w.told.With(conditions)
	}
	return w, err
}

// on is the same waters on another chart, which have yet to be put [waters.under] their conditions.
func (w waters) on(chart *travel.Model, narrow narrowChart) waters {
	w.chart, w.narrow, w.told, w.model = chart, narrow, nil, nil
	return w
}

// worthLearning is the least change of the learnt current for which routes are priced again. It is
// a share of the speed that the vehicle has to spare, on which the cost of a leg upstream depends.
func worthLearning(c travel.Conditions) float64 {
	return 0.1 * max(0.6*c.Speed, c.Speed-math.Hypot(c.Current.East, c.Current.North))
}

// strongestCredible is the share of the vehicle's speed that no estimate takes the current beyond.
const strongestCredible = 0.9

// credible is as much of a correction to the told current as is planned with. An estimate never forbids a leg.
func (w *waters) credible(water *track.Water) r2.Vec {
	told, correction := w.told.Conditions(), r2.Sub(water.Correction(), w.tide.explained)
	if r2.Norm(correction) < worthLearning(told) || told.Unit == travel.Metres && !w.timed {
		return r2.Vec{}
	}
	current := r2.Vec{X: told.Current.East, Y: told.Current.North}
	total, most := r2.Add(current, correction), max(strongestCredible*told.Speed, r2.Norm(current))
	return r2.Sub(r2.Scale(min(1, most/r2.Norm(total)), total), current)
}

// behind says whether water has learnt enough for the model to be made again.
func (w *waters) behind(water *track.Water) bool {
	told := w.told.Conditions()
	return told.OverGround != water.OverGround() || r2.Norm(r2.Sub(w.credible(water), w.learnt)) >= worthLearning(told)
}

// charted is the way on a chart, whatever the current.
func charted(model *travel.Model, from, to op.Point) travel.Way {
	const outrunsAnyCurrent = 1000 // m/s
	if still, err := model.With(travel.Conditions{Speed: outrunsAnyCurrent}); err == nil {
		model = still
	}
	return model.Way(from, to)
}

func nudged(p op.Point) op.Point { return op.Point{X: p.X + 0.001, Y: p.Y, Z: p.Z} }

// landing is where a way to the end leaves the water.
type landing struct {
	chart    *travel.Model
	end      op.Point
	departed bool
	at       op.Point
}

// of is the end itself or, if that is ashore, the nearest water that keeps the clearance.
func (l *landing) of(w *waters, end, vehicle op.Point, departed bool) op.Point {
	if w.chart == nil {
		return end
	}
	if l.chart != w.chart || l.end != end || l.departed != departed {
		*l = landing{chart: w.chart, end: end, departed: departed, at: end}
		if w.chart.Crosses(end, nudged(end)) {
			if points := charted(w.chart, nudged(vehicle), end).Points; len(points) > 2 {
				l.at = points[len(points)-2]
				l.at.Z = end.Z
			}
		}
	}
	return l.at
}
