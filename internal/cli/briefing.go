package cli

import (
	"fmt"
	"math"

	"github.com/paulmach/orb"
	orbgeo "github.com/paulmach/orb/geo"

	"github.com/orienteer/orienteer/internal/draw"
	"github.com/orienteer/orienteer/internal/formats/routes"
	"github.com/orienteer/orienteer/internal/report"
	"github.com/orienteer/orienteer/internal/when"
	"github.com/orienteer/orienteer/planner/op"
)

func (p *plan) briefing(picture draw.Picture) report.Briefing {
	total := p.total()
	b := report.Briefing{Title: p.name, Faults: p.faults(), Map: picture, Facts: []report.Fact{
		{Name: "Sites", Value: fmt.Sprint(len(p.Route)), Note: fmt.Sprintf("of %d", p.siteCount())},
		{Name: "Reward", Value: number(p.Reward), Note: "of " + number(p.availableReward())},
		{Name: "Budget needed", Value: p.quantity(p.Cost), Note: "of " + p.budgetWords()},
	}}
	if !p.benchmark {
		b.Facts = append(b.Facts, report.Fact{Name: "Duration", Value: clock(total.Time), Note: quantity(math.Round(total.Distance), "m") + " at " + number(p.settings.Speed) + " m/s"})
	}
	if p.clock.IsSet() {
		b.Facts = append(b.Facts, p.departureFact(total.Time))
	}
	b.Facts = append(b.Facts, p.forecast.facts()...)
	b.Note, b.Tables, b.Skipped = p.legsNote(), []report.Table{{Heading: "Legs", Legs: p.legs()}}, p.skippedOn(picture)
	return b
}

func (v *survey) departureFact(duration float64) report.Fact {
	fact := report.Fact{Name: "Departure", Value: v.clock.Short(0), Note: "ends " + v.atWords(duration)}
	if at := v.clock.Time(0); at.Kind == when.Dated || at.Zoned {
		fact.Note = at.String() + "; " + fact.Note
	}
	return fact
}

func (v *survey) legsNote() (note string) {
	switch {
	case v.benchmark:
	case v.datum == nil:
		note = "Bearings are over the ground, clockwise from the y axis. "
	default:
		note = "Bearings are over the ground, from true north. "
	}
	if v.clock.IsSet() {
		note += "Arrival is the time of day, in the zone of the departure. "
	} else {
		note += "Arrival is the time from the start. "
	}
	return note + "The budget left is on leaving, and includes the reserve."
}

func (p *plan) legs() (legs []report.Leg) {
	stops := p.itinerary.Stops
	visits, from := 0, stops[0]
	for i := 1; i < len(stops); i++ {
		if stops[i].Kind == routes.Corner && !turns(from.Position, stops[i].Position, stops[i+1].Position) {
			continue
		}
		leg := p.leg(from, stops[i])
		from = stops[i]
		if stops[i].Kind == routes.Site {
			leg.Visit, leg.Window = visits+1, p.windowWords(p.problem.Sites[p.Route[visits]])
			visits++
		}
		legs = append(legs, leg)
	}
	return legs
}

func (p *plan) skippedOn(picture draw.Picture) []report.Skipped {
	groups := p.skippedByReason()
	for i, group := range groups {
		if group.Reason == reasonWords[op.OnLand] && len(picture.Fences)+len(picture.KeepOut) > 0 {
			groups[i].Reason += " or fenced off"
		}
	}
	return groups
}

// turns is false for a point that only keeps a long leg on its geodesic, or that is no way from the last.
func turns(from, at, to op.Point) bool {
	const leastMetres, leastAngle = 0.5, 0.1 * math.Pi / 180
	angle := math.Atan2(to.Y-at.Y, to.X-at.X) - math.Atan2(at.Y-from.Y, at.X-from.X)
	return from.Distance(at) > leastMetres && math.Abs(math.Remainder(angle, 2*math.Pi)) > leastAngle
}

func (p *plan) leg(from, to routes.Stop) report.Leg {
	distance := to.Total.Distance - from.Total.Distance
	leg := report.Leg{
		To: to.ID, Position: p.describe(to.Position), Bearing: p.bearing(from.Position, to.Position),
		Distance: number(distance), Left: p.quantity(p.settings.Budget - to.Total.Cost),
	}
	if !p.benchmark {
		leg.Distance, leg.Arrival = quantity(math.Round(distance), "m"), p.timeWords(to.Arrival())
	}
	if p.unit() == "m" {
		leg.Left = p.quantity(math.Round(p.settings.Budget - to.Total.Cost))
	}
	if to.Hold > 0 {
		leg.Stay = clock(to.Hold)
	}
	if to.Wait >= 0.5 {
		leg.Wait = clock(to.Wait)
	}
	if to.Position.Z != 0 {
		leg.Position += ", z " + number(to.Position.Z) + " m"
	}
	switch to.Kind {
	case routes.Corner:
		leg.To = "turn"
	case routes.End:
		leg.To = "end"
	case routes.Start, routes.Site:
	}
	return leg
}

// bearing is that on setting out. Far from the datum, north is not along the frame's y axis.
func (v *survey) bearing(from, to op.Point) string {
	if from.X == to.X && from.Y == to.Y {
		return ""
	}
	degrees := math.Atan2(to.X-from.X, to.Y-from.Y) * 180 / math.Pi
	if v.datum != nil {
		a, b := v.datum.ToGeo(from), v.datum.ToGeo(to)
		degrees = orbgeo.Bearing(orb.Point{a.Lon, a.Lat}, orb.Point{b.Lon, b.Lat})
	}
	return fmt.Sprintf("%03d°", int(math.Round(degrees)+360)%360)
}

func clock(seconds float64) string {
	whole := int64(math.Round(seconds))
	return fmt.Sprintf("%d:%02d:%02d", whole/3600, whole/60%60, whole%60)
}
