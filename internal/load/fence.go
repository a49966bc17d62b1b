package load

import (
	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/formats/mavlink"
	"github.com/orienteer/orienteer/planner/travel"
)

// Fence is where an autopilot lets the vehicle go, in degrees of longitude and latitude.
type Fence struct {
	KeepIn, KeepOut []orb.Polygon
	// Either is more inclusion zones, of which the vehicle need be in only one.
	Either []orb.Polygon
	// Margin is how far short of the fence the autopilot stops, in metres.
	Margin float64
}

// Add takes one more zone.
func (f *Fence) Add(zone mavlink.Zone) error {
	ring, err := zone.Ring()
	switch {
	case err != nil:
		return err
	case zone.Inclusion:
		f.KeepIn = append(f.KeepIn, orb.Polygon{ring})
	default:
		f.KeepOut = append(f.KeepOut, orb.Polygon{ring})
	}
	return nil
}

// addTo joins the fence to a chart in degrees. A route must keep off the fence by more than the margin.
func (f *Fence) addTo(chart *travel.Chart) {
	const spare = 1 // metres
	chart.Clearance = max(chart.Clearance, f.Margin+spare)
	chart.Fences, chart.Land = append(chart.Fences, f.KeepIn...), append(chart.Land, f.KeepOut...)
	if len(f.Either) > 0 {
		chart.Regions = append(chart.Regions, f.Either)
	}
}
