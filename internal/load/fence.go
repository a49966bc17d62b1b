package load

import (
	"errors"
	"slices"

	"github.com/paulmach/orb"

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

// addTo joins the fence to a chart, which may be nil. A route must keep off the fence by more than the margin.
func (f *Fence) addTo(chart *travel.Chart, datum *travel.Datum, clearance float64) (*travel.Chart, error) {
	const spare = 1 // metres
	if datum == nil {
		return nil, errors.New("it needs a datum")
	}
	if chart == nil {
		chart = &travel.Chart{}
	}
	chart.Clearance = max(clearance, f.Margin+spare)
	chart.LonLat = chart.LonLat || len(chart.Land)+len(chart.Water)+len(chart.Fences)+len(chart.Lines) == 0
	either := (*[]orb.Polygon)(&chart.Water)
	if len(chart.Water) > 0 { // A union with that would let the vehicle out of both.
		either = &chart.Fences
	}
	for _, part := range []struct {
		zones []orb.Polygon
		to    *[]orb.Polygon
	}{{f.KeepIn, &chart.Fences}, {f.KeepOut, (*[]orb.Polygon)(&chart.Land)}, {f.Either, either}} {
		for _, zone := range part.zones {
			if !chart.LonLat {
				var err error
				if zone, err = inMetres(zone, datum); err != nil {
					return nil, err
				}
			}
			*part.to = append(slices.Clip(*part.to), zone)
		}
	}
	return chart, nil
}

func inMetres(zone orb.Polygon, datum *travel.Datum) (orb.Polygon, error) {
	zone = zone.Clone()
	for _, ring := range zone {
		for i, corner := range ring {
			at, err := datum.ToLocal(travel.LatLon{Lat: corner[1], Lon: corner[0]})
			if err != nil {
				return nil, err
			}
			ring[i] = orb.Point{at.X, at.Y}
		}
	}
	return zone, nil
}
