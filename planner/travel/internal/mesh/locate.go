package mesh

import (
	"iter"
	"math"

	"github.com/orienteer/orienteer/planner/travel/internal/queue"
)

// Spot is a point and its place in one mesh.
type Spot struct {
	Point
	Region   int32 // spots of the same region are joined by water
	triangle int32
}

// Locate finds a point, moving it by less than a [Step]. A point out of range is on land.
func (m *Mesh) Locate(p Point) Spot {
	if !p.InRange() {
		return Spot{p, Land, none}
	}
	p = p.offLattice()
	triangle := m.walk(m.hints.near(p), p)
	return Spot{p, m.region[triangle], triangle}
}

// hints is a square grid of triangles from which to begin a walk.
type hints struct {
	corner    Point
	cell      float64
	side      int
	triangles []int32
}

func newHints(t *triangulation) hints {
	low, high := t.points[len(t.points)-1], t.points[len(t.points)-1]
	for _, p := range t.points[frameVertices:] {
		low, high = Point{min(low.X, p.X), min(low.Y, p.Y)}, Point{max(high.X, p.X), max(high.Y, p.Y)}
	}
	h := hints{corner: low, side: int(math.Sqrt(float64(len(t.points)))) / 2}
	h.cell = max(high.X-low.X, high.Y-low.Y, 1) / float64(h.side)
	var triangle int32
	for row := range h.side {
		if row > 0 {
			triangle = h.triangles[(row-1)*h.side]
		}
		for column := range h.side {
			if middle := low.Along(Point{float64(column) + 0.5, float64(row) + 0.5}, h.cell); middle.InRange() {
				triangle = t.walk(triangle, middle.offLattice())
			}
			h.triangles = append(h.triangles, triangle)
		}
	}
	return h
}

func (h *hints) near(p Point) int32 {
	index := func(offset float64) int { return int(min(max(offset/h.cell, 0), float64(h.side-1))) }
	return h.triangles[index(p.Y-h.corner.Y)*h.side+index(p.X-h.corner.X)]
}

// Landings yields, for each stretch of shore within a limit, the water just off its nearest
// point, about inset from the shore. The nearest come first.
func (m *Mesh) Landings(from Spot, limit, inset float64) iter.Seq[Spot] {
	return func(yield func(Spot) bool) {
		if from.triangle == none {
			return
		}
		var edges queue.Min
		seen := map[int32]bool{}
		enter := func(triangle int32) {
			seen[triangle] = true
			for h := 3 * triangle; h < 3*triangle+3; h++ {
				if d := from.distanceTo(m.from(h), m.to(h)); d <= limit && m.twin[h] != none {
					edges.Push(h, d)
				}
			}
		}
		for enter(from.triangle); len(edges) > 0; {
			h, _ := edges.Pop()
			if m.isShore(h) {
				if s := m.offShore(h, from.Point, inset); s.Region != Land && s.Distance(from.Point) <= limit && !yield(s) {
					return
				}
			}
			if beyond := m.twin[h] / 3; !seen[beyond] {
				enter(beyond)
			}
		}
	}
}

// offShore steps from the point of a shore edge that is nearest to p into the edge's triangle.
// Its region is Land if the triangle is too thin to hold a spot.
func (m *Mesh) offShore(h int32, p Point, inset float64) Spot {
	a, b, c := m.from(h), m.to(h), m.from(previous(h))
	shore := a.Along(b.Sub(a), p.Nearest(a, b))
	inwards := a.Along(b.Sub(a), 1.0/3).Along(c.Sub(a), 1.0/3).Sub(shore)
	for share := min(1, inset/inwards.Distance(Point{})); share <= 1; share *= 2 {
		if s := m.Locate(shore.Along(inwards, share)); s.Region == m.region[h/3] {
			return s
		}
	}
	return Spot{Region: Land}
}

// Roomy says whether all within a distance of the segment from one spot to q is water.
func (m *Mesh) Roomy(from Spot, q Point, distance float64) bool {
	if from.Region == Land {
		return false
	}
	p := from.Point
	seen := map[int32]bool{from.triangle: true}
	for stack := []int32{from.triangle}; len(stack) > 0; {
		triangle := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		for h := 3 * triangle; h < 3*triangle+3; h++ {
			a, b := m.from(h), m.to(h)
			crosses := Turn(p, q, a)*Turn(p, q, b) < 0 && Turn(a, b, p)*Turn(a, b, q) < 0
			if !crosses && min(a.distanceTo(p, q), b.distanceTo(p, q), p.distanceTo(a, b), q.distanceTo(a, b)) > distance {
				continue
			}
			if !m.open[h] {
				return false
			}
			if beyond := m.twin[h] / 3; !seen[beyond] {
				seen[beyond], stack = true, append(stack, beyond)
			}
		}
	}
	return true
}
