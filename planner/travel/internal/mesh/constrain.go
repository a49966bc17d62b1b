package mesh

import "errors"

// ErrTangled is the error for outlines that cross one another too often to be worked through.
var ErrTangled = errors.New("the outlines cross one another too often")

// segment is a stretch of outline that is still to become edges.
type segment struct{ from, to, tag int32 }

// constrain makes edges of a segment, and of those that it has to break where it crosses them.
// Each piece takes one from the allowance.
func (b *builder) constrain(s segment, allowance *int) error {
	pending := []segment{s}
	for len(pending) > 0 {
		if *allowance--; *allowance < 0 {
			return ErrTangled
		}
		s, pending = pending[len(pending)-1], pending[:len(pending)-1]
		if s.from == s.to {
			continue
		}
		reached, crossed := b.trace(s.from, s.to)
		if reached == none {
			pending = b.untangle(pending, s, crossed[len(crossed)-1])
			continue
		}
		b.addTag(b.clear(s.from, reached, crossed), s.tag)
		b.restoreDelaunay()
		if reached != s.to {
			pending = append(pending, segment{reached, s.to, s.tag})
		}
	}
	return nil
}

// trace follows the line from one vertex towards another as far as the first vertex on it,
// and lists the half-edges crossed. If one of them is an outline, it stops there and reaches none.
func (b *builder) trace(from, to int32) (reached int32, crossed []int32) {
	p, q := b.points[from], b.points[to]
	h := b.leaving[from]
	for Turn(p, q, b.to(h)) > 0 || Turn(p, q, b.from(previous(h))) <= 0 {
		h = b.twin[previous(h)]
	}
	if Turn(p, q, b.to(h)) == 0 {
		return b.origin[next(h)], nil
	}
	for h = next(h); ; {
		if crossed = append(crossed, h); b.tag[h] != 0 {
			return none, crossed
		}
		back := b.twin[h]
		switch turn := Turn(p, q, b.from(previous(back))); {
		case turn == 0:
			return b.origin[previous(back)], crossed
		case turn > 0:
			h = next(back)
		default:
			h = previous(back)
		}
	}
}

// edge is the half-edge from one vertex to another, which must exist.
// The frame's vertices are not ringed by triangles, so the search goes round the other.
func (b *builder) edge(from, to int32) int32 {
	if from < frameVertices {
		return b.twin[b.edge(to, from)]
	}
	h := b.leaving[from]
	for b.origin[next(h)] != to {
		h = b.twin[previous(h)]
	}
	return h
}

// clear flips away the edges that cross the line between two vertices, and gives the half-edge
// that then joins them. See Sloan, "A fast algorithm for generating constrained Delaunay
// triangulations", Computers & Structures 47(3), 1993.
func (b *builder) clear(from, to int32, crossed []int32) int32 {
	p, q := b.points[from], b.points[to]
	var crossing, moved [][2]int32 // by their ends, since flips renumber half-edges
	for _, h := range crossed {
		crossing = append(crossing, [2]int32{b.origin[h], b.origin[next(h)]})
	}
	for ; len(crossing) > 0; crossing = crossing[1:] {
		h := b.edge(crossing[0][0], crossing[0][1])
		if b.canFlip(h) {
			b.flip(h)
		}
		ends := [2]int32{b.origin[h], b.origin[next(h)]}
		if Turn(p, q, b.from(h))*Turn(p, q, b.to(h)) < 0 {
			crossing = append(crossing, ends)
		} else {
			moved = append(moved, ends)
		}
	}
	for _, ends := range moved {
		if max(ends[0], ends[1]) >= frameVertices {
			b.suspect = append(b.suspect, b.edge(ends[0], ends[1]))
		}
	}
	return b.edge(from, to)
}

// addTag adds a list of marks to those of a half-edge.
func (b *builder) addTag(h, tag int32) {
	if b.tag[h] == 0 {
		b.setTag(h, tag)
		return
	}
	for outline, sense := range b.outlines(tag) {
		b.marks = append(b.marks, mark{outline, sense, b.tag[h]})
		b.setTag(h, int32(len(b.marks)-1))
	}
}

// outlines yields the outline and the sense of each mark in a list.
func (b *builder) outlines(tag int32) func(func(outline, sense int32) bool) {
	return func(yield func(int32, int32) bool) {
		for sign := int32(1); tag != 0; tag = b.marks[tag].rest {
			if tag < 0 {
				tag, sign = -tag, -sign
			}
			if !yield(b.marks[tag].outline, sign*b.marks[tag].sense) {
				return
			}
		}
	}
}

// untangle breaks a segment and the outline edge h that it crosses at a common vertex, and adds
// the pieces to pending. If an end of one all but lies on the other, that is the vertex:
// rounded crossings of nearly parallel lines would otherwise breed without end.
func (b *builder) untangle(pending []segment, s segment, h int32) []segment {
	old := segment{b.origin[h], b.origin[next(h)], b.tag[h]}
	for _, end := range [...]int32{old.from, old.to} {
		if b.grazes(s, end) {
			return append(pending, segment{end, s.to, s.tag}, segment{s.from, end, s.tag})
		}
	}
	b.setTag(h, 0)
	var at int32
	switch {
	case b.grazes(old, s.from):
		at = s.from
	case b.grazes(old, s.to):
		at = s.to
	default:
		p, q, c, d := b.points[s.from], b.points[s.to], b.from(h), b.to(h)
		right, left := area(p, q, c), area(p, q, d)
		at = b.insert(c.Along(d.Sub(c), right/(right-left)).snap(), old.from)
	}
	return append(pending, segment{at, s.to, s.tag}, segment{s.from, at, s.tag},
		segment{at, old.to, old.tag}, segment{old.from, at, old.tag})
}

// grazes says whether a vertex is within rounding of a segment, and breaks it into two shorter ones.
func (b *builder) grazes(s segment, vertex int32) bool {
	p, q, v := b.points[s.from], b.points[s.to], b.points[vertex]
	return v.distanceTo(p, q) < 2*Step && max(v.Distance(p), v.Distance(q)) < p.Distance(q)
}
