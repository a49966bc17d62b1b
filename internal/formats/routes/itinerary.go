// Package routes writes a route in the formats that vehicles, chart plotters and spreadsheets take.
package routes

import (
	"math"
	"slices"
	"strconv"

	"github.com/orienteer/orienteer/internal/formats/mavlink"
	"github.com/orienteer/orienteer/internal/voyage"
	"github.com/orienteer/orienteer/internal/when"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// Kind says why a route has a point.
type Kind string

// The kinds of stop.
const (
	Start  Kind = "start"
	Site   Kind = "site"
	Corner Kind = "corner" // a turn round land, or a point that keeps a long leg on its geodesic
	End    Kind = "end"
)

// Itinerary is a route as it is sailed.
type Itinerary struct {
	Stops []Stop        // the first is the start
	Datum *travel.Datum // nil if the route is not on the globe
	Unit  string        // of costs

	Speed       float64 // metres a second
	VisitRadius float64 // metres

	Timed bool       // the plan has a clock, so files give its waits
	Clock when.Clock // of the departure, if that is known

	SetsSpeed bool           // a mission is to command Speed, and not leave it to the autopilot
	Fences    []mavlink.Zone // that the route keeps to
	MOOSGrid  string         // the moos_grid setting
}

// Stop is one point of an itinerary.
type Stop struct {
	Kind     Kind
	ID       string // of a site
	Position op.Point
	Reward   float64
	Wait     float64 // seconds until the site opens
	Hold     float64 // seconds of service

	Leg   Spent // on the way here from the stop before
	Total Spent // from the start until leaving here
}

// Arrival is the seconds from departure at which the vehicle gets there.
func (s Stop) Arrival() float64 { return s.Total.Time - s.Hold - s.Wait }

// Spent is metres over the ground, seconds, and cost in the budget's unit.
type Spent struct{ Distance, Time, Cost float64 }

// Sail lists the stops of a route. ways has a leg to each site and, unless the end is open,
// one to the end. The list ends early at a leg that has no way.
// straight prices the parts of a leg from a time, which then share the leg's own totals in proportion.
func Sail(problem *op.Problem, route op.Route, ways []travel.Way, straight func(a, b op.Point, at float64) travel.Way) []Stop {
	stops := []Stop{{Kind: Start, Position: problem.Start}}
	var progress voyage.Progress
	distance := 0.0
	for i, way := range ways {
		if len(way.Points) == 0 {
			break
		}
		leg := legStops(way, progress.Clock, straight)
		last, visit := &leg[len(leg)-1], 0.0
		last.Kind = End
		if i < len(route) {
			site := problem.Sites[route[i]]
			last.Kind, last.ID, last.Reward, last.Hold = Site, site.ID, site.Reward, site.ServiceTime
			arrival := progress.Clock + way.Time
			last.Wait = max(0, site.Open-arrival)
			visit = problem.Stay(route[i], arrival, last.Wait+last.Hold)
		}
		for _, stop := range leg {
			step := voyage.Step{Leg: voyage.Spend{Cost: stop.Leg.Cost, Seconds: stop.Leg.Time}}
			if stop.Kind == Site {
				step.Stay = voyage.Spend{Cost: visit, Seconds: stop.Wait + stop.Hold}
			}
			progress, distance = progress.After(step), distance+stop.Leg.Distance
			stop.Total = Spent{distance, progress.Clock, progress.Cost}
			stops = append(stops, stop)
		}
	}
	return stops
}

func legStops(way travel.Way, at float64, straight func(a, b op.Point, at float64) travel.Way) []Stop {
	if len(way.Points) <= 2 {
		return []Stop{{Position: way.Points[len(way.Points)-1], Leg: Spent{way.Distance, way.Time, way.Cost}}}
	}
	stops := make([]Stop, len(way.Points)-1)
	var sum Spent
	for i := range stops {
		part := straight(way.Points[i], way.Points[i+1], at+sum.Time)
		stops[i] = Stop{Kind: Corner, Position: way.Points[i+1], Leg: Spent{part.Distance, part.Time, part.Cost}}
		sum = Spent{sum.Distance + part.Distance, sum.Time + part.Time, sum.Cost + part.Cost}
	}
	share := func(whole, part, sum float64) float64 {
		if sum == 0 || math.IsInf(sum, 1) {
			return whole / float64(len(stops))
		}
		return whole * part / sum
	}
	for i, stop := range stops {
		stops[i].Leg = Spent{share(way.Distance, stop.Leg.Distance, sum.Distance), share(way.Time, stop.Leg.Time, sum.Time), share(way.Cost, stop.Leg.Cost, sum.Cost)}
	}
	return stops
}

// Dives says whether any stop is off the surface.
func (it *Itinerary) Dives() bool {
	return slices.ContainsFunc(it.Stops, func(s Stop) bool { return s.Position.Z != 0 })
}

// place is a stop's latitude and longitude to nine decimals, which is a tenth of a millimetre.
func (it *Itinerary) place(s Stop) travel.LatLon {
	p := it.Datum.ToGeo(s.Position)
	return travel.LatLon{Lat: round(p.Lat, 9), Lon: round(p.Lon, 9)}
}

// Coordinates lists each stop as [x, y], or as [lon, lat] if geographic, and with z if the route dives.
func (it *Itinerary) Coordinates(geographic bool) [][]float64 {
	all := make([][]float64, len(it.Stops))
	dives := it.Dives()
	for i, s := range it.Stops {
		if all[i] = []float64{s.Position.X, s.Position.Y}; geographic {
			p := it.place(s)
			all[i][0], all[i][1] = p.Lon, p.Lat
		}
		if dives {
			all[i] = append(all[i], s.Position.Z)
		}
	}
	return all
}

// name is what a chart plotter shows for a stop.
func (s Stop) name(index int) string {
	switch s.Kind {
	case Site:
		return s.ID
	case Corner:
		return "corner " + strconv.Itoa(index)
	default:
		return string(s.Kind)
	}
}

func round(v float64, decimals int) float64 {
	scale := math.Pow10(decimals)
	return math.Round(v*scale)/scale + 0 // not -0
}

// plain writes a number without an exponent, which some readers refuse.
func plain(v float64) string { return strconv.FormatFloat(v, 'f', -1, 64) }
