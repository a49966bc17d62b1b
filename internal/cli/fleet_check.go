package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/orienteer/orienteer/internal/audit"
	"github.com/orienteer/orienteer/internal/draw"
	"github.com/orienteer/orienteer/internal/formats/sites"
	"github.com/orienteer/orienteer/internal/formats/text"
	"github.com/orienteer/orienteer/internal/rendezvous"
	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
)

// fleetAudit is what the routes of a fleet that were made elsewhere collect, and the rules that they break.
type fleetAudit struct {
	*fleet
	each           []comparison // by vehicle, with no route of ours
	reward         float64
	visits         int
	twice          []int // sites that more than one vehicle visits
	unserved       []int // sites that only vehicles without their sensors visit
	missedRequired []int
	faults         []string // of the fleet as a whole
}

func runFleetCheck(cmd *cobra.Command, flags *planFlags, in surveyInputs, routes []sites.Route, inputs []string) error {
	if in.settings.Fleet == "" && in.vehicleCount() == 1 {
		in.settings.Vehicles = min(len(routes), text.MaxVehicles)
	}
	f, err := newFleet(cmd, in)
	if err != nil {
		return err
	}
	if routes, err = f.assign(routes); err != nil {
		return err
	}
	if err := f.checkBudgets(); err != nil {
		return err
	}
	if err := f.load(cmd, flags, inputs...); err != nil {
		return err
	}
	theirs := &fleetAudit{fleet: f}
	warm, err := theirs.run(cmd, routes)
	if err != nil {
		return err
	}
	if err := theirs.reweigh(); err != nil {
		return err
	}
	ours, err := f.solve(cmd, warm)
	if err != nil {
		return err
	}
	printErr := printResult(cmd, flags.json, theirs.report(ours), func() string { return theirs.summary(ours) })
	if err := errors.Join(printErr, ours.write(cmd, flags.outputs, theirs.picture(ours)), ours.whole.forecast.write(cmd, flags.maps)); err != nil || theirs.ok() {
		return err
	}
	return errInfeasible
}

// assign orders the routes as the vehicles are: by their names if the fleet has its own and they are the same, and otherwise as they came.
func (f *fleet) assign(routes []sites.Route) ([]sites.Route, error) {
	if len(routes) != len(f.vehicles) {
		return nil, usageErrorf("there are %s for %s; give one for each, in their order", text.Count(len(routes), "route"), text.Count(len(f.vehicles), "vehicle"))
	}
	ordered := slices.Clone(routes)
	for k, v := range f.vehicles {
		i := slices.IndexFunc(routes, func(r sites.Route) bool { return r.Vehicle == v.Name })
		if i < 0 {
			return routes, nil
		}
		ordered[k] = routes[i]
	}
	return ordered, nil
}

// run audits each route. It gives those that our search may start from.
func (a *fleetAudit) run(cmd *cobra.Command, routes []sites.Route) (warm []op.Route, err error) {
	named := len(a.agenda.entries) > 0 && !slices.ContainsFunc(routes, func(r sites.Route) bool { return r.IDs == nil })
	if named {
		return a.withMeetings(routes)
	}
	if len(a.agenda.entries) > 0 {
		warn(cmd, "the rendezvous are not checked, since a line does not say where its vehicle waits; give plan's JSON, or lists of ids")
	}
	team, err := a.bind(nil)
	if err != nil {
		return nil, err
	}
	for k, v := range a.vehicles {
		report, err := v.audit(cmd, v.onOwnGrid(routes[k]))
		if err != nil {
			return nil, fmt.Errorf("the route of %.60q: %w", v.Name, err)
		}
		a.each = append(a.each, comparison{&plan{survey: v.survey}, report})
	}
	return a.addUp(&team), nil
}

// withMeetings audits routes whose ids include the places of their meetings.
func (a *fleetAudit) withMeetings(routes []sites.Route) (warm []op.Route, err error) {
	t := attempt{counts: slices.Repeat([]int{rendezvous.MostRepeats}, len(a.agenda.entries))}
	if err := t.prepare(a.fleet); err != nil {
		return nil, err
	}
	orders := make([]op.Route, len(routes))
	for k, v := range a.vehicles {
		ids := routes[k].IDs
		if routes[k].Stops != nil {
			ids = routes[k].Stops
		}
		if orders[k], err = v.siteOrder(ids); err != nil {
			return nil, fmt.Errorf("the route of %.60q: %w", v.Name, err)
		}
	}
	score, err := t.team.Check(orders)
	if err != nil && !errors.Is(err, op.ErrOverBudget) {
		a.faults = append(a.faults, err.Error())
	} else if !a.agenda.repeats() {
		warm = orders
	}
	for k := range a.vehicles {
		own, err := a.pinned(&t.team, k, score.Meetings)
		if err != nil {
			return nil, err
		}
		a.each = append(a.each, comparison{&plan{survey: own}, audit.Order(&own.problem, orders[k], own.way)})
	}
	var missed []string
	for i, m := range t.meetings {
		entry := a.agenda.entries[m.entry]
		_, home := entry.firstHome(&t.team, func(k int) float64 { return a.each[k].theirs.Seconds })
		if (entry.Every == 0 || home > m.Close*(1+1e-9)) && !slices.ContainsFunc(score.Meetings, func(held op.Meeting) bool { return held.Rendezvous == i }) {
			missed = append(missed, m.Name)
		}
	}
	if len(missed) > 0 {
		a.faults = append(a.faults, "not held: "+shortList(missed, 20))
	}
	a.addUp(&t.team)
	return warm, nil
}

// addUp counts each site once, for the first vehicle that may take it, and gives those visits.
func (a *fleetAudit) addUp(team *op.Team) (own []op.Route) {
	all := a.shared.problem.Sites
	seen := make([]bool, len(all))
	own, a.reward = make([]op.Route, len(a.each)), team.BaseReward
	for k := range a.each {
		report, serves := &a.each[k].theirs, team.Vehicles[k].Serves
		report.MissedRequired, report.Reward = nil, 0
		for _, site := range a.sites(report.Visited) {
			switch {
			case serves != nil && !serves[site]:
				a.unserved = append(a.unserved, site)
			case seen[site]:
				a.twice = append(a.twice, site)
			default:
				seen[site], own[k], report.Reward = true, append(own[k], site), report.Reward+all[site].Reward
			}
		}
		a.reward, a.visits = a.reward+report.Reward, a.visits+len(own[k])
	}
	a.unserved = slices.DeleteFunc(a.unserved, func(site int) bool { return seen[site] })
	for site := range all {
		if all[site].Required && !seen[site] {
			a.missedRequired = append(a.missedRequired, site)
		}
	}
	if len(a.missedRequired) > 0 {
		a.faults = append(a.faults, "required, but left out: "+shortList(a.shared.ids(a.missedRequired), 40))
	}
	return own
}

// reweigh gives each route what it adds to those before it, if rewards are correlated.
func (a *fleetAudit) reweigh() (err error) {
	f := &forecast{knowledge: a.shared.field}
	for k := 0; k < len(a.each) && f.knowledge != nil && err == nil; k++ {
		err = a.shared.reweigh(f, &a.each[k].theirs)
		a.reward = f.reward
	}
	return err
}

func (a *fleetAudit) ok() bool {
	return len(a.faults) == 0 && !slices.ContainsFunc(a.each, func(c comparison) bool { return !c.theirs.OK() })
}

// fleetCheckReport is the output of `check --json` for a fleet. Its names are a promise: add to them, but change none.
type fleetCheckReport struct {
	Status         planner.Status `json:"status"`
	Reward         float64        `json:"reward"`
	Vehicles       []vehicleAudit `json:"vehicles"`
	VisitedTwice   []string       `json:"visited_twice"`
	NoSensor       []string       `json:"no_sensor"`
	MissedRequired []string       `json:"missed_required"`
	Faults         []string       `json:"faults"`
	Gain           float64        `json:"gain"`
	Plan           fleetReport    `json:"plan"`
}

type vehicleAudit struct {
	Name string `json:"name"`
	auditReport
}

func (a *fleetAudit) report(ours *fleetPlan) fleetCheckReport {
	r := fleetCheckReport{
		Status: planner.Infeasible, Reward: a.reward, VisitedTwice: a.shared.ids(a.twice), NoSensor: a.shared.ids(a.unserved),
		MissedRequired: a.shared.ids(a.missedRequired), Faults: append([]string{}, a.faults...), Gain: gainOver(a.reward, ours.Reward), Plan: ours.report(),
	}
	if a.ok() {
		r.Status = planner.OK
	}
	for k, c := range a.each {
		r.Vehicles = append(r.Vehicles, vehicleAudit{a.vehicles[k].Name, c.auditReport()})
	}
	return r
}

func (a *fleetAudit) summary(ours *fleetPlan) string {
	var s summary
	s.line("Reward", "%s", a.shared.rewardWords(a.reward, a.visits))
	for k, c := range a.each {
		s.line(shown(a.names([]int{k}))[0], "%s", c.routeWords(c.theirs.Visited))
		if s.line("", "reward %s, for %s", number(c.theirs.Reward), c.costWords(c.theirs.Cost)); !c.theirs.OK() {
			c.listFaults(&s)
		}
	}
	if len(a.twice) > 0 {
		s.line("Twice", "counted once: %s", shortList(a.shared.ids(a.twice), 20))
	}
	if len(a.unserved) > 0 {
		s.line("No sensor", "not counted: %s", shortList(a.shared.ids(a.unserved), 20))
	}
	for _, fault := range a.faults {
		s.line("FAULT", "%s", text.Printable(fault, ' '))
	}
	if a.ok() {
		s.line("Verdict", "the routes keep to the rules")
	}
	s.line("Our reward", "%s", a.shared.rewardWords(ours.Reward, ours.visitCount()))
	switch gain := gainOver(a.reward, ours.Reward); {
	case ours.Status != planner.OK:
		s.line("Gain", "none: our plan is infeasible: %s", strings.Join(ours.faults(), "; "))
	case gain > 0:
		s.line("Gain", "%s more reward", number(gain))
	case gain < 0 && !a.ok():
		s.line("Gain", "%s less reward, but within the rules", number(-gain))
	default:
		s.line("Gain", "none: we found no more reward")
	}
	return s.String()
}

func (a *fleetAudit) picture(ours *fleetPlan) draw.Picture {
	picture := ours.picture()
	picture.Title = fmt.Sprintf("Checked routes: reward %s. Ours: reward %s", number(a.reward), number(ours.Reward))
	picture.TrackLabel = "checked routes"
	for k, c := range a.each {
		for _, leg := range c.theirs.Legs {
			picture.Fleet[k].Track = append(picture.Fleet[k].Track, leg.Points...)
		}
	}
	return picture
}
