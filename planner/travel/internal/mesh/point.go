package mesh

import "math"

// Point is a position in the plane, in metres.
type Point struct{ X, Y float64 }

const (
	// Step is the spacing of the lattice on which vertices lie. Differences of lattice
	// points within Range are exact, which makes [Turn] exact.
	Step = 1.0 / (1 << 18)
	// Range bounds both coordinates of every point.
	Range = 1 << 27
)

func (p Point) snap() Point {
	return Point{math.Round(p.X/Step) * Step, math.Round(p.Y/Step) * Step}
}

// offLattice is the middle of p's lattice cell, where no vertex can lie.
func (p Point) offLattice() Point {
	return Point{(math.Floor(p.X/Step) + 0.5) * Step, (math.Floor(p.Y/Step) + 0.5) * Step}
}

// InRange says whether a mesh covers p.
func (p Point) InRange() bool { return math.Abs(p.X) < Range && math.Abs(p.Y) < Range }

// Sub is p - q.
func (p Point) Sub(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// Along is p + t·v.
func (p Point) Along(v Point, t float64) Point {
	return Point{p.X + float64(t*v.X), p.Y + float64(t*v.Y)}
}

// Dot is the scalar product.
func (p Point) Dot(q Point) float64 { return float64(p.X*q.X) + float64(p.Y*q.Y) }

// Distance is the length of the line from p to q.
func (p Point) Distance(q Point) float64 { return math.Sqrt(p.Sub(q).Dot(p.Sub(q))) }

// Nearest is the point of the segment ab that is nearest to p, as a share of the way from a.
func (p Point) Nearest(a, b Point) float64 {
	if a == b {
		return 0
	}
	ab := b.Sub(a)
	return min(1, max(0, p.Sub(a).Dot(ab)/ab.Dot(ab)))
}

func (p Point) distanceTo(a, b Point) float64 { return p.Distance(a.Along(b.Sub(a), p.Nearest(a, b))) }

// Turn is positive if c lies to the left of the line from a to b, and zero if it lies on it.
// For points of a mesh the sign is exact: rounding keeps the order of the two products, and
// where it makes them equal, their rounding errors decide.
func Turn(a, b, c Point) float64 {
	ux, uy, vx, vy := b.X-a.X, b.Y-a.Y, c.X-a.X, c.Y-a.Y
	left, right := float64(ux*vy), float64(uy*vx)
	if left != right {
		return left - right
	}
	return math.FMA(ux, vy, -left) - math.FMA(uy, vx, -right)
}

// area is twice the signed area of a triangle, correct to the last bits even if it is thin.
func area(a, b, c Point) float64 {
	ux, uy, vx, vy := b.X-a.X, b.Y-a.Y, c.X-a.X, c.Y-a.Y
	right := float64(uy * vx)
	return math.FMA(ux, vy, -right) - math.FMA(uy, vx, -right)
}

// inCircle says whether d lies inside the circle through the anticlockwise a, b and c by more
// than rounding could explain, so that flips never go round in circles.
func inCircle(a, b, c, d Point) bool {
	a, b, c = a.Sub(d), b.Sub(d), c.Sub(d)
	var sum, size float64
	for range 3 {
		lift, left, right := a.Dot(a), float64(b.X*c.Y), float64(b.Y*c.X)
		sum += float64(lift * (left - right))
		size += float64(lift * (math.Abs(left) + math.Abs(right)))
		a, b, c = b, c, a
	}
	return sum > 1e-14*size
}
