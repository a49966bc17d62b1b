package gazebo

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"gonum.org/v1/gonum/spatial/r3"
)

// mesh is triangles, three corners each. They run anticlockwise as seen from outside.
type mesh []r3.Vec

func at(p orb.Point, z float64) r3.Vec { return r3.Vec{X: p[0], Y: p[1], Z: z} }

func (m *mesh) triangle(a, b, c r3.Vec) {
	if r3.Norm(r3.Cross(r3.Sub(b, a), r3.Sub(c, a))) > 0 {
		*m = append(*m, a, b, c)
	}
}

func (m *mesh) quad(a, b, c, d r3.Vec) {
	m.triangle(a, b, c)
	m.triangle(a, c, d)
}

func (m *mesh) disc(centre orb.Point, radius, z float64) {
	const sides = 12
	corner := func(i int) r3.Vec {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / sides)
		return at(orb.Point{centre[0] + radius*cos, centre[1] + radius*sin}, z)
	}
	for i := 1; i < sides-1; i++ {
		m.triangle(corner(0), corner(i), corner(i+1))
	}
}

// beside gives points by how far they lie ahead of a, towards b, and to the left. a and b differ.
func beside(a, b orb.Point, z float64) func(ahead, left float64) r3.Vec {
	length := planar.Distance(a, b)
	x, y := (b[0]-a[0])/length, (b[1]-a[1])/length
	return func(ahead, left float64) r3.Vec {
		return r3.Vec{X: a[0] + ahead*x - left*y, Y: a[1] + ahead*y + left*x, Z: z}
	}
}

// ribbon is a level line with a width. Gazebo's own lines are one pixel wide.
func (m *mesh) ribbon(line orb.LineString, width, z float64) {
	for i := 1; i < len(line); i++ {
		if length, half := planar.Distance(line[i-1], line[i]), width/2; length > 0 {
			p := beside(line[i-1], line[i], z)
			m.quad(p(-half, -half), p(length+half, -half), p(length+half, half), p(-half, half))
		}
	}
}

// fill covers what an odd number of rings enclose, with trapezoids. Rings may touch, but not cross.
func (m *mesh) fill(rings []orb.Ring, z float64) {
	type edge struct{ low, high orb.Point }
	x := func(e edge, y float64) float64 {
		return e.low[0] + (e.high[0]-e.low[0])*(y-e.low[1])/(e.high[1]-e.low[1])
	}
	starts := map[float64][]edge{}
	var levels []float64
	for _, ring := range rings {
		for i, a := range ring {
			b := ring[(i+1)%len(ring)]
			if a[1] > b[1] {
				a, b = b, a
			}
			if a[1] < b[1] {
				starts[a[1]], levels = append(starts[a[1]], edge{a, b}), append(levels, a[1], b[1])
			}
		}
	}
	slices.Sort(levels)
	levels = slices.Compact(levels)
	var active []edge
	var open [][2]edge
	since := map[[2]edge]float64{} // the level at which each open trapezoid began
	for i, y := range levels {
		active = append(slices.DeleteFunc(active, func(e edge) bool { return e.high[1] <= y }), starts[y]...)
		middle := (y + levels[min(i+1, len(levels)-1)]) / 2
		slices.SortStableFunc(active, func(a, b edge) int { return cmp.Compare(x(a, middle), x(b, middle)) })
		wasOpen, wasSince := open, since
		open, since = nil, map[[2]edge]float64{}
		for pair := range slices.Chunk(active[:len(active)&^1], 2) {
			sides := [2]edge(pair)
			open, since[sides] = append(open, sides), y
		}
		for _, sides := range wasOpen {
			low := wasSince[sides]
			if _, goesOn := since[sides]; goesOn {
				since[sides] = low
				continue
			}
			corner := func(side int, y float64) r3.Vec { return r3.Vec{X: x(sides[side], y), Y: y, Z: z} }
			m.quad(corner(0, low), corner(1, low), corner(1, y), corner(0, y))
		}
	}
}

// obj is the mesh as a Wavefront file. Gazebo's physics needs its normals.
func (m mesh) obj() (out []byte) {
	for i := 0; i < len(m); i += 3 {
		for _, v := range m[i : i+3] {
			out = fmt.Appendf(out, "v %.3f %.3f %.3f\n", v.X, v.Y, v.Z)
		}
		n := r3.Unit(r3.Cross(r3.Sub(m[i+1], m[i]), r3.Sub(m[i+2], m[i])))
		out = fmt.Appendf(out, "vn %s %s %s\nf %d//%d %d//%[5]d %[7]d//%[5]d\n", decimal(n.X), decimal(n.Y), decimal(n.Z), i+1, i/3+1, i+2, i+3)
	}
	return out
}
