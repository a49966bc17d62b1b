package mission

import (
	"math"
	"slices"

	"github.com/orienteer/orienteer/internal/mission/track"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/planner/op"
)

// maxPathPoints bounds what path_spacing adds to a path. A longer path is spaced more widely.
const maxPathPoints = 100_000

// Plan is the mission at one moment. Unless there is a shortfall, Cost is within Remaining less Reserve.
// It may be kept, but not changed.
type Plan struct {
	State State
	// Feasible is false if there is a shortfall, or a required site is missed.
	Feasible bool

	// Path is the vehicle, each corner and site, and the end. It is empty while the mission is waiting.
	Path   []op.Point
	Route  []string // the ids of the sites still to visit, in order
	Reward float64  // of those sites

	Unit      settings.Unit
	Cost      float64 // of the path and its visits, as the travel model prices them; 0 if there is no way
	Remaining float64 // including the reserve; never negative
	Reserve   float64
	Spent     float64
	Shortfall float64 // by how much the end is out of reach; +Inf if there is no way there
	Overrun   float64 // the factor by which real costs are expected to exceed Cost

	Visited        []string // in order
	Collected      float64
	Skipped        []Skip
	MissedRequired []string

	Solves    uint64
	LastSolve Solve
}

// Skip is a site that is neither visited nor on the route.
type Skip struct {
	ID     string
	Reason op.Reason
}

// Revision changes whenever the plan is worth publishing again: after a solve, a visit, a repair or a
// change of state, and each replan_period. It does not change merely because the vehicle has moved.
func (m *Mission) Revision() uint64 { return m.revision }

// Plan is the route from where the vehicle now is. It takes time in proportion to the number of sites.
func (m *Mission) Plan() Plan {
	m.reweigh()
	left, _ := m.balance()
	p := Plan{
		State: m.state, Unit: m.settings.BudgetUnit, Overrun: m.overrun(),
		Remaining: max(0, left), Reserve: m.settings.Reserved(), Spent: m.spent(),
		Visited: slices.Clip(m.sites.visits), Collected: m.sites.reward,
		Solves: m.solver.count, LastSolve: m.solver.last,
	}
	if m.state == Waiting {
		p.Feasible = true
		return p
	}
	r := m.withinHorizon(m.route)
	if m.state == Finished && r.cost() > m.usable() {
		r = route{} // it is within visit_radius, and need not pay for the last metres
	}
	p.Path = densify(slices.AppendSeq([]op.Point{m.vehicle.at}, r.corners()), m.settings.PathSpacing)
	for i := range r.stops {
		p.Route = append(p.Route, r.stops[i].ID)
	}
	p.Reward, p.Shortfall, p.MissedRequired = r.reward, m.shortfall(), m.missedRequired()
	if cost := m.due(&r); !math.IsInf(cost, 1) {
		p.Cost = cost
	}
	if p.Shortfall == 0 && p.Cost > 0 && p.Cost > p.Remaining-p.Reserve {
		// The difference is within the grace: it is jitter or rounding, which is not charged.
		p.Remaining = math.Nextafter(p.Cost+p.Reserve, math.Inf(1))
		p.Spent = max(0, p.Spent-(p.Remaining-left))
	}
	p.Feasible = p.Shortfall == 0 && len(p.MissedRequired) == 0
	p.Skipped = m.skipped(r.stops)
	return p
}

func idsOf(stops []stop) map[string]bool {
	ids := make(map[string]bool, len(stops))
	for i := range stops {
		ids[stops[i].ID] = true
	}
	return ids
}

// skipped leaves out the sites that no solve has weighed yet.
func (m *Mission) skipped(stops []stop) []Skip {
	planned := idsOf(stops)
	skips := make([]Skip, 0, len(m.sites.all)-len(stops))
	for _, s := range m.sites.all {
		switch {
		case s.done && m.sites.skipped[s.ID]:
			skips = append(skips, Skip{s.ID, SkippedByOperator})
		case !s.done && s.reason != "" && !planned[s.ID]:
			skips = append(skips, Skip{s.ID, s.reason})
		}
	}
	return skips
}

func (m *Mission) missedRequired() []string {
	var missed []string
	for _, s := range m.sites.all {
		if s.Required && !s.done && s.reason != "" {
			missed = append(missed, s.ID)
		}
	}
	if len(missed) == 0 {
		return nil
	}
	planned := idsOf(m.route.stops)
	return slices.DeleteFunc(missed, func(id string) bool { return planned[id] })
}

// densify adds points to a path until none is farther than spacing from the next.
func densify(path []op.Point, spacing float64) []op.Point {
	if spacing == 0 {
		return path
	}
	length := 0.0
	for i := 1; i < len(path); i++ {
		length += path[i-1].Distance(path[i])
	}
	spacing = max(spacing, length/maxPathPoints)
	dense := append(make([]op.Point, 0, len(path)+int(length/spacing)), path[0])
	for i := 1; i < len(path); i++ {
		steps := max(1, int(math.Ceil(path[i-1].Distance(path[i])/spacing)))
		for step := 1; step <= steps; step++ {
			dense = append(dense, track.Between(path[i-1], path[i], float64(step)/float64(steps)))
		}
	}
	return dense
}
