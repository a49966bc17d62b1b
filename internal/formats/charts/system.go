package charts

import (
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// longestEdge is in metres. An edge this long that is straight on a map is straight in degrees too, to about a centimetre.
const longestEdge = 500

// settle brings the shapes into WGS 84 if their system is known, by the file or else by the given one.
func (s *Shapes) settle(given crs.System) error {
	if s.System.Kind == crs.Unstated {
		// One setting serves all the files, and a chart that is plainly in degrees is not the one that it was meant for.
		if inDegrees := given.Kind == crs.Projected && s.FitsDegrees() || given.Kind == crs.Local && s.LooksLikeDegrees(); !inDegrees {
			s.System = given
		}
	}
	from := s.System
	if from.Kind == crs.Unstated || from.Kind == crs.Local || from == crs.WGS84 {
		return nil
	}
	if from.Kind == crs.Projected {
		if err := s.densify(longestEdge / from.Unit); err != nil {
			return err
		}
	}
	written := slices.Concat(slices.Collect(s.Outlines())...)
	converted := slices.Clone(written)
	if err := from.ToWGS84(converted); err != nil {
		return err
	}
	if i := slices.IndexFunc(converted, crs.IsNowhere); i >= 0 {
		return fmt.Errorf("%.10g,%.10g is not a position in %s", written[i].X(), written[i].Y(), from.Name)
	}
	for line := range s.Outlines() {
		converted = converted[copy(line, converted):]
	}
	s.System = crs.WGS84
	s.notef("converted from %s", from.Name)
	if caveat := from.Caveat(); caveat != "" {
		s.warnf("%s", caveat)
	}
	return nil
}

// densify splits edges that are longer than a step. It splits one alike in both directions, so shared borders stay shared.
func (s *Shapes) densify(step float64) error {
	pieces := func(a, b orb.Point) float64 { return max(1, math.Ceil(planar.Distance(a, b)/step)) }
	total := 0.0
	for line := range s.lines() {
		for i := 1; i < len(*line); i++ {
			total += pieces((*line)[i-1], (*line)[i])
		}
	}
	if err := checkVertices(int(min(total, math.MaxInt32))); err != nil {
		return fmt.Errorf("once its long edges are made to follow the curve of the Earth, %w", err)
	}
	for line := range s.lines() {
		dense := slices.Clone((*line)[:min(1, len(*line))])
		for i := 1; i < len(*line); i++ {
			a, b := (*line)[i-1], (*line)[i]
			for n, k := pieces(a, b), 1.0; k < n; k++ {
				dense = append(dense, orb.Point{(float64(a[0]*(n-k)) + float64(b[0]*k)) / n, (float64(a[1]*(n-k)) + float64(b[1]*k)) / n})
			}
			dense = append(dense, b)
		}
		*line = dense
	}
	return nil
}

// OnGlobe is a copy, in degrees, of shapes that are in metres from a datum.
func (s *Shapes) OnGlobe(datum travel.Datum) (*Shapes, error) {
	c := s.clone()
	c.System = crs.WGS84
	if err := c.densify(longestEdge); err != nil {
		return nil, err
	}
	for line := range c.Outlines() {
		for i, p := range line {
			place := datum.ToGeo(op.Point{X: p.X(), Y: p.Y()})
			line[i] = orb.Point{place.Lon, place.Lat}
		}
	}
	return c, nil
}
