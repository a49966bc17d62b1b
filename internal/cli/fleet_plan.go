package cli

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"github.com/orienteer/orienteer/internal/passes"
	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
)

func runFleetPlan(cmd *cobra.Command, flags *planFlags, in surveyInputs, path string, drawClusters bool) error {
	f, err := newFleet(cmd, in)
	if err != nil {
		return err
	}
	if err := f.checkBudgets(); err != nil {
		return err
	}
	if err := f.load(cmd, flags, path); err != nil {
		return err
	}
	p, err := f.solve(cmd, nil)
	if err != nil {
		return err
	}
	picture := p.picture()
	if drawClusters {
		picture.Clusters = p.Clusters
	}
	printErr := printResult(cmd, flags.json, p.report(), p.summary)
	if err := errors.Join(printErr, p.write(cmd, flags.outputs, picture), p.whole.forecast.write(cmd, flags.maps)); err != nil || p.Status == planner.OK {
		return err
	}
	return errInfeasible
}

func (f *fleet) checkBudgets() error {
	return f.surveys(func(_ int, v vehicle) error {
		if !v.settings.HasBudget() {
			return errNoBudget
		}
		return nil
	})
}

// fleetPlan is a solved fleet.
type fleetPlan struct {
	*fleet
	*attempt
	whole  *plan   // what belongs to no vehicle: the sites that are left out, and how the search went. It has no route.
	plans  []*plan // by vehicle
	passes []closePass
}

// closePass is the nearest that two vehicles come.
type closePass struct {
	passes.Pass
	first, second int
}

func (f *fleet) planOf(cmd *cobra.Command, a *attempt) (*fleetPlan, error) {
	f.shared.model = f.vehicles[0].model
	p := &fleetPlan{fleet: f, attempt: a, whole: &plan{survey: f.shared, Result: planner.Result{
		Status: a.Status, Stop: a.Stop, Score: op.Score{Reward: a.Reward}, MissedRequired: a.MissedRequired, Skipped: a.Skipped, Clusters: a.Clusters, Elapsed: a.Elapsed,
	}}}
	p.whole.warnOfUnreachable(cmd)
	for k, v := range a.Vehicles {
		own, err := f.pinned(&a.team, k, a.Meetings)
		if err != nil {
			return nil, err
		}
		plan := own.planOf(planner.Result{Route: v.Route, Score: v.Score, Shortfall: v.Shortfall, Late: v.Late, Skipped: a.Skipped})
		restore := warningsOf(cmd, f.vehicles[k].Name, len(f.vehicles) > 1)
		plan.warnIfCutOff(cmd)
		err = plan.warnIfOverdrawn(cmd, nil)
		if restore(); err != nil {
			return nil, err
		}
		p.plans = append(p.plans, plan)
	}
	p.findPasses()
	for _, caution := range p.cautions() {
		warn(cmd, "%s", caution)
	}
	return p, p.foresee()
}

// foresee gives each route what it adds to those before it, if rewards are correlated.
func (p *fleetPlan) foresee() (err error) {
	if p.shared.field == nil {
		return nil
	}
	f := &forecast{knowledge: p.shared.field}
	for _, plan := range p.plans {
		if plan.Reward, err = f.add(plan.path(), p.shared.problem.Sites, p.sites(plan.Route)); err != nil {
			return err
		}
	}
	p.Reward, p.whole.Reward, p.whole.forecast = f.reward, f.reward, f
	return nil
}

// pinned is a vehicle's survey in which the place of each meeting opens when that begins, so that the vehicle waits there for the others.
func (f *fleet) pinned(team *op.Team, k int, meetings []op.Meeting) (*survey, error) {
	v := f.vehicles[k]
	if len(meetings) == 0 {
		return v.survey, nil
	}
	own := *v.survey
	own.problem.Sites = slices.Clone(team.Problem(k).Sites)
	for _, m := range meetings {
		if place := &own.problem.Sites[m.Place]; m.Start < math.Inf(1) {
			place.Open = max(0, m.Start-v.delay)
		}
	}
	return &own, own.depart(own.clock)
}

func (p *fleetPlan) findPasses() {
	if p.shared.benchmark {
		return
	}
	tracks := make([][]passes.Fix, len(p.plans))
	for k, plan := range p.plans {
		for _, stop := range plan.itinerary.Stops {
			for _, at := range slices.Compact([]float64{stop.Arrival(), stop.Total.Time}) {
				tracks[k] = append(tracks[k], passes.Fix{Time: p.vehicles[k].delay + at, At: stop.Position})
			}
		}
	}
	for second := range tracks {
		for first := range second {
			if pass, found := passes.Closest(tracks[first], tracks[second], p.shared.settings.Separation, p.meetingPoints()); found {
				p.passes = append(p.passes, closePass{pass, first, second})
			}
		}
	}
	slices.SortStableFunc(p.passes, func(a, b closePass) int { return cmp.Compare(a.Gap, b.Gap) })
}

func (p *fleetPlan) meetingPoints() (points []op.Point) {
	for _, m := range p.Meetings {
		points = append(points, p.team.Sites[m.Place].Position)
	}
	return points
}

// cautions tell of the closest passes.
func (p *fleetPlan) cautions() (cautions []string) {
	const most = 5
	for _, pass := range p.passes[:min(most, len(p.passes))] {
		names := shown([]string{p.vehicles[pass.first].Name, p.vehicles[pass.second].Name})
		cautions = append(cautions, fmt.Sprintf("%s and %s pass %s apart near %s, %s; nothing keeps them from colliding",
			names[0], names[1], quantity(math.Round(pass.Gap*10)/10, "m"), p.shared.describe(pass.At), p.shared.atWords(math.Round(pass.Time))))
	}
	if len(p.passes) > most {
		cautions = append(cautions, fmt.Sprintf("%d more pairs of vehicles pass close; --json lists them", len(p.passes)-most))
	}
	return cautions
}

// sites are a vehicle's route without its meetings.
func (f *fleet) sites(route op.Route) op.Route {
	return slices.DeleteFunc(slices.Clone(route), func(site int) bool { return site >= len(f.shared.problem.Sites) })
}
