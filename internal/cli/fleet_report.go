package cli

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/orienteer/orienteer/internal/formats/routes"
	"github.com/orienteer/orienteer/planner/op"
)

// fleetReport is the output of `plan --json` for a fleet. Its names are a promise: add to them, but change none.
// Of a plan's own fields, those about a route run through the vehicles in order, and amounts are sums.
type fleetReport struct {
	planReport
	Vehicles         []vehicleReport `json:"vehicles"`
	Meetings         []meetingReport `json:"meetings"`
	MissedRendezvous []string        `json:"missed_rendezvous"`
	ClosePasses      []passReport    `json:"close_passes"`
}

// vehicleReport has seconds from the fleet's departure.
type vehicleReport struct {
	Name          string      `json:"name"`
	Route         []string    `json:"route"`
	Reward        float64     `json:"reward"`
	Cost          amount      `json:"cost"`
	Budget        float64     `json:"budget"`
	Path          [][]float64 `json:"path"`
	Unit          string      `json:"unit"`
	Reserve       float64     `json:"reserve"`
	Stops         []string    `json:"stops"` // the route, and its meetings
	ServiceStarts []float64   `json:"service_starts"`
	Waits         []float64   `json:"waits"`
	Depart        float64     `json:"depart"`
	Distance      float64     `json:"distance"`
	Duration      float64     `json:"duration"`
	Shortfall     amount      `json:"shortfall"`
	Late          amount      `json:"late"`
}

type meetingReport struct {
	Name     string    `json:"name"`
	Stop     string    `json:"stop"` // as it stands in stops
	Vehicles []string  `json:"vehicles"`
	Position []float64 `json:"position"`
	Start    float64   `json:"start"`
	Seconds  float64   `json:"seconds"`
}

type passReport struct {
	Vehicles []string  `json:"vehicles"`
	Position []float64 `json:"position"`
	Time     float64   `json:"time"`
	Gap      float64   `json:"gap"`
}

func (p *fleetPlan) report() fleetReport {
	r := fleetReport{planReport: p.whole.searchReport(), Meetings: []meetingReport{}, MissedRendezvous: p.missedNames(), ClosePasses: []passReport{}}
	r.Unit = p.plans[0].unit()
	for k := range p.plans {
		v := p.vehicleReport(k)
		r.Vehicles, r.Route, r.Path = append(r.Vehicles, v), append(r.Route, v.Route...), append(r.Path, v.Path...)
		r.ServiceStarts, r.Waits = append(r.ServiceStarts, v.ServiceStarts...), append(r.Waits, v.Waits...)
		r.Cost, r.Budget, r.Reserve, r.Distance = r.Cost+v.Cost, r.Budget+v.Budget, r.Reserve+v.Reserve, r.Distance+v.Distance
		if v.Duration > 0 {
			r.Duration = max(r.Duration, v.Depart+v.Duration)
		}
		if r.Shortfall, r.Late = r.Shortfall+v.Shortfall, max(r.Late, v.Late); v.Unit != r.Unit {
			r.Unit = "mixed"
		}
	}
	p.shared.reportClock(&r.planReport)
	for _, m := range p.Meetings {
		place, held := p.team.Sites[m.Place], p.meetings[m.Rendezvous]
		r.Meetings = append(r.Meetings, meetingReport{held.Name, place.ID, p.names(held.vehicles), p.shared.coordinates(place.Position), m.Start, place.ServiceTime})
	}
	for _, pass := range p.passes {
		r.ClosePasses = append(r.ClosePasses, passReport{p.names([]int{pass.first, pass.second}), p.shared.coordinates(pass.At), pass.Time, pass.Gap})
	}
	return r
}

func (p *fleetPlan) vehicleReport(k int) vehicleReport {
	plan, delay := p.plans[k], p.vehicles[k].delay
	total := plan.total()
	r := vehicleReport{
		Name: p.vehicles[k].Name, Route: plan.ids(p.sites(plan.Route)), Reward: plan.Reward, Cost: amount(plan.Cost), Budget: plan.settings.Budget,
		Path: plan.itinerary.Coordinates(plan.geographic), Unit: plan.unit(), Reserve: plan.settings.Reserved(), Stops: plan.ids(plan.Route),
		ServiceStarts: []float64{}, Waits: []float64{}, Depart: delay, Distance: total.Distance, Duration: total.Time,
		Shortfall: amount(plan.Shortfall), Late: amount(plan.Late),
	}
	if plan.benchmark {
		r.Duration = p.Vehicles[k].Seconds
	}
	calls, _ := plan.problem.Timetable(plan.Route)
	for i, call := range calls {
		if plan.Route[i] < len(p.shared.problem.Sites) {
			r.ServiceStarts, r.Waits = append(r.ServiceStarts, delay+call.Start), append(r.Waits, call.Start-call.Arrival)
		}
	}
	return r
}

// coordinates are as in a path.
func (v *survey) coordinates(at op.Point) []float64 {
	return (&routes.Itinerary{Stops: []routes.Stop{{Position: at}}, Datum: v.datum}).Coordinates(v.geographic)[0]
}

func (f *fleet) names(vehicles []int) (names []string) {
	for _, k := range vehicles {
		names = append(names, f.vehicles[k].Name)
	}
	return names
}

func (p *fleetPlan) missedNames() []string {
	names := []string{}
	for _, i := range p.MissedRendezvous {
		names = append(names, p.meetings[i].Name)
	}
	return names
}

// faults say why the plan is infeasible.
func (p *fleetPlan) faults() (faults []string) {
	for k, plan := range p.plans {
		for _, fault := range plan.faults() {
			faults = append(faults, shown(p.names([]int{k}))[0]+": "+fault)
		}
	}
	if len(p.MissedRendezvous) > 0 {
		faults = append(faults, "the vehicles cannot all come to: "+shortList(p.missedNames(), 20))
	}
	return append(faults, p.whole.faults()...)
}

func (p *fleetPlan) visitCount() (count int) {
	for _, plan := range p.plans {
		count += len(p.sites(plan.Route))
	}
	return count
}

// vehicleWords sum up a vehicle's route.
func (p *fleetPlan) vehicleWords(k int) string {
	plan := p.plans[k]
	words := fmt.Sprintf("reward %s from %s, for %s", number(plan.Reward), countSites(len(p.sites(plan.Route))), plan.costWords(plan.Cost))
	if delay := p.vehicles[k].delay; delay > 0 {
		words += "; leaves " + p.shared.atWords(delay)
	}
	if !plan.benchmark && plan.duration() > 0 {
		words += "; ends " + p.shared.atWords(p.vehicles[k].delay+plan.duration())
	}
	return words
}

// inOrder are the meetings by their times.
func (p *fleetPlan) inOrder() []op.Meeting {
	return slices.SortedStableFunc(slices.Values(p.Meetings), func(a, b op.Meeting) int { return cmp.Compare(a.Start, b.Start) })
}

func (p *fleetPlan) summary() string {
	var s summary
	for _, fault := range p.faults() {
		s.line("INFEASIBLE", "%s", fault)
	}
	s.line("Reward", "%s", p.shared.rewardWords(p.Reward, p.visitCount()))
	for k, plan := range p.plans {
		s.line(shown(p.names([]int{k}))[0], "%s", plan.routeWords(plan.Route))
		s.line("", "%s", p.vehicleWords(k))
	}
	heading := "Rendezvous"
	for _, m := range p.inOrder() {
		held := p.meetings[m.Rendezvous]
		s.line(heading, "%s: %s, at %s, %s", shown([]string{held.Name})[0], strings.Join(shown(p.names(held.vehicles)), " and "),
			p.shared.describe(p.team.Sites[m.Place].Position), p.shared.atWords(m.Start))
		heading = ""
	}
	p.whole.summariseSearch(&s)
	return s.String()
}
