package charts

import (
	"errors"
	"fmt"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/internal/formats/mavlink"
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
	s.System = crs.WGS84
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
	if len(positions) < 3 {
		return errors.New("it has fewer than three corners")
	}
	return s.addPlanFence(positions, 0, inclusion)
}

func (s *Shapes) addCircleFence(position []*float64, radius float64, inclusion *bool) error {
	if len(position) == 0 {
		return errors.New("it has no centre")
	}
	return s.addPlanFence([][]*float64{position}, radius, inclusion)
}

func (s *Shapes) addPlanFence(positions [][]*float64, radius float64, inclusion *bool) error {
	pairs, err := points(positions)
	if err != nil {
		return err
	}
	if inclusion == nil {
		return errors.New(`it lacks "inclusion", which says whether to keep in or out`)
	}
	zone := mavlink.Zone{Inclusion: *inclusion, Radius: radius}
	for _, pair := range pairs {
		zone.Corners = append(zone.Corners, travel.LatLon{Lat: pair[0], Lon: pair[1]})
	}
	return s.addZone(zone)
}

func (s *Shapes) addZone(zone mavlink.Zone) error {
	if last := len(zone.Corners) - 1; last > 2 && zone.Corners[0] == zone.Corners[last] {
		zone.Corners = zone.Corners[:last]
	}
	if zone.IsCircle() && zone.Radius == 0 {
		return errors.New("it has one corner, or its radius is 0")
	}
	ring, err := zone.Ring()
	if err != nil {
		return err
	}
	if s.Fences = append(s.Fences, zone); zone.Inclusion {
		s.KeepIn = append(s.KeepIn, orb.Polygon{ring})
	} else {
		s.KeepOut = append(s.KeepOut, orb.Polygon{ring})
	}
	return nil
}
