package mission

import (
	"errors"
	"fmt"

	"github.com/orienteer/orienteer/internal/mission/track"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// end is where routes finish. It is meaningful only once the mission is ready.
func (m *Mission) end() op.End {
	end, _ := m.endFor(m.settings)
	return end
}

func (m *Mission) endFor(s settings.Settings) (op.End, error) {
	switch {
	case s.End.Kind == op.EndAnywhere && !m.recalled:
		return op.End{Kind: op.EndAnywhere}, nil
	case s.End.Kind != op.EndAtPoint:
		return op.End{Kind: op.EndAtPoint, Position: m.vehicle.levelled(m.vehicle.home)}, nil
	}
	at := op.Point{X: s.End.At[0], Y: s.End.At[1]}
	if s.EndIsGeographic(m.sites.geographic) {
		if m.datum == nil {
			return op.End{}, errors.New("end: latitude and longitude need a datum")
		}
		var err error
		if at, err = m.datum.ToLocal(travel.LatLon{Lat: at.X, Lon: at.Y}); err != nil {
			return op.End{}, fmt.Errorf("end: %w (for metres, set end_coordinates to local)", err)
		}
	}
	if len(s.End.At) > 2 {
		at.Z = s.End.At[2]
	}
	return op.End{Kind: op.EndAtPoint, Position: at}, nil
}

func (m *Mission) atEnd() bool {
	end := m.end()
	if end.Kind == op.EndAnywhere {
		return true
	}
	radius := max(m.settings.VisitRadius, m.vehicle.odometer.Tolerance()/4)
	if m.state == Finished { // jitter and a swing at the mooring do not start it again
		radius += max(m.settings.VisitRadius, m.vehicle.odometer.Tolerance())
	}
	return track.Offset(end.Position, m.vehicle.before, m.vehicle.at) <= radius
}
