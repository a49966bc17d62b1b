//go:build ros

// Command orienteer_survey plays the sites, the events and the field of a scenario to a running planner or fleet, and
// prints the mission's progress. It ends with the mission, and fails if that did not end well.
package main

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"time"

	"github.com/orienteer/orienteer/internal/sim/scenario"
	"github.com/orienteer/orienteer/node/internal/demo"
	"github.com/orienteer/orienteer/node/internal/executor"
	"github.com/orienteer/orienteer/node/internal/msg"
	"github.com/orienteer/orienteer/node/internal/params"
	"github.com/orienteer/orienteer/node/internal/rcl"
	"github.com/orienteer/orienteer/planner/op"
)

const (
	eventPeriod    = 20 * time.Millisecond
	progressPeriod = 2 * time.Second
)

type survey struct {
	*executor.Executor
	sites   *scenario.Survey
	known   map[string]bool // the ids that have been sent
	events  []scenario.Event
	updates *rcl.Publisher[msg.SiteArray]

	mapped   bool // the boats map a field
	vehicles float64
	plans    []*msg.Plan // of each vehicle
	plan     *msg.Plan   // their sum; nil until all are under way
	began    time.Duration
}

func main() {
	v := survey{vehicles: 1}
	status := executor.Run("survey", os.Args, v.setup)
	if status == 0 && v.Executor != nil && !v.succeeded() {
		status = 1
	}
	os.Exit(status)
}

func (v *survey) setup(s *executor.Executor) error {
	v.Executor = s
	drawn, err := v.load()
	if err != nil {
		return err
	}
	v.sites, v.known, v.events = drawn.NewSurvey(), map[string]bool{}, drawn.Events
	var errs [3]error
	var list *rcl.Publisher[msg.SiteArray]
	list, errs[0] = rcl.Advertise[msg.SiteArray](s.Node, "sites", rcl.Latched)
	v.updates, errs[1] = rcl.Advertise[msg.SiteArray](s.Node, "site_updates", rcl.Reliable)
	for k, namespace := range demo.Namespaces(int(v.vehicles)) {
		_, err := rcl.Subscribe(s.Node, namespace+"plan", rcl.Reliable, func(m *msg.Plan) { v.onPlan(k, m) })
		if v.mapped = drawn.Field != nil; v.mapped {
			err = errors.Join(err, sense(s.Node, namespace, drawn.Field, uint64(k)))
		}
		v.plans, errs[2] = append(v.plans, nil), errors.Join(errs[2], err)
	}
	if err := errors.Join(errs[:]...); err != nil {
		return err
	}
	v.send(list, drawn.Sites)
	s.Every(eventPeriod, v.playEvents)
	s.Every(progressPeriod, v.printProgress)
	return nil
}

func (v *survey) load() (scenario.Case, error) {
	var path string
	err := v.Params.Declare(
		params.Text("scenario", &path, "The scenario file whose sites and events to play").ReadOnly(),
		params.Number("vehicles", &v.vehicles, 1, demo.MostVehicles, "How many planners. Several have their topics under vehicle1, vehicle2 and so on").ReadOnly(),
	)
	if err != nil {
		return scenario.Case{}, err
	}
	if path == "" {
		return scenario.Case{}, errors.New("give a scenario file: --ros-args -p scenario:=FILE")
	}
	family, err := scenario.Read(path)
	if err == nil {
		family, err = family.For(family.Settings)
	}
	if err != nil {
		return scenario.Case{}, err
	}
	return family.Draw(0), nil
}

func (v *survey) send(topic *rcl.Publisher[msg.SiteArray], sites []op.Site) {
	for _, site := range sites {
		v.known[site.ID] = true
	}
	list := msg.SiteArray{Header: msg.Header{Stamp: v.Stamp(), FrameID: "map"}}
	for _, s := range sites {
		list.Sites = append(list.Sites, msg.Site{ID: s.ID, Position: s.Position, Reward: s.Reward, ServiceTime: s.ServiceTime, Required: s.Required})
	}
	topic.Publish(list)
}

// sum is the plans of a fleet as one, which is finished when all are.
func sum(plans []*msg.Plan) *msg.Plan {
	all := &msg.Plan{State: msg.PlanFinished, Feasible: true, BudgetUnit: plans[0].BudgetUnit}
	for _, p := range plans {
		if p.State != msg.PlanFinished {
			all.State = p.State
		}
		all.Feasible = all.Feasible && p.Feasible && p.RemainingBudget > 0
		all.Route, all.Visited = append(all.Route, p.Route...), append(all.Visited, p.Visited...)
		all.Reward, all.CollectedReward = all.Reward+p.Reward, all.CollectedReward+p.CollectedReward
		all.Spent, all.RemainingBudget = all.Spent+p.Spent, all.RemainingBudget+p.RemainingBudget
		all.Solves, all.SolveTime = all.Solves+p.Solves, max(all.SolveTime, p.SolveTime)
	}
	return all
}

func (v *survey) onPlan(vehicle int, m *msg.Plan) {
	if m.State == msg.PlanWaiting || v.finished() {
		return
	}
	if v.plans[vehicle] = new(*m); slices.Contains(v.plans, nil) {
		return
	}
	if m = sum(v.plans); v.mapped { // Each vehicle's map has the others' samples too.
		m.CollectedReward /= v.vehicles
	}
	if v.plan == nil {
		v.began = v.Elapsed()
		fmt.Printf("%d sites, and a budget of %.0f %s\n", len(v.known), m.Spent+m.RemainingBudget, m.BudgetUnit)
	}
	v.plan = m
	if v.finished() {
		fmt.Printf("Finished: %d of %d sites, reward %.0f, %d solves, %.0f %s spent and %.0f left\n",
			len(m.Visited), len(v.known), m.CollectedReward, m.Solves, m.Spent, m.BudgetUnit, m.RemainingBudget)
		v.Stop()
	}
}

func (v *survey) finished() bool { return v.plan != nil && v.plan.State == msg.PlanFinished }

func (v *survey) succeeded() bool {
	return v.finished() && v.plan.Feasible && len(v.plan.Visited) > 0
}

func (v *survey) missionTime() time.Duration { return v.Elapsed() - v.began }

func (v *survey) playEvents() {
	for v.plan != nil && len(v.events) > 0 && v.events[0].Time <= v.missionTime().Seconds() {
		event := v.events[0]
		v.events = v.events[1:]
		changed := v.sites.Apply(event)
		v.send(v.updates, changed)
		fmt.Printf("%3.0f min  * %s (%d sites)\n", v.missionTime().Minutes(), event.Note, len(changed))
	}
}

func (v *survey) printProgress() {
	if p := v.plan; p != nil && !v.finished() {
		fmt.Printf("%3.0f min  %3.0f%% spent  visited %3d, reward %5.0f  |  ahead %3d, reward %5.0f  |  solve %d took %.0f ms\n",
			v.missionTime().Minutes(), 100*p.Spent/(p.Spent+p.RemainingBudget),
			len(p.Visited), p.CollectedReward, len(p.Route), p.Reward, p.Solves, 1000*p.SolveTime)
	}
}
