package replan

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/orienteer/orienteer/internal/mission/budget"
	"github.com/orienteer/orienteer/internal/voyage"
	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

const (
	// A new route keeps headroom times each margin, so that it outlasts a change in the estimated current.
	headroom = 1.1
	// fillLegs bounds the legs that are priced to fill one route.
	fillLegs = 100_000
)

// margins fits a solve to what the way home needs held back, which the planner does not know of. Each site gets
// a latest cost by which it must be left, so far sites belong early in a route, and near ones can take up the rest.
type margins struct {
	problem  op.Problem // with all that a route may cost as its budget
	latest   []float64
	bearable []float64 // the same with no headroom, for a route that is being followed
	heldBack int       // how many of the excluded would fit without a margin
	excluded []int     // the sites that even a trip straight there would leave too late
}

// newMargins gives nil if no site needs a margin. Otherwise it makes the sites that cannot have theirs worthless in the problem.
func newMargins(model *travel.Model, problem *op.Problem, balance *budget.Balance, limit float64) *margins {
	if problem.End.Kind == op.EndAnywhere || !balance.HoldsMargin() {
		return nil
	}
	conditions := model.Conditions()
	conditions.Unit, conditions.OverGround, conditions.Current = travel.Metres, true, travel.Current{}
	measured, err := model.With(conditions)
	if err != nil {
		return nil
	}
	m := &margins{problem: *problem, latest: make([]float64, len(problem.Sites)), bearable: make([]float64, len(problem.Sites))}
	metres := measured.Bind(problem)
	m.problem.Budget = limit
	start, end := problem.StartNode(), problem.EndNode()
	for i := range problem.Sites {
		site := &problem.Sites[i]
		home := budget.Way{Cost: problem.Leg(i, end), Metres: metres.Leg(i, end)}
		home.Chord = r2.Vec{X: problem.End.Position.X - site.Position.X, Y: problem.End.Position.Y - site.Position.Y}
		margin := balance.Margin(home)
		m.latest[i], m.bearable[i] = limit-home.Cost-headroom*margin, limit+2*balance.Tolerance-home.Cost-margin
		if there := problem.Leg(start, i) + problem.Visit(i); there > m.latest[i] && there+home.Cost < math.Inf(1) && (site.Reward > 0 || site.Required) {
			site.Reward, site.Required, m.excluded = 0, false, append(m.excluded, i)
			if there+home.Cost <= limit {
				m.heldBack++
			}
		}
	}
	return m
}

// apply makes a result's route the best that keeps its margins: of that route, its reverse and the present one, each trimmed and filled.
func (m *margins) apply(result *planner.Result, present op.Route, over func() bool) {
	reverse := slices.Clone(result.Route)
	slices.Reverse(reverse)
	var best op.Route
	var top op.Score
	for _, seed := range []op.Route{present, result.Route, reverse} {
		order := m.fill(m.trim(seed, m.latest), over)
		if score, err := m.problem.Check(order); len(order) > 0 && (err == nil || m.problem.Horizon == 0) && (best == nil || score.Better(top)) {
			best, top = order, score
		}
	}
	result.Route = best
	for _, site := range m.excluded {
		result.Skipped = append(result.Skipped, planner.Skip{Site: site, Reason: op.TooFar})
	}
}

// trim drops each site that would be left too late. For a required site it first drops those before it that are not.
func (m *margins) trim(order op.Route, latest []float64) op.Route {
	p := &m.problem
	nodes, left := []int{p.StartNode()}, []voyage.Progress{{}}
	for _, site := range order {
		for n := len(nodes); n > 0; n-- {
			if there := left[n-1].After(voyage.To(p, nodes[n-1], site)); there.Cost <= latest[site] {
				nodes, left = append(nodes[:n], site), append(left[:n], there)
				break
			}
			if !p.Sites[site].Required || n == 1 || p.Sites[nodes[n-1]].Required {
				break
			}
		}
	}
	return nodes[1:]
}

// fill inserts the sites with the most reward for their cost, for as long as every site is left in time
// (Vansteenwegen et al., Comput. Oper. Res. 36, 2009).
func (m *margins) fill(order op.Route, over func() bool) op.Route {
	p := &m.problem
	routed := make([]bool, len(p.Sites))
	for _, site := range order {
		routed[site] = true
	}
	for legs := 0; p.Horizon == 0 && !over(); {
		if legs += 2 * (len(order) + 1) * len(p.Sites); legs > fillLegs && len(order) > 0 {
			break
		}
		site, rank := m.bestInsertion(order, routed, over)
		if site < 0 {
			break
		}
		routed[site], order = true, slices.Insert(order, rank, site)
	}
	return order
}

// bestInsertion gives a site of -1 if none fits. Out of time, it gives the best that it has come to.
func (m *margins) bestInsertion(order op.Route, routed []bool, over func() bool) (best, bestRank int) {
	p := &m.problem
	nodes := slices.Concat([]int{p.StartNode()}, order, []int{p.EndNode()})
	// For each node: the cost at which it is reached, and left, and by how much those may grow.
	last := len(nodes) - 1
	reached, left, slack := make([]float64, last+1), make([]float64, last+1), make([]float64, last+1)
	var progress voyage.Progress
	for i := 1; i <= last; i++ {
		if reached[i] = progress.After(voyage.Sail(p.Leg(nodes[i-1], nodes[i]))).Cost; i < last {
			progress = progress.After(voyage.To(p, nodes[i-1], nodes[i]))
			left[i] = progress.Cost
		}
	}
	slack[last] = p.Budget - reached[last]
	for i := last - 1; i > 0; i-- {
		slack[i] = min(slack[i+1], m.latest[nodes[i]]-left[i])
	}
	best, bestRatio := -1, 0.0
	for site, s := range p.Sites {
		if len(order) > 0 && over() {
			break
		}
		for i := 1; i <= last && !routed[site] && s.Reward > 0 && left[i-1] < m.latest[site]; i++ {
			there := left[i-1] + p.Leg(nodes[i-1], site) + p.Visit(site)
			if there > m.latest[site] || there-reached[i] > slack[i] {
				continue
			}
			shift := there + p.Leg(site, nodes[i]) - reached[i]
			if ratio := s.Reward / max(shift, math.SmallestNonzeroFloat64); shift <= slack[i] && ratio > bestRatio {
				best, bestRank, bestRatio = site, i-1, ratio
			}
		}
	}
	return best, bestRank
}

// late lists the ids of those of a route's sites that would be left too late.
func (m *margins) late(order op.Route) map[string]bool {
	late := map[string]bool{}
	for _, site := range order {
		late[m.problem.Sites[site].ID] = true
	}
	for _, site := range m.trim(order, m.bearable) {
		delete(late, m.problem.Sites[site].ID)
	}
	return late
}
