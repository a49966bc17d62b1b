// Package mesh divides the plane into triangles of water and of land, and answers questions
// about what can be seen from where.
//
// It takes outlines as they come. They may cross and overlap, and their winding numbers
// say what is water.
package mesh

import "slices"

// Outline is a closed ring, or an open line that may not be crossed.
type Outline struct {
	Points []Point // all in range
	// Ring numbers a ring, from 1. Rings may share a number, and their windings then add up.
	// It is zero for a line.
	Ring int32
	// Solid says that a ring may not be crossed even where it doubles back and encloses nothing.
	Solid bool
}

// Winding is how many times a ring goes anticlockwise round a point.
type Winding struct{ Ring, Turns int32 }

// Mesh is safe for use by several goroutines at once.
type Mesh struct {
	triangulation
	open   []bool  // for each half-edge, whether it leads from water to water
	region []int32 // for each triangle, its connected body of water, or Land
	hints  hints
}

// Land is the region of all that is not water.
const Land = -1

// maxCrossings is about how often outlines may cross, beyond a few times for each vertex.
const maxCrossings = 1_000_000

// New triangulates outlines. isWater is given the windings round a place that are not zero,
// in the order of their rings.
func New(outlines []Outline, isWater func([]Winding) bool) (*Mesh, error) {
	var points []Point
	solid := map[int32]bool{0: true}
	for _, o := range outlines {
		points = append(points, o.Points...)
		solid[o.Ring] = solid[o.Ring] || o.Solid
	}
	b := newBuilder(len(points))
	vertices := b.insertAll(points)
	allowance := 20*len(points) + 5*maxCrossings
	for _, o := range outlines {
		own := vertices[:len(o.Points)]
		vertices = vertices[len(own):]
		b.marks = append(b.marks, mark{outline: o.Ring, sense: 1})
		tag := int32(len(b.marks) - 1)
		for i, vertex := range own {
			if o.Ring == 0 && i == len(own)-1 {
				break
			}
			if err := b.constrain(segment{vertex, own[(i+1)%len(own)], tag}, &allowance); err != nil {
				return nil, err
			}
		}
	}
	m := &Mesh{triangulation: b.triangulation}
	m.findRegions(b, b.classify(isWater), solid)
	m.hints = newHints(&m.triangulation)
	return m, nil
}

// classify says which triangles are water. It floods each face in turn, inwards from the frame.
func (b *builder) classify(isWater func([]Winding) bool) []bool {
	type entry struct {
		over   int32 // the half-edge that leads into the face
		before []Winding
	}
	water, seen := make([]bool, len(b.origin)/3), make([]bool, len(b.origin)/3)
	var entries []entry
	var stack []int32
	flood := func(first int32, windings []Winding) {
		wet := isWater(windings)
		seen[first] = true
		for stack = append(stack, first); len(stack) > 0; {
			triangle := stack[len(stack)-1]
			stack, water[triangle] = stack[:len(stack)-1], wet
			for h := 3 * triangle; h < 3*triangle+3; h++ {
				switch beyond := b.twin[h] / 3; {
				case b.twin[h] == none || seen[beyond]:
				case b.tag[h] != 0:
					entries = append(entries, entry{h, windings})
				default:
					seen[beyond], stack = true, append(stack, beyond)
				}
			}
		}
	}
	flood(b.leaving[0]/3, nil)
	for len(entries) > 0 {
		e := entries[len(entries)-1]
		entries = entries[:len(entries)-1]
		if beyond := b.twin[e.over] / 3; !seen[beyond] {
			flood(beyond, b.cross(e.over, e.before))
		}
	}
	return water
}

// cross gives the windings on the right of a half-edge from those on its left.
func (b *builder) cross(h int32, left []Winding) []Winding {
	right := slices.Clone(left)
	for ring, sense := range b.outlines(b.tag[h]) {
		i, found := slices.BinarySearchFunc(right, ring, func(w Winding, ring int32) int { return int(w.Ring - ring) })
		if !found {
			right = slices.Insert(right, i, Winding{Ring: ring})
		}
		right[i].Turns -= sense
	}
	return slices.DeleteFunc(right, func(w Winding) bool { return w.Turns == 0 || w.Ring == 0 })
}

func (m *Mesh) findRegions(b *builder, water []bool, solid map[int32]bool) {
	m.open = make([]bool, len(m.origin))
	for h, back := range m.twin {
		m.open[h] = back != none && water[h/3] && water[back/3]
		for ring := range b.outlines(b.tag[h]) {
			m.open[h] = m.open[h] && !solid[ring]
		}
	}
	m.region = slices.Repeat([]int32{Land}, len(water))
	var regions int32
	var stack []int32
	for first, wet := range water {
		if !wet || m.region[first] != Land {
			continue
		}
		m.region[first] = regions
		for stack = append(stack, int32(first)); len(stack) > 0; {
			triangle := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			for h := 3 * triangle; h < 3*triangle+3; h++ {
				if beyond := m.twin[h] / 3; m.open[h] && m.region[beyond] == Land {
					m.region[beyond], stack = regions, append(stack, beyond)
				}
			}
		}
		regions++
	}
}
