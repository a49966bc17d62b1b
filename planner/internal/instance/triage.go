package instance

import (
	"cmp"
	"math"
	"slices"

	"github.com/orienteer/orienteer/planner/op"
)

// detourSites is the most sites for which costs are not trusted to follow the shortest way.
const detourSites = 64

// Triage sorts out the sites that no route can have or wants.
type Triage struct {
	Candidates []int       // the others
	Reasons    []op.Reason // by site: why it would be skipped
	// Way is the cheapest route. It is empty unless a detour through sites is cheaper than
	// the direct leg to the end, and that does not fit.
	Way op.Route

	// Timed says that the problem has a clock.
	Timed bool

	trips []float64 // by site: the cost of a route to it alone
}

// NewTriage takes O(n) legs, or for a small problem O(n²).
func NewTriage(p *op.Problem) Triage {
	if p.HasClock() {
		return newTimedTriage(p)
	}
	n, budget := len(p.Sites), Budget(p)
	there, back := make([]float64, n), make([]float64, n)
	fitting := EndLeg(p, p.StartNode()) <= budget
	doubt := !fitting
	for site := range n {
		there[site], back[site] = p.Leg(p.StartNode(), site), EndLeg(p, site)
		doubt = doubt || there[site]+p.Visit(site)+back[site] > budget
	}
	t := Triage{Candidates: make([]int, 0, n), Reasons: make([]op.Reason, n)}
	t.trips = there
	useless := func(site int) bool { return p.Sites[site].Reward == 0 && !p.Sites[site].Required }
	if doubt && p.Costs != nil && n <= detourSites {
		before := shorten(p, there, p.Leg)
		shorten(p, back, func(from, to int) float64 { return p.Leg(to, from) })
		if !fitting {
			t.Way = cheapestWay(p, there, before)
		}
	}
	for site := range n {
		// The check adds in another order, so a trip that only just fits gets the benefit of the doubt.
		t.trips[site] += p.Visit(site) + back[site]
		switch trip := t.trips[site]; {
		case !(trip < math.Inf(1)):
			t.Reasons[site] = unreachable(p, site)
		case trip > budget*(1+1e-12):
			t.Reasons[site] = op.TooFar
		case useless(site):
			t.Reasons[site] = op.NoReward
		default:
			t.Reasons[site], t.Candidates = op.NotChosen, append(t.Candidates, site)
		}
	}
	return t
}

func unreachable(p *op.Problem, site int) op.Reason {
	if costs, ok := p.Costs.(op.Explainer); ok {
		return cmp.Or(costs.Unreachable(site), op.Unreachable)
	}
	return op.Unreachable
}

// shorten lowers the costs from an origin to each site by going through other sites (Dijkstra's
// algorithm on a complete graph). It returns the site before each, or -1.
func shorten(p *op.Problem, costs []float64, leg func(from, to int) float64) []int {
	before, open := slices.Repeat([]int{-1}, len(costs)), make([]int, len(costs))
	for site := range open {
		open[site] = site
	}
	for len(open) > 0 {
		nearest := 0
		for i, site := range open {
			if costs[site] < costs[open[nearest]] {
				nearest = i
			}
		}
		via := open[nearest]
		open = slices.Delete(open, nearest, nearest+1)
		for _, site := range open {
			if cost := costs[via] + p.Visit(via) + leg(via, site); cost < costs[site] {
				costs[site], before[site] = cost, via
			}
		}
	}
	return before
}

func cheapestWay(p *op.Problem, there []float64, before []int) (way op.Route) {
	last, least := -1, EndLeg(p, p.StartNode())
	for site := range there {
		if cost := there[site] + p.Visit(site) + EndLeg(p, site); cost < least {
			last, least = site, cost
		}
	}
	for ; last >= 0; last = before[last] {
		way = append(way, last)
	}
	slices.Reverse(way)
	return way
}
