package chart

import (
	"math"

	"github.com/orienteer/orienteer/planner/travel/internal/globe"
	"github.com/orienteer/orienteer/planner/travel/internal/mesh"
)

// offset is the water that lies at least a distance from the shore. It may lack water
// that is less than a tolerance further out.
//
// Each shore is moved sideways, loops and all, and winding numbers sort out the result. See
// Chen and McMains, "Polygon offsetting by computing winding numbers", IDETC 2005.
func offset(shore *mesh.Mesh, frame *globe.Frame, distance, tolerance float64) (*mesh.Mesh, error) {
	var outlines []mesh.Outline
	for _, ring := range shore.Shores() {
		// A chord of this length between two points of land adds a tolerance to what they exclude.
		ring = fillCoves(ring, math.Sqrt(8*distance*tolerance))
		var moved []mesh.Point
		for i, at := range ring {
			radius := distance * frame.Scale(at.X, at.Y)
			moved = bend(moved, ring[(i+len(ring)-1)%len(ring)], at, ring[(i+1)%len(ring)], radius, tolerance)
		}
		outlines = append(outlines, mesh.Outline{Points: moved, Ring: 1})
	}
	var beyond int32
	if shore.WaterBeyond() {
		beyond = 1
	}
	return mesh.New(outlines, func(windings []mesh.Winding) bool {
		if len(windings) == 0 {
			return beyond > 0
		}
		return beyond+windings[0].Turns > 0
	})
}

// fillCoves cuts across bends towards the land that are narrower than a width. They could not
// be entered, and under a wide clearance their loops would cross one another millions of times.
func fillCoves(ring []mesh.Point, width float64) []mesh.Point {
	kept := make([]mesh.Point, 0, len(ring))
	for _, p := range ring {
		for n := len(kept); n >= 2 && p != kept[n-2] && p.Distance(kept[n-2]) < width && mesh.Turn(kept[n-2], kept[n-1], p) > 0; n-- {
			kept = kept[:n-1]
		}
		kept = append(kept, p)
	}
	return kept
}

// bend appends what stands for the vertex at, once the shore has moved left by a radius.
func bend(dst []mesh.Point, before, at, after mesh.Point, radius, tolerance float64) []mesh.Point {
	in, out := leftOf(before, at), leftOf(at, after)
	if mesh.Turn(before, at, after) <= 0 {
		return round(dst, at, in, out, radius, tolerance)
	}
	// The moved edges cross. They can be cut there if both are long enough to cover the loop.
	cos := in.Dot(out)
	sin := math.Sqrt(max(0, 1-float64(cos*cos)))
	if cos > -0.999 && 2*radius*sin/min(1, 1+cos) <= min(at.Distance(before), at.Distance(after)) {
		return append(dst, mitre(at, in, out, radius))
	}
	return append(dst, at.Along(in, radius), at, at.Along(out, radius))
}

// round appends corners that lie outside the arc from one normal clockwise to another.
func round(dst []mesh.Point, centre, from, to mesh.Point, radius, tolerance float64) []mesh.Point {
	cos := from.Dot(to)
	if cos > -0.5 && radius*math.Sqrt(2/(1+cos)) <= radius+tolerance {
		return append(dst, mitre(centre, from, to, radius))
	}
	middle := leftOf(from, to)
	return round(round(dst, centre, from, middle, radius, tolerance), centre, middle, to, radius, tolerance)
}

// mitre is where the tangents to a circle at two normals meet.
func mitre(centre, a, b mesh.Point, radius float64) mesh.Point {
	return centre.Along(a.Along(b, 1), radius/(1+a.Dot(b)))
}

// leftOf is the unit normal on the left of the line from a to b.
func leftOf(a, b mesh.Point) mesh.Point {
	length := a.Distance(b)
	return mesh.Point{X: (a.Y - b.Y) / length, Y: (b.X - a.X) / length}
}
