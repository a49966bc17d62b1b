package charts

import (
	"fmt"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"

	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/planner/travel"
)

func errOutside(area geo.Area) error { return fmt.Errorf("none of it lies in the area %v", area) }

// Cut is a copy of shapes in degrees, less what lies well outside an area.
func (s *Shapes) Cut(area geo.Area) (*Shapes, error) {
	// Clipping joins the pieces of a ring along the bound, which must therefore lie beyond the area.
	wider := area.Grown(max(100, area.Size()/50))
	c := s.clone()
	for line := range c.Outlines() {
		geo.Unwrap(line)
	}
	c.Areas, c.KeepOut, c.Coverage = cutPolygons(c.Areas, wider), cutPolygons(c.KeepOut, wider), cutPolygons(c.Coverage, wider)
	c.Points = slices.DeleteFunc(c.Points, func(p orb.Point) bool { return !wider.Holds(travel.LatLon{Lat: p.Lat(), Lon: p.Lon()}) })
	lines := c.Lines
	c.Lines = nil
	for _, line := range lines {
		for _, turn := range wider.Turns(line.Bound()) {
			c.Lines = append(c.Lines, clip.LineString(wider.Bound, turned(line, turn))...)
		}
	}
	// Without its areas, a file of water or depths would leave everything open.
	if c.Vertices() == 0 || len(s.Coverage) > 0 && len(c.Coverage) == 0 {
		return nil, fmt.Errorf("%s: %w", s.Name, errOutside(area))
	}
	if len(s.Areas) > 0 && len(c.Areas) == 0 {
		c.warnf("none of its polygons lies in the area, so the result must not be used as water")
	}
	return c, nil
}

func cutPolygons(polygons orb.MultiPolygon, area geo.Area) (kept orb.MultiPolygon) {
	for _, polygon := range polygons {
		for _, turn := range area.Turns(polygon.Bound()) {
			outer := cutRing(polygon[0], turn, area)
			if outer == nil {
				continue
			}
			piece := orb.Polygon{outer}
			for _, hole := range polygon[1:] {
				// A hole was unwrapped by itself, so it may be a turn away from its ring.
				for _, turn := range area.Turns(hole.Bound()) {
					if ring := cutRing(hole, turn, area); ring != nil {
						piece = append(piece, ring)
					}
				}
			}
			kept = append(kept, piece)
		}
	}
	return kept
}

// cutRing is nil if nothing is left.
func cutRing(ring orb.Ring, turn float64, area geo.Area) orb.Ring {
	if len(ring) == 0 {
		return nil
	}
	if ring = clip.Ring(area.Bound, orb.Ring(turned(append(orb.LineString(slices.Clip(ring)), ring[0]), turn))); len(ring) < 3 {
		return nil
	}
	return slices.Compact(ring)
}

func turned(line orb.LineString, turn float64) orb.LineString {
	line = line.Clone()
	for i := range line {
		line[i][0] += turn
	}
	return line
}
