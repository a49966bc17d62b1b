package mesh

import "math/bits"

// triangulation is a set of anticlockwise triangles. Triangle t has the half-edges 3t to 3t+2.
type triangulation struct {
	points []Point
	origin []int32 // the vertex at which each half-edge begins
	twin   []int32 // the same edge in the next triangle, or none on the frame
}

const none = -1

func next(h int32) int32 {
	if uint32(h)%3 == 2 {
		return h - 2
	}
	return h + 1
}

func previous(h int32) int32 { return next(next(h)) }

func (t *triangulation) from(h int32) Point { return t.points[t.origin[h]] }
func (t *triangulation) to(h int32) Point   { return t.points[t.origin[next(h)]] }

// walk finds a triangle that holds p. It tries edges in a scrambled order, because in a
// triangulation that is not Delaunay a fixed order can circle for ever.
func (t *triangulation) walk(triangle int32, p Point) int32 {
	entered := int32(none)
	for scramble := uint32(1); ; scramble = scramble*1664525 + 1013904223 {
		h, tries := 3*triangle+int32(scramble>>16%3), 0
		for ; tries < 3 && (h == entered || Turn(t.from(h), t.to(h), p) >= 0); tries++ {
			h = next(h)
		}
		if tries == 3 {
			return triangle
		}
		entered = t.twin[h]
		triangle = entered / 3
	}
}

// builder makes a constrained Delaunay triangulation by insertion and flips.
type builder struct {
	triangulation
	leaving []int32 // a half-edge that begins at each vertex
	// tag is zero for a half-edge on no outline. Otherwise it is the head of a list in marks,
	// negated if the list is for the twin's direction.
	tag     []int32
	marks   []mark
	suspect []int32 // half-edges that may need flipping
}

// mark says that an outline runs along an edge, forwards (+1) or backwards (-1).
type mark struct{ outline, sense, rest int32 }

// frameVertices come first in every triangulation.
const frameVertices = 4

func newBuilder(vertices int) *builder {
	const far = 2 * Range
	room := 6*vertices + vertices/2 + 6
	b := &builder{leaving: []int32{0, 1, 2, 5}, marks: make([]mark, 1, vertices+1), tag: make([]int32, 6, room)}
	b.points = []Point{{-far, -far}, {far, -far}, {far, far}, {-far, far}}
	b.origin = append(make([]int32, 0, room), 0, 1, 2, 0, 2, 3)
	b.twin = append(make([]int32, 0, room), none, none, 3, 2, none, none)
	return b
}

// insertAll gives the vertex of each point. It takes every 2^k-th point for falling k: each is
// then near the one before, yet the order is as good as a random one at keeping flips few.
func (b *builder) insertAll(points []Point) []int32 {
	vertices := make([]int32, len(points))
	var last int32
	for stride := 1 << bits.Len(uint(len(points))); stride > 0; stride /= 2 {
		for i := stride - 1; i < len(points); i += 2 * stride {
			last = b.insert(points[i].snap(), last)
			vertices[i] = last
		}
	}
	return vertices
}

// insert gives the vertex at p, adding it if need be. The search for it begins at the vertex near.
func (b *builder) insert(p Point, near int32) int32 {
	first := 3 * b.walk(b.leaving[near]/3, p)
	on := int32(none)
	for h := first; h < first+3; h++ {
		if b.from(h) == p {
			return b.origin[h]
		}
		if Turn(b.from(h), b.to(h), p) == 0 {
			on = h
		}
	}
	vertex := int32(len(b.points))
	b.points, b.leaving = append(b.points, p), append(b.leaving, none)
	if on == none {
		b.fan(vertex, []int32{first / 3}, []side{b.side(first), b.side(first + 1), b.side(first + 2)})
	} else {
		back, tag := b.twin[on], b.tag[on]
		rim := []side{b.side(next(on)), b.side(previous(on)), b.side(next(back)), b.side(previous(back))}
		spokes := b.fan(vertex, []int32{on / 3, back / 3}, rim)
		b.setTag(spokes[0], tag)
		b.setTag(spokes[2], -tag)
	}
	b.restoreDelaunay()
	return vertex
}

// side is a half-edge that is about to be given another number.
type side struct{ origin, twin, tag int32 }

func (b *builder) side(h int32) side { return side{b.origin[h], b.twin[h], b.tag[h]} }

func (b *builder) put(h int32, s side) {
	b.origin[h], b.twin[h], b.tag[h], b.leaving[s.origin] = s.origin, s.twin, s.tag, h
	if s.twin != none {
		b.twin[s.twin] = h
	}
}

func (b *builder) setTag(h, tag int32) { b.tag[h], b.tag[b.twin[h]] = tag, -tag }

// fan replaces triangles by a fan from a vertex to their rim, and gives the half-edges
// from the vertex to where each side of the rim begins.
func (b *builder) fan(vertex int32, triangles []int32, rim []side) (spokes [4]int32) {
	for i := range rim {
		if i < len(triangles) {
			spokes[i] = 3 * triangles[i]
			continue
		}
		spokes[i] = int32(len(b.origin))
		b.origin, b.twin, b.tag = append(b.origin, 0, 0, 0), append(b.twin, 0, 0, 0), append(b.tag, 0, 0, 0)
	}
	for i, s := range rim {
		after := (i + 1) % len(rim)
		b.put(spokes[i], side{origin: vertex, twin: spokes[(i+len(rim)-1)%len(rim)] + 2})
		b.put(spokes[i]+1, s)
		b.put(spokes[i]+2, side{origin: rim[after].origin, twin: spokes[after]})
		b.suspect = append(b.suspect, spokes[i]+1)
	}
	return spokes
}

// flip swaps the diagonal h of a convex quadrilateral for the other, which takes its number.
func (b *builder) flip(h int32) {
	back := b.twin[h]
	s1, s2, s3, s4 := b.side(next(h)), b.side(previous(h)), b.side(next(back)), b.side(previous(back))
	b.put(h, side{origin: s4.origin, twin: back})
	b.put(next(h), s2)
	b.put(previous(h), s3)
	b.put(back, side{origin: s2.origin, twin: h})
	b.put(next(back), s4)
	b.put(previous(back), s1)
}

// canFlip says whether the two triangles at h make a strictly convex quadrilateral.
func (b *builder) canFlip(h int32) bool {
	apex, opposite := b.from(previous(h)), b.from(previous(b.twin[h]))
	return Turn(apex, opposite, b.from(h)) < 0 && Turn(apex, opposite, b.to(h)) > 0
}

func (b *builder) restoreDelaunay() {
	for len(b.suspect) > 0 {
		h := b.suspect[len(b.suspect)-1]
		b.suspect = b.suspect[:len(b.suspect)-1]
		back := b.twin[h]
		if back != none && b.tag[h] == 0 &&
			inCircle(b.from(h), b.to(h), b.from(previous(h)), b.from(previous(back))) && b.canFlip(h) {
			b.flip(h)
			b.suspect = append(b.suspect, previous(h), next(back), next(h), previous(back))
		}
	}
}
