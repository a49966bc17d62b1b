package driver

import (
	"cmp"

	"github.com/orienteer/orienteer/internal/mapping"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/mission/peers"
	"github.com/orienteer/orienteer/internal/settings"
)

// Health is how a mission and all round it stand. A fault that is nil or empty is absent.
type Health struct {
	mission.Health
	Unit           settings.Unit
	Unsafe         []string // a sentence for each setting that is
	MissedRequired int      // sites, in the last plan that was sent

	PoseSource   string       // empty until there has been a position
	Disagreement Disagreement // recently

	Autopilot *Autopilot // as it last reported; nil if there is none
	Untaken   bool       // it steers for something else than the goal

	// ChartLack completes "waiting for ..." while the mission needs a chart. It is empty for open water, which takes only a moment.
	ChartLack string
	SitesLack error  // why some sites cannot be placed yet
	Refusal   string // of an input, recently

	Fleet *peers.Status // nil for a vehicle that works alone

	Field *mapping.Map // the last that was drawn, if any

	StuckSolves int
	SolverFault string // recently

	ChartFailure, SaveFailure, RecordFailure error
}

// Health reports on the driver as it is now.
func (d *Driver) Health() Health {
	h := Health{
		Health: d.mission.Health(), Unit: d.settings.BudgetUnit, Unsafe: d.unsafe, MissedRequired: d.publisher.missedRequired,
		PoseSource: d.locator.source, Disagreement: d.anchor.recentDisagreement(),
		Autopilot: d.handover.last, Untaken: d.publisher.repeats.Untaken(),
		Field: d.mission.Field().Map(), SitesLack: d.sites.lack, Refusal: d.journal.Refusal(),
		StuckSolves: d.solver.jobs.Stuck(), SolverFault: d.solver.fault.Recent(d.solver.time.Wall()),
		ChartFailure: d.chart.Failure(), SaveFailure: d.saver.Failure(), RecordFailure: d.recorder.failure,
	}
	if d.settings.FleetName != "" {
		h.Fleet = new(d.mission.Peers().Status())
	}
	if h.ChartFailure != nil {
		h.ChartLack = "a usable chart: " + h.ChartFailure.Error()
	} else if len(d.chart.Paths()) > 0 || d.chart.HasFence() {
		h.ChartLack = cmp.Or(d.chart.Lack(), "the chart to be prepared")
	}
	return h
}
