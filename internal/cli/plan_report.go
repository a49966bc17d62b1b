package cli

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/orienteer/orienteer/internal/report"
	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
)

// planReport is the output of `plan --json`. Its names are a promise: add to them, but change none.
type planReport struct {
	Status   planner.Status `json:"status"`
	Route    []string       `json:"route"`
	Reward   float64        `json:"reward"`
	Cost     amount         `json:"cost"`
	Budget   float64        `json:"budget"`
	Unit     string         `json:"unit"`
	Path     [][]float64    `json:"path"`
	Skipped  []skippedSite  `json:"skipped"`
	Seconds  float64        `json:"seconds"`
	Sites    int            `json:"sites"`
	Reserve  float64        `json:"reserve"`
	Distance float64        `json:"distance"`
	Duration float64        `json:"duration"`

	Shortfall      amount        `json:"shortfall"`
	MissedRequired []string      `json:"missed_required"`
	Stop           planner.Stop  `json:"stop"`
	Clusters       int           `json:"clusters"`
	Stages         []stageReport `json:"stages"`

	ServiceStarts []float64 `json:"service_starts"` // seconds from departure
	Waits         []float64 `json:"waits"`
	Late          amount    `json:"late"`
	// These are there if the time of departure is known.
	Depart       string            `json:"depart,omitempty"`
	ServiceTimes []string          `json:"service_starts_at,omitzero"`
	End          string            `json:"ends_at,omitempty"`
	Departures   []departureReport `json:"departures,omitempty"`

	*fieldReport // if rewards are correlated
}

type skippedSite struct {
	ID     string    `json:"id"`
	Reason op.Reason `json:"reason"`
}

type stageReport struct {
	Name    string  `json:"name"`
	Seconds float64 `json:"seconds"`
	Reward  float64 `json:"reward"`
}

// amount is a cost, which is null in JSON if there is no way.
type amount float64

func (a amount) MarshalJSON() ([]byte, error) {
	if math.IsInf(float64(a), 0) {
		return []byte("null"), nil
	}
	return json.Marshal(float64(a))
}

func (p *plan) report() planReport {
	r, total := p.searchReport(), p.total()
	r.Route, r.Cost, r.Budget, r.Unit, r.Reserve = p.ids(p.Route), amount(p.Cost), p.settings.Budget, p.unit(), p.settings.Reserved()
	r.Path, r.Distance, r.Duration = p.itinerary.Coordinates(p.geographic), total.Distance, total.Time
	r.Shortfall, r.Late = amount(p.Shortfall), amount(p.Late)
	calls, _ := p.problem.Timetable(p.Route)
	for _, call := range calls {
		r.ServiceStarts, r.Waits = append(r.ServiceStarts, call.Start), append(r.Waits, call.Start-call.Arrival)
	}
	if p.reportClock(&r); p.departures != nil {
		r.Departures = p.departures.report()
	}
	return r
}

// searchReport has all that does not follow from the route.
func (p *plan) searchReport() planReport {
	r := planReport{
		Status: p.Status, Route: []string{}, Reward: p.Reward, Skipped: p.skipped(), Seconds: p.Elapsed.Seconds(), Sites: p.siteCount(),
		MissedRequired: p.ids(p.MissedRequired), Stop: p.Stop, Clusters: len(p.Clusters), Stages: []stageReport{}, ServiceStarts: []float64{}, Waits: []float64{},
		fieldReport: p.forecast.report(),
	}
	for _, stage := range p.Stages {
		r.Stages = append(r.Stages, stageReport{stage.Name, stage.Elapsed.Seconds(), stage.Reward})
	}
	return r
}

// reportClock adds the times on the wall, if the time of departure is known.
func (v *survey) reportClock(r *planReport) {
	if !v.clock.IsSet() {
		return
	}
	r.Depart, r.ServiceTimes, r.End = v.clock.Time(0).String(), make([]string, len(r.ServiceStarts)), v.clock.Time(r.Duration).String()
	for i, start := range r.ServiceStarts {
		r.ServiceTimes[i] = v.clock.Time(start).String()
	}
}

func (v *survey) siteCount() int { return len(v.problem.Sites) + len(v.beyond) }

func (p *plan) skipped() []skippedSite {
	skipped := make([]skippedSite, 0, len(p.Skipped)+len(p.beyond))
	for _, skip := range p.Skipped {
		skipped = append(skipped, skippedSite{p.problem.Sites[skip.Site].ID, skip.Reason})
	}
	for _, id := range p.beyond {
		skipped = append(skipped, skippedSite{id, op.TooFar})
	}
	return skipped
}

// printResult prints a report as JSON, or else the summary.
func printResult(cmd *cobra.Command, asJSON bool, report any, summary func() string) error {
	if !asJSON {
		_, err := fmt.Fprint(cmd.OutOrStdout(), summary())
		return err
	}
	encoder := json.NewEncoder(cmd.OutOrStdout())
	encoder.SetEscapeHTML(false)
	return encoder.Encode(report)
}

var reasonWords = map[op.Reason]string{
	op.NotChosen: "not chosen", op.TooFar: "too far for the budget", op.NoReward: "without reward",
	op.OnLand: "on land", op.Unreachable: "unreachable", op.MissedWindow: "whose window cannot be met",
	op.NoSensor: "for which no vehicle has the sensors",
}

// faults say why the plan is infeasible.
func (p *plan) faults() (faults []string) {
	switch {
	case math.IsInf(p.Shortfall, 1):
		faults = append(faults, "there is no way from the start to the end")
	case p.Shortfall > 0:
		faults = append(faults, "the way to the end alone is "+p.quantity(p.Shortfall)+" over the budget")
	}
	if p.Late > 0 && !math.IsInf(p.Late, 1) {
		faults = append(faults, "the way to the end alone is "+quantity(p.Late, "s")+" too late: it must be done "+p.atWords(p.problem.ReturnBy))
	}
	if len(p.MissedRequired) > 0 {
		faults = append(faults, "required, but left out: "+shortList(p.ids(p.MissedRequired), 40))
	}
	return faults
}

func (p *plan) skippedByReason() (groups []report.Skipped) {
	byReason := map[op.Reason][]string{}
	for _, skip := range p.skipped() {
		byReason[skip.Reason] = append(byReason[skip.Reason], skip.ID)
	}
	for _, reason := range slices.Sorted(maps.Keys(byReason)) {
		groups = append(groups, report.Skipped{Reason: cmp.Or(reasonWords[reason], strings.ReplaceAll(string(reason), "_", " ")), Sites: byReason[reason]})
	}
	return groups
}

func (p *plan) summary() string {
	var s summary
	for _, fault := range p.faults() {
		s.line("INFEASIBLE", "%s", fault)
	}
	s.line("Route", "%s", p.routeWords(p.Route))
	s.line("Reward", "%s", p.rewardWords(p.Reward, len(p.Route)))
	s.line("Cost", "%s", p.costWords(p.Cost))
	if total := p.total(); !p.benchmark && total.Time > 0 {
		s.line("Trip", "%s in %s at %s m/s", quantity(total.Distance, "m"), quantity(total.Time, "s"), number(p.settings.Speed))
	}
	if words := p.clockWords(); words != "" {
		s.line("Clock", "%s", words)
	}
	p.summariseSearch(&s)
	return s.String()
}

// summariseSearch says what the map will gain, what was left out, and how long it took.
func (p *plan) summariseSearch(s *summary) {
	p.forecast.summarise(s)
	heading := "Skipped"
	for _, group := range p.skippedByReason() {
		s.line(heading, "%d %s: %s", len(group.Sites), group.Reason, shortList(group.Sites, 10))
		heading = ""
	}
	if p.departures != nil {
		p.departures.summarise(s)
	}
	s.line("Solved", "in %.3f s%s", p.Elapsed.Seconds(), map[planner.Stop]string{planner.Optimal: ", and proved optimal", planner.Cancelled: ", until interrupted"}[p.Stop])
}

func (v *survey) quantity(cost float64) string { return quantity(cost, v.unit()) }

func (v *survey) routeWords(route op.Route) string {
	const most = 30
	names := shown(v.ids(route[:min(len(route), most)]))
	if len(route) > most {
		names = append(names, fmt.Sprintf("(%d more)", len(route)-most))
	}
	names = slices.Insert(names, 0, "start")
	switch v.problem.End.Kind {
	case op.EndAtStart:
		names = append(names, "start")
	case op.EndAtPoint:
		names = append(names, "end")
	case op.EndAnywhere:
	}
	return strings.Join(names, " > ")
}

func (v *survey) availableReward() float64 {
	available := v.problem.BaseReward
	for _, site := range v.problem.Sites {
		available += site.Reward
	}
	return available
}

func (v *survey) rewardWords(reward float64, visited int) string {
	return fmt.Sprintf("%s of %s, from %d of %s", number(reward), number(v.availableReward()), visited, countSites(v.siteCount()))
}

func (v *survey) costWords(cost float64) string { return v.quantity(cost) + " of " + v.budgetWords() }

func (v *survey) budgetWords() string {
	words := v.quantity(v.settings.Budget)
	if reserved := v.settings.Reserved(); reserved > 0 {
		words += ", of which " + v.quantity(reserved) + " is in reserve"
	}
	return words
}
