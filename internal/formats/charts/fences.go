package charts

import (
	"errors"
	"fmt"
	"math"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// planFences is the part of a QGroundControl plan that bounds the vehicle. Its positions are [lat, lon].
type planFences struct {
	Mission  struct{ PlannedHomePosition []*float64 }
	GeoFence struct {
		Polygon  [][]*float64 // version 1 has a single fence, to stay within
		Polygons []struct {
			Inclusion *bool
			Polygon   [][]*float64
		}
		Circles []struct {
			Inclusion    *bool
			HomeCentered bool
			Circle       struct {
				Center []*float64
				Radius float64
			}
		}
	}
}

func (s *Shapes) addFences(plan planFences) error {
	s.saysDegrees = true
	if len(plan.GeoFence.Polygon) > 0 {
		if err := s.addPolygonFence(plan.GeoFence.Polygon, new(true)); err != nil {
			return fmt.Errorf("fence: %w", err)
		}
	}
	for i, fence := range plan.GeoFence.Polygons {
		if err := s.addPolygonFence(fence.Polygon, fence.Inclusion); err != nil {
			return fmt.Errorf("polygon fence %d: %w", i+1, err)
		}
	}
	for i, fence := range plan.GeoFence.Circles {
		centre := fence.Circle.Center
		if fence.HomeCentered {
			centre = plan.Mission.PlannedHomePosition
		}
		if err := s.addCircleFence(centre, fence.Circle.Radius, fence.Inclusion); err != nil {
			return fmt.Errorf("circle fence %d: %w", i+1, err)
		}
	}
	return nil
}

func (s *Shapes) addPolygonFence(positions [][]*float64, inclusion *bool) error {
	ring, err := points(positions)
	if err != nil {
		return err
	}
	if len(ring) < 3 {
		return errors.New("it has fewer than three corners")
	}
	for i, p := range ring {
		ring[i] = orb.Point{p[1], p[0]}
	}
	return s.addFence(ring, inclusion)
}

// addCircleFence adds a polygon that lies on the safe side of the circle, within 0.2% of its radius.
func (s *Shapes) addCircleFence(position []*float64, radius float64, inclusion *bool) error {
	const sides, largest = 64, 1e6
	centre, err := points([][]*float64{position})
	if err != nil {
		return errors.New("it has no centre")
	}
	at := travel.LatLon{Lat: centre[0][0], Lon: centre[0][1]}
	if err := at.Validate(); err != nil {
		return err
	}
	if radius <= 0 || radius > largest {
		return fmt.Errorf("its radius is %g, not between 0 and %g m", radius, largest)
	}
	if inclusion != nil && !*inclusion {
		radius /= math.Cos(math.Pi / sides)
	}
	ring := make(orb.Ring, sides)
	for i := range ring {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / sides)
		p := travel.Datum(at).ToGeo(op.Point{X: radius * cos, Y: radius * sin})
		// Rounding hides the last bits, in which CPUs differ.
		ring[i] = orb.Point{math.Round(p.Lon*1e9) / 1e9, math.Round(p.Lat*1e9) / 1e9}
	}
	return s.addFence(ring, inclusion)
}

func (s *Shapes) addFence(ring orb.Ring, inclusion *bool) error {
	switch {
	case inclusion == nil:
		return errors.New(`it lacks "inclusion", which says whether to keep in or out`)
	case *inclusion:
		s.KeepIn = append(s.KeepIn, orb.Polygon{ring})
	default:
		s.KeepOut = append(s.KeepOut, orb.Polygon{ring})
	}
	return nil
}
