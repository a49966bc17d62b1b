// Package charts reads the files that say where a vehicle may go and how the water moves:
// outlines, fences, nautical charts, depths, occupancy maps, graphs and current fields.
package charts

import (
	"fmt"
	"iter"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/internal/formats/mavlink"
	"github.com/orienteer/orienteer/internal/formats/text"
	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// Shapes is the content of a file of land, water or depths.
type Shapes struct {
	Name string // of the file, for messages
	// System is WGS 84 or local metres. If it is unstated, the survey must decide between them.
	System crs.System

	// Areas are land or water, as the user says. The other shapes mean the same either way.
	Areas   orb.MultiPolygon
	Lines   orb.MultiLineString
	Points  orb.MultiPoint // hazards
	KeepOut orb.MultiPolygon
	KeepIn  []orb.Polygon
	// Coverage is where a file of depths gives them.
	Coverage orb.MultiPolygon

	Fences []mavlink.Zone // of an autopilot, as a mission file holds them. They are among the shapes above too
	Depths *Depths        // nil unless the shapes were made from some

	Notes, Warnings []string

	cut *geo.Area // beyond which the file has not been read
}

// Depths is what a file of depths knows beyond its shapes.
type Depths struct {
	Least float64 // the min_depth that the shapes were made for
	// At gives the most water that there is under some points, or NaN. It is nil if only the shapes are left.
	At        func(points []op.Point, datum *travel.Datum) ([]float64, error)
	UpAssumed bool // see [depths.Grid]
}

func (s *Shapes) notef(format string, args ...any) {
	s.Notes = append(s.Notes, s.Name+": "+fmt.Sprintf(format, args...))
}

func (s *Shapes) warnf(format string, args ...any) {
	s.Warnings = append(s.Warnings, s.Name+": "+fmt.Sprintf(format, args...))
}

// lines yields the address of every ring and line.
func (s *Shapes) lines() iter.Seq[*[]orb.Point] {
	return func(yield func(*[]orb.Point) bool) {
		for _, polygon := range slices.Concat(s.Areas, s.KeepOut, s.KeepIn, s.Coverage) {
			for i := range polygon {
				if !yield((*[]orb.Point)(&polygon[i])) {
					return
				}
			}
		}
		for i := range s.Lines {
			if !yield((*[]orb.Point)(&s.Lines[i])) {
				return
			}
		}
	}
}

// Outlines yields every ring and line, and each point as a line of its own. They share the shapes' memory.
func (s *Shapes) Outlines() iter.Seq[[]orb.Point] {
	return func(yield func([]orb.Point) bool) {
		for line := range s.lines() {
			if len(*line) > 0 && !yield(*line) {
				return
			}
		}
		for i := range s.Points {
			if !yield(s.Points[i : i+1]) {
				return
			}
		}
	}
}

// Vertices counts them.
func (s *Shapes) Vertices() (count int) {
	for line := range s.Outlines() {
		count += len(line)
	}
	return count
}

func checkVertices(count int) error {
	if count > text.MaxVertices {
		return fmt.Errorf("it has more than the limit of %d vertices", text.MaxVertices)
	}
	return nil
}

// Bound holds every shape.
func (s *Shapes) Bound() orb.Bound {
	bound := orb.MultiPoint{}.Bound() // which is empty
	for line := range s.Outlines() {
		bound = orb.MultiPoint(line).Bound().Union(bound)
	}
	return bound
}

// TypicalEdge is the median length of the edges, in the file's own unit. It is zero if there are none.
func (s *Shapes) TypicalEdge() float64 {
	var lengths []float64
	for line := range s.Outlines() {
		for i := 1; i < len(line); i += 1 + len(line)/1000 {
			if line[i] != line[i-1] {
				lengths = append(lengths, planar.Distance(line[i-1], line[i]))
			}
		}
	}
	if len(lengths) == 0 {
		return 0
	}
	slices.Sort(lengths)
	return lengths[len(lengths)/2]
}

// FitsDegrees says whether no number is too large for an angle.
func (s *Shapes) FitsDegrees() bool {
	bound, angles := s.Bound(), orb.Bound{}.Pad(360+1e-6)
	return angles.Contains(bound.Min) && angles.Contains(bound.Max)
}

// LooksLikeDegrees says whether the numbers fit degrees, and most edges would be too short for a chart in metres.
func (s *Shapes) LooksLikeDegrees() bool {
	const shortEdge = 0.1
	edge := s.TypicalEdge()
	return edge > 0 && edge < shortEdge && s.FitsDegrees()
}

func (s *Shapes) clone() *Shapes {
	c := *s
	c.Areas, c.Lines, c.Points, c.KeepOut, c.Coverage = s.Areas.Clone(), s.Lines.Clone(), s.Points.Clone(), s.KeepOut.Clone(), s.Coverage.Clone()
	c.KeepIn = orb.MultiPolygon(s.KeepIn).Clone()
	return &c
}
