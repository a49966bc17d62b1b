package mission

import (
	"time"

	"github.com/orienteer/orienteer/planner/op"
)

// What [Health.WaitingFor] may hold, beside phrases for a suspended mission and an unusable end.
const (
	NeedBudget = "a budget"
	NeedSites  = "sites"
	NeedPose   = "a pose"
	NeedChart  = "the chart"
)

// Health is what a diagnostic report needs. It is cheap to ask for.
type Health struct {
	State      State
	WaitingFor []string // each completes "waiting for ..."

	Position  op.Point
	PoseAge   time.Duration // zero before the first pose
	PoseStale bool
	Jitter    float64 // metres of movement that are taken for noise

	Spent, Remaining float64
	// HomeMargin is what would be left, reserve included, after going straight to the end now.
	HomeMargin float64
	Shortfall  float64
	Overrun    float64

	Solving         bool
	Solves          uint64
	MissedDeadlines uint64
	LastSolve       Solve
}

// Health reports on the mission as it is now.
func (m *Mission) Health() Health {
	left, _ := m.balance()
	h := Health{
		State: m.state, WaitingFor: m.waitingFor(),
		Position: m.vehicle.at, PoseStale: m.vehicle.stale, Jitter: m.vehicle.odometer.Tolerance(),
		Spent: m.spent(), Remaining: max(0, left), HomeMargin: left, Overrun: m.overrun(),
		Solving: m.solver.running != nil, Solves: m.solver.count, MissedDeadlines: m.solver.missed, LastSolve: m.solver.last,
	}
	if m.vehicle.seen {
		h.PoseAge = m.poseAge()
	}
	if m.state != Waiting {
		h.HomeMargin -= m.costHome() * h.Overrun
		h.Shortfall = m.shortfall()
	}
	return h
}

// SiteStatus is a site and what has become of it.
type SiteStatus struct {
	op.Site
	Visited, Skipped bool // Skipped is by the operator
	Planned          bool
	Cluster          int // in the last solve, or -1
}

// Sites lists every site, in the order given.
func (m *Mission) Sites() []SiteStatus {
	planned := idsOf(m.route.stops)
	list := make([]SiteStatus, len(m.sites.all))
	for i, s := range m.sites.all {
		skipped := s.done && m.sites.skipped[s.ID]
		list[i] = SiteStatus{Site: s.Site, Visited: s.done && !skipped, Skipped: skipped, Planned: planned[s.ID], Cluster: s.cluster}
	}
	return list
}

// SitesRevision changes when a site is given, changed, done or weighed by a solve.
func (m *Mission) SitesRevision() uint64 { return m.sites.revision }
