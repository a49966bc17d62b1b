package mission

import (
	"math"
	"slices"

	"github.com/orienteer/orienteer/internal/mission/guidance"
	"github.com/orienteer/orienteer/internal/mission/replan"
	"github.com/orienteer/orienteer/internal/mission/route"
	"github.com/orienteer/orienteer/internal/mission/sites"
	"github.com/orienteer/orienteer/internal/mission/track"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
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
	Datum  *travel.Datum // places the path on the globe; nil on a plane
	Route  []string      // the ids of the sites still to visit, in order
	Reward float64       // of those sites

	Unit      travel.Unit
	Cost      float64 // of the path and its visits, as the travel model prices them; 0 if there is no way
	Remaining float64 // including the reserve; never negative
	Reserve   float64 // the setting, and what may have been spent unseen
	Spent     float64
	Shortfall float64 // by how much the end is out of reach; +Inf if there is no way there
	Overrun   float64 // the factor by which real costs are expected to exceed Cost

	Visited        []string // in order
	Collected      float64
	Skipped        []sites.Skip
	MissedRequired []string

	Solves    uint64
	LastSolve replan.Solve
}

// Plan is the route from where the vehicle now is. It takes time in proportion to the number of sites.
func (m *Mission) Plan() Plan {
	balance, status := *m.account.Balance(), m.solves.Status()
	p := Plan{
		State: m.phase.state, Datum: m.waters.datum, Feasible: true, Unit: m.config.Conditions.Unit, Overrun: balance.Overrun,
		Remaining: max(0, balance.Left), Reserve: balance.Reserve, Spent: balance.Spent,
		Solves: status.Solves, LastSolve: status.LastSolve,
	}
	if p.Visited, p.Collected = m.collected(); p.State == Waiting {
		return p
	}
	m.keeper.Reweigh()
	r := m.keeper.WithinHorizon()
	if p.State == Finished && r.Cost() > balance.Usable() {
		r = route.Route{} // it is within visit_radius, and need not pay for the last metres
	}
	p.Path = densify(slices.AppendSeq([]op.Point{m.tracker.Fix().At}, r.Corners()), m.config.PathSpacing)
	p.Route, p.Reward, p.Shortfall = r.IDs(), r.Reward, max(0, m.vehicle.shortfall(p.State))
	if cost := m.keeper.Due(&r); !math.IsInf(cost, 1) {
		p.Cost = cost
	}
	if usable := balance.Usable(); p.Cost > usable && p.Cost <= usable+balance.Epsilon {
		p.Cost = max(0, usable) // the same figure, added up in another order
	}
	planned := m.keeper.Route().Planned()
	if p.MissedRequired = m.sites.MissedRequired(planned); len(r.Stops) < len(planned) {
		planned = r.Planned()
	}
	p.Feasible, p.Skipped = p.Shortfall == 0 && len(p.MissedRequired) == 0, m.sites.Skips(planned)
	return p
}

// collected gives the ids visited, in order, and their reward. That of a field is what its map has gained, from all samples.
func (m *Mission) collected() (visited []string, reward float64) {
	if visited, reward = m.sites.Visits(); !m.learning.mapper.IsOn() {
		return visited, reward
	}
	if drawn := m.Field().Map(); drawn != nil {
		return visited, drawn.Reward()
	}
	return visited, 0
}

// Goal is the next point that the vehicle can steer straight at. A vehicle that is paused, or has
// no way to go, is told to hold station. There is no goal while the mission is waiting, is only ready, or has yielded.
func (m *Mission) Goal() (goal op.Point, ok bool) {
	at, r := m.tracker.Fix().At, m.keeper.Route()
	switch state := m.phase.state; {
	case state == Waiting || state == Ready || m.yielded:
		return op.Point{}, false
	case state == Paused:
		return guidance.Hold(m.waters.model, m.vehicle.holdPoint, at), true
	case state == Running && m.company.fleet.Gathering() && !m.tracker.Departed():
		return guidance.Hold(m.waters.model, m.tracker.Home(), at), true
	case state == Returning && m.solves.Status().Undecided && !m.standing().homeOnly &&
		r.Cost()+m.waters.model.HoldingCost(at, 2*m.config.Solver.Deadline.Seconds()) < m.keeper.Allowance(0):
		return at, true // it lies still for a solve, rather than turn for home and back again
	}
	return m.guide.Goal(&r.Approach, at), true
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
