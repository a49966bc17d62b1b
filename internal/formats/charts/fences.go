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

func (s *Shapes) addCircleFence(position []*float64, radius float64, inclusion *bool) error {
	centre, err := points([][]*float64{position})
	if err != nil {
		return errors.New("it has no centre")
	}
	ring, err := Circle(travel.LatLon{Lat: centre[0][0], Lon: centre[0][1]}, radius, inclusion == nil || *inclusion)
	if err != nil {
		return err
	}
	return s.addFence(ring, inclusion)
}

// Circle is a ring in degrees that lies on the safe side of a circular fence, within 0.2% of its radius.
func Circle(centre travel.LatLon, radius float64, inclusion bool) (orb.Ring, error) {
	const sides, largest = 64, 1e6
	if err := centre.Validate(); err != nil {
		return nil, err
	}
	if !(radius > 0 && radius <= largest) {
		return nil, fmt.Errorf("its radius is %g, not between 0 and %g m", radius, largest)
	}
	if !inclusion {
		radius /= math.Cos(math.Pi / sides)
	}
	ring := make(orb.Ring, sides)
	for i := range ring {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / sides)
		p := travel.Datum(centre).ToGeo(op.Point{X: radius * cos, Y: radius * sin})
		// Rounding hides the last bits, in which CPUs differ.
		ring[i] = orb.Point{math.Round(p.Lon*1e9) / 1e9, math.Round(p.Lat*1e9) / 1e9}
	}
	return ring, nil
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
