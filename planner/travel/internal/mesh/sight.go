package mesh

import "slices"

// Sees says whether the line from a spot to q stays in the water. A line that touches
// the shore may count as either. q is a vertex, or the point of a spot in any mesh.
func (m *Mesh) Sees(from Spot, q Point) bool {
	if from.Region == Land || !q.InRange() {
		return false
	}
	p := from.Point
	if p == q {
		return true
	}
	// A vertex on the line counts as left of it, unless the line would then miss the first triangle.
	onLineIsLeft := true
	left := func(v Point) bool {
		turn := Turn(p, q, v)
		return turn > 0 || turn == 0 && onLineIsLeft
	}
	h := 3 * from.triangle
	if left(m.from(h)) && left(m.from(h+1)) && left(m.from(h+2)) {
		onLineIsLeft = false
	}
	for left(m.from(h)) || !left(m.to(h)) {
		h = next(h)
	}
	for Turn(m.from(h), m.to(h), q) < 0 {
		if !m.open[h] {
			return false
		}
		if h = next(m.twin[h]); !left(m.to(h)) {
			h = next(h)
		}
	}
	return true
}

// Corners are the vertices at which the shore juts into the water. Shortest ways bend nowhere else.
type Corners struct {
	mesh   *Mesh
	list   []corner
	number []int32 // of the corner at each vertex, or none
}

type corner struct {
	before, at, after Point
	heading           Point // of the shore at the corner, between those of its two edges
	leaving           int32 // the stretch of shore from at to after
}

// Corners finds and numbers the mesh's corners.
func (m *Mesh) Corners() *Corners {
	c := &Corners{mesh: m, number: slices.Repeat([]int32{none}, len(m.points))}
	for h := range int32(len(m.origin)) {
		if !m.isShore(h) {
			continue
		}
		// Straight vertices count, since they hide what lies in line behind them.
		if leaving := m.following(h, m.isShore); Turn(m.from(h), m.to(h), m.to(leaving)) <= 0 {
			c.number[m.origin[leaving]] = int32(len(c.list))
			before, at, after := m.from(h), m.to(h), m.to(leaving)
			heading := Point{}.Along(at.Sub(before), 1/at.Distance(before)).Along(after.Sub(at), 1/at.Distance(after))
			c.list = append(c.list, corner{before, at, after, heading, leaving})
		}
	}
	return c
}

// Len is the number of corners.
func (c *Corners) Len() int { return len(c.list) }

// At is where a corner lies.
func (c *Corners) At(corner int32) Point { return c.list[corner].at }

// tangent says whether a line from p could bend round the corner.
func (c *corner) tangent(p Point) bool {
	return Turn(c.before, c.at, p)*Turn(c.at, c.after, p) <= 0
}

// Taut says whether a way between two points, each on a tangent, presses on the corner.
func (c *Corners) Taut(from Point, corner int32, to Point) bool {
	k := &c.list[corner]
	in, out := k.at.Sub(from).Dot(k.heading), to.Sub(k.at).Dot(k.heading)
	return in*out > 0 && in*Turn(from, k.at, to) <= 0
}

// Ahead says whether a point on a tangent lies in the direction in which the shore runs.
func (c *Corners) Ahead(corner int32, p Point) bool {
	return p.Sub(c.list[corner].at).Dot(c.list[corner].heading) > 0
}

// faces says whether p lies off the corner's tip, where no tangent goes.
func (c *corner) faces(p Point) bool {
	return Turn(c.before, c.at, p) > 0 && Turn(c.at, c.after, p) > 0
}

// window is the part of a half-edge that shows between the vertices right and left.
type window struct{ edge, right, left int32 }

// FromSpot appends the corners in sight of a spot round which a way from it could bend.
func (c *Corners) FromSpot(dst []int32, from Spot) []int32 {
	if from.Region == Land {
		return dst
	}
	m := c.mesh
	windows := make([]window, 0, 64)
	for h := 3 * from.triangle; h < 3*from.triangle+3; h++ {
		dst = c.note(dst, m.origin[h], from.Point, nil)
		windows = append(windows, window{h, m.origin[h], m.origin[next(h)]})
	}
	return c.look(dst, from.Point, nil, windows)
}

// FromCorner appends the corners that are joined to a corner by a line that is tangent at both.
func (c *Corners) FromCorner(dst []int32, number int32) []int32 {
	m, eye := c.mesh, &c.list[number]
	windows := make([]window, 0, 64)
	dst = c.note(dst, m.origin[next(eye.leaving)], eye.at, eye)
	for h := eye.leaving; ; h = m.twin[previous(h)] {
		dst = c.note(dst, m.origin[previous(h)], eye.at, eye)
		windows = append(windows, window{next(h), m.origin[next(h)], m.origin[previous(h)]})
		if !m.open[previous(h)] {
			return c.look(dst, eye.at, eye, windows)
		}
	}
}

// note appends the corner at a vertex that is in sight of p, if the line is tangent to it and to any eye.
func (c *Corners) note(dst []int32, vertex int32, p Point, eye *corner) []int32 {
	if n := c.number[vertex]; n != none && c.list[n].tangent(p) && (eye == nil || eye.tangent(c.list[n].at)) {
		return append(dst, n)
	}
	return dst
}

// look is triangular expansion: see Bungiu et al., "Efficient computation of visibility
// polygons", arXiv:1403.3905.
func (c *Corners) look(dst []int32, p Point, eye *corner, windows []window) []int32 {
	m := c.mesh
	for len(windows) > 0 {
		w := windows[len(windows)-1]
		windows = windows[:len(windows)-1]
		right, left := m.points[w.right], m.points[w.left]
		if eye != nil && eye.faces(right) && eye.faces(left) {
			continue
		}
		for m.open[w.edge] {
			rightEdge := next(m.twin[w.edge])
			leftEdge := next(rightEdge)
			apex := m.origin[leftEdge]
			if Turn(p, right, m.points[apex]) <= 0 {
				w.edge = leftEdge
				continue
			}
			if Turn(p, left, m.points[apex]) >= 0 {
				w.edge = rightEdge
				continue
			}
			dst = c.note(dst, apex, p, eye)
			windows = append(windows, window{rightEdge, w.right, apex}, window{leftEdge, apex, w.left})
			break
		}
	}
	return dst
}
