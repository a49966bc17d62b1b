package chart

import (
	"fmt"
	"math"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/planner/travel/internal/globe"
	"github.com/orienteer/orienteer/planner/travel/internal/mesh"
)

// Source is a chart as it was given; travel.Chart describes the fields.
type Source struct {
	Frame *globe.Frame
	// Origin is the frame's longitude and latitude if the shapes are in degrees, and otherwise nil.
	Origin    *orb.Point
	Land      orb.MultiPolygon
	Regions   []orb.MultiPolygon // the water is within the union of each
	Lines     orb.MultiLineString
	Grid      *Grid
	Clearance float64
}

// land is the region of the polygons to keep out of. The others are numbered from 1.
const land = 0

// ring says what an outline belongs to.
type ring struct {
	region, polygon int
	hole            bool
}

// shapes is a source in the gnomonic plane.
type shapes struct {
	outlines          []mesh.Outline
	rings             []ring // by the number of the ring, less one; those of a polygon, and of a region, are together
	regions, polygons int
}

// isWater gives the doubtful parts of a ring that overlaps itself to the land.
func (s *shapes) isWater(windings []mesh.Winding) bool {
	encloses := func(w mesh.Winding) bool {
		r := s.rings[w.Ring-1]
		boundsLand := (r.region == land) != r.hole
		return boundsLand || w.Turns%2 != 0
	}
	within, last := 0, land
	for i, w := range windings {
		outer := s.rings[w.Ring-1]
		inside := !outer.hole && encloses(w)
		for j := i + 1; inside && j < len(windings) && s.rings[windings[j].Ring-1].polygon == outer.polygon; j++ {
			inside = !encloses(windings[j])
		}
		switch {
		case inside && outer.region == land:
			return false
		case inside && outer.region != last:
			within, last = within+1, outer.region
		}
	}
	return within == s.regions
}

// newRegion gives the number of one more.
func (s *shapes) newRegion() int {
	s.regions++
	return s.regions
}

// addPolygon takes the pieces of each of a polygon's rings, the outer one first.
func (s *shapes) addPolygon(region int, rings ...[][]mesh.Point) {
	for i, pieces := range rings {
		s.rings = append(s.rings, ring{region, s.polygons, i > 0})
		for _, piece := range pieces {
			s.outlines = append(s.outlines, mesh.Outline{Points: piece, Ring: int32(len(s.rings)), Solid: region == land && i == 0})
		}
	}
	s.polygons++
}

// project brings a source into the plane, with curved edges followed to within a tolerance.
func (src *Source) project(tolerance float64) (*shapes, error) {
	s := &shapes{regions: len(src.Regions)}
	w := newWindow(src, tolerance)
	for region, polygons := range append([]orb.MultiPolygon{src.Land}, src.Regions...) {
		for _, polygon := range polygons {
			var rings [][][]mesh.Point
			for _, ring := range polygon {
				rings = append(rings, w.ring(ring))
			}
			s.addPolygon(region, rings...)
		}
	}
	for _, line := range src.Lines {
		for _, piece := range w.line(line) {
			s.outlines = append(s.outlines, mesh.Outline{Points: piece})
		}
	}
	if w.clipped {
		s.addPolygon(s.newRegion(), [][]mesh.Point{w.fence()})
	}
	if src.Grid != nil {
		src.Grid.addTo(s, src.Frame, tolerance)
	}
	for _, outline := range s.outlines {
		for _, p := range outline.Points {
			if !(math.Abs(p.X) < maxCoordinate && math.Abs(p.Y) < maxCoordinate) {
				return nil, fmt.Errorf("it reaches more than %g km from the origin", maxCoordinate/1000)
			}
		}
	}
	return s, nil
}

// maxCoordinate leaves room in the mesh for the clearance.
const maxCoordinate = 5e7

// straighten appends points of a curve, the last being the one at b, until no chord strays from it by
// more than a tolerance. It gives the same points in both directions, so shared borders stay shared.
func straighten(dst []mesh.Point, place func(orb.Point) mesh.Point, a, b orb.Point, tolerance float64) []mesh.Point {
	const shortest, longest = 100, 200e3 // a long curve may be an S, with its middle on the chord
	p, q := dst[len(dst)-1], place(b)
	// The ends of an edge that goes right round a parallel meet.
	if length := p.Distance(q); (length > shortest || math.Abs(a[0]-b[0]) > 180) && p.InRange() && q.InRange() {
		middle := orb.Point{(a[0] + b[0]) / 2, (a[1] + b[1]) / 2}
		if m := place(middle); p.Distance(m)+m.Distance(q) > longest || m.Distance(p.Along(q.Sub(p), m.Nearest(p, q))) > tolerance {
			return straighten(straighten(dst, place, a, middle, tolerance), place, middle, b, tolerance)
		}
	}
	return append(dst, q)
}

func follow(line []orb.Point, place func(orb.Point) mesh.Point, tolerance float64) []mesh.Point {
	points := append(make([]mesh.Point, 0, len(line)), place(line[0]))
	for i := 1; i < len(line); i++ {
		points = straighten(points, place, line[i-1], line[i], tolerance)
	}
	return points
}

// fromLocal places local metres in the plane.
func fromLocal(frame *globe.Frame) func(orb.Point) mesh.Point {
	return func(p orb.Point) mesh.Point { return toPlane(frame, frame.Ground(p[0], p[1])) }
}

func toPlane(frame *globe.Frame, v globe.Vec) mesh.Point {
	x, y := frame.Project(v)
	return mesh.Point{X: x, Y: y}
}
