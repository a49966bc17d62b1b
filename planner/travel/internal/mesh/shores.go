package mesh

import "slices"

// isShore says whether a half-edge has water on its left, and land or a line on its right.
func (m *Mesh) isShore(h int32) bool {
	return !m.open[h] && m.region[h/3] != Land && m.twin[h] != none
}

// isCoast says whether a half-edge has water on its left and land on its right.
func (m *Mesh) isCoast(h int32) bool { return m.isShore(h) && m.region[m.twin[h]/3] == Land }

// following is the half-edge of the same kind that comes after h.
func (m *Mesh) following(h int32, kind func(int32) bool) int32 {
	for h = next(h); !kind(h); {
		h = next(m.twin[h])
	}
	return h
}

// Shores are rings with water on their left. They go along both sides of a line.
func (m *Mesh) Shores() [][]Point { return m.rings(m.isShore) }

// Coasts are rings with water on their left and land on their right.
func (m *Mesh) Coasts() [][]Point { return m.rings(m.isCoast) }

func (m *Mesh) rings(kind func(int32) bool) (rings [][]Point) {
	seen := make([]bool, len(m.origin))
	for h := range int32(len(m.origin)) {
		var ring []Point
		for !seen[h] && kind(h) {
			before, at := m.from(h), m.to(h)
			seen[h], h = true, m.following(h, kind)
			if straight := Turn(before, at, m.to(h)) == 0 && at.Sub(before).Dot(m.to(h).Sub(at)) > 0; !straight {
				ring = append(ring, at)
			}
		}
		if ring != nil {
			rings = append(rings, ring)
		}
	}
	return rings
}

// Lines are the stretches of line that have water on both sides.
func (m *Mesh) Lines() (lines [][]Point) {
	seen := make([]bool, len(m.origin))
	for h := range int32(len(m.origin)) {
		var line []Point
		for ; !seen[h] && m.isShore(h) && !m.isCoast(h); h = m.following(h, m.isShore) {
			if line == nil {
				line = []Point{m.from(h)}
			}
			line, seen[h], seen[m.twin[h]] = append(line, m.to(h)), true, true
		}
		if line != nil {
			lines = append(lines, line)
		}
	}
	return lines
}

// WaterBeyond says whether all that lies outside the outlines is water.
func (m *Mesh) WaterBeyond() bool { return m.region[slices.Index(m.origin, 0)/3] != Land }
