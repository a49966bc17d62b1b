package obstacle

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
)

// Encloses says whether obstacles that touch make a ring round a point, which none of them covers.
//
// It walks from shape to shape, adding up the angle that it sweeps as seen from the point. Only
// in a ring round the point do two ways to one shape differ, and then by a whole turn.
func (f Field) Encloses(p r2.Vec) bool {
	swept := map[int]float64{}
	var walk func(i int, angle float64) bool
	walk = func(i int, angle float64) bool {
		if before, seen := swept[i]; seen {
			return math.Abs(angle-before) > math.Pi
		}
		swept[i] = angle
		for j, other := range f {
			here, there, touch := f[i].contact(other)
			if touch && j != i && walk(j, angle+sweep(p, f[i].From, here)+sweep(p, here, there)+sweep(p, there, other.From)) {
				return true
			}
		}
		return false
	}
	for i := range f {
		if _, seen := swept[i]; !seen && walk(i, 0) {
			return true
		}
	}
	return false
}

func sweep(eye, from, to r2.Vec) float64 {
	a, b := r2.Sub(from, eye), r2.Sub(to, eye)
	return math.Atan2(r2.Cross(a, b), r2.Dot(a, b))
}

// contact is a point on each shape's segment at which the two touch, if they do.
func (s Shape) contact(other Shape) (here, there r2.Vec, touch bool) {
	tries := []r2.Vec{s.From, s.To, s.nearest(other.From), s.nearest(other.To)}
	along, across := r2.Sub(s.To, s.From), r2.Sub(other.To, other.From)
	if share := r2.Cross(r2.Sub(other.From, s.From), across) / r2.Cross(along, across); share > 0 && share < 1 {
		tries = append(tries, r2.Add(s.From, r2.Scale(share, along)))
	}
	for _, here := range tries {
		if other.Distance(here) <= s.Radius {
			return here, other.nearest(here), true
		}
	}
	return here, there, false
}
