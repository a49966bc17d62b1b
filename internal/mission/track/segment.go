package track

import (
	"math"

	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// Flat is p without its height.
func Flat(p op.Point) op.Point { return op.Point{X: p.X, Y: p.Y} }

// Miss is how near the line from a to b comes to a place. Height counts only for a place that has one.
func Miss(place, a, b op.Point) float64 {
	if place.Z == 0 {
		a, b = Flat(a), Flat(b)
	}
	return Offset(place, a, b)
}

// Between is the point a share of the way from a to b. A share of 1 gives b exactly.
func Between(a, b op.Point, share float64) op.Point {
	if share == 1 {
		return b
	}
	return op.Point{X: a.X + float64(share*(b.X-a.X)), Y: a.Y + float64(share*(b.Y-a.Y)), Z: a.Z + float64(share*(b.Z-a.Z))}
}

// Along says how far p has come from a towards b: 0 abreast of a, 1 abreast of b. It is 1 if a is b.
func Along(p, a, b op.Point) float64 {
	x, y, z := b.X-a.X, b.Y-a.Y, b.Z-a.Z
	// The conversions forbid fused multiply-add, so that every CPU rounds alike.
	squared := float64(x*x) + float64(y*y) + float64(z*z)
	if squared == 0 {
		return 1
	}
	return (float64((p.X-a.X)*x) + float64((p.Y-a.Y)*y) + float64((p.Z-a.Z)*z)) / squared
}

// Offset is the distance from p to the nearest point between a and b.
func Offset(p, a, b op.Point) float64 {
	return p.Distance(Between(a, b, min(1, max(0, Along(p, a, b)))))
}

// Made prices a move that did happen, so it is finite even where the model forbids it.
func Made(model *travel.Model, a, b op.Point) travel.Way {
	way := model.Straight(a, b)
	if !(way.Cost < math.Inf(1) && way.Time < math.Inf(1) && way.Distance < math.Inf(1)) {
		conditions := model.Conditions()
		way.Distance = a.Distance(b)
		way.Time = way.Distance / conditions.Speed
		way.Cost = conditions.MovingCost(way.Distance, way.Time)
	}
	return way
}
