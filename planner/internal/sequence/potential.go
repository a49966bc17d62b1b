package sequence

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/orienteer/orienteer/planner/op"
)

// potential is the effort that a tide adds to the way from a place to the end, or takes from it.
//
// In an even current, a leg's effort is that of its length plus a slope times its vector. A step downstream is cheap, but
// must be undone, and pays only if the slope has changed by then. A beam that goes by the effort so far drifts to the
// edge of the survey and stays there. With the potential, it counts just that change. The zero value is flat.
type potential struct {
	slopes  []r2.Vec // at even steps of time
	perStep float64  // the inverse of that step
}

// newPotential takes a route that lasts as long as a good one.
func newPotential(r *route, w weights) (p potential) {
	seconds := r.arrival(r.last())
	if r.points == nil || r.timescale == 0 || !(seconds > 0 && seconds < math.Inf(1)) {
		return p
	}
	p.slopes = make([]r2.Vec, r.knotsFor(seconds))
	p.perStep = float64(len(p.slopes)-1) / seconds
	for knot := range p.slopes {
		if knot < len(p.slopes)-1 || r.Problem.End.Kind != op.EndAnywhere { // The last steps to an open end are never undone.
			p.slopes[knot] = r.slope(w, float64(knot)/p.perStep)
		}
	}
	return p
}

// slope is fitted by least squares to some short legs, priced both ways at a time.
func (t *prices) slope(w weights, at float64) r2.Vec {
	xx, xy, yy := 1.0, 0.0, 1.0 // as if two more legs had no skew, so that legs along one line have a fit too
	var moment r2.Vec
	for u, v := range t.sampleLegs() {
		thereCost, thereSeconds := t.exact(u, v, at)
		backCost, backSeconds := t.exact(v, u, at)
		a, b := t.points[u], t.points[v]
		length := a.Distance(b)
		x, y, skew := (b.X-a.X)/length, (b.Y-a.Y)/length, w.of(thereSeconds-backSeconds, thereCost-backCost)/(2*length)
		if math.Abs(skew) < math.Inf(1) {
			xx, xy, yy = xx+float64(x*x), xy+float64(x*y), yy+float64(y*y)
			moment = r2.Vec{X: moment.X + float64(x*skew), Y: moment.Y + float64(y*skew)}
		}
	}
	determinant := float64(xx*yy) - float64(xy*xy)
	return r2.Vec{X: (float64(yy*moment.X) - float64(xy*moment.Y)) / determinant, Y: (float64(xx*moment.Y) - float64(xy*moment.X)) / determinant}
}

// at is the potential of a place at a time, on the way to another. It needs slopes.
func (p *potential) at(place, end op.Point, seconds float64) float64 {
	knots := min(seconds*p.perStep, float64(len(p.slopes)-1))
	knot := min(int(knots), len(p.slopes)-2)
	along := func(slope r2.Vec) float64 { return float64(slope.X*(end.X-place.X)) + float64(slope.Y*(end.Y-place.Y)) }
	before, after := along(p.slopes[knot]), along(p.slopes[knot+1])
	return before + float64((knots-float64(knot))*(after-before))
}
