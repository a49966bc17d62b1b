package solver

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/repair"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/op"
)

// Exact is depth-first branch and bound, started from a short search.
type Exact struct{}

const (
	maxExactSites  = 56      // a set of sites and a last site fit one word
	maxRemembered  = 1 << 20 // partial routes; about 40 MB
	branchesPerTry = 16      // branches that take as long as one iteration of the search
)

// Solve implements [op.Solver]. A problem too large for any proof gets the search alone.
func (Exact) Solve(ctx context.Context, p *op.Problem, e op.Effort) (op.Route, error) {
	route, _ := Prove(ctx, p, e)
	return route, nil
}

// Prove returns the best route that it finds within the effort, and whether it showed that none is better.
func Prove(ctx context.Context, p *op.Problem, e op.Effort) (route op.Route, optimal bool) {
	triage := instance.NewTriage(p)
	sites := triage.Candidates
	if p.Costs != nil && len(p.Sites) <= maxExactSites {
		// A worthless site may be the only way past a dear leg.
		for site, reason := range triage.Reasons {
			if reason == op.NoReward {
				sites = append(slices.Clip(sites), site)
			}
		}
	}
	in := instance.New(p, triage.Candidates)
	if len(sites) > maxExactSites {
		return search(ctx, in, triage.Way, e).Route, false
	}
	best := search(ctx, in, triage.Way, op.Effort{Iterations: SearchIterations(len(sites)) / 4, Seed: e.Seed})
	b := newBrancher(instance.New(p, sites), best, stop.Of(ctx, e.Iterations))
	b.extend(b.Start, 0, 0, 0)
	return best.Route, !b.stopped
}

// brancher extends partial routes. It drops one if a cheaper has the same sites and last site, or
// if a knapsack bound shows that it cannot beat the best.
type brancher struct {
	*instance.Instance
	best     *repair.Incumbent
	value    float64 // of the best, as the instance counts it
	limit    stop.Limit
	branches int
	stopped  bool

	direct, shortest [][]float64 // the leg and the visit at its end; and the cheapest way through other sites
	weight           []float64   // the least that having a site adds to a route's cost
	byRatio          []int32     // sites by gain for their weight
	byCost           [][]int32   // for each node, the sites from the cheapest on
	seen             map[uint64]float64
	path             []int32
}

func newBrancher(in *instance.Instance, best *repair.Incumbent, limit stop.Limit) *brancher {
	b := &brancher{Instance: in, best: best, limit: limit, seen: map[uint64]float64{}, value: -1}
	b.count()
	for u := range in.Size {
		b.byRatio = append(b.byRatio, u)
	}
	for u := range in.Size + 1 {
		row := make([]float64, in.Size+2)
		for v := range in.Size + 2 {
			row[v] = in.Leg(u, v) + in.Visit[v]
		}
		b.direct, b.shortest = append(b.direct, row), append(b.shortest, slices.Clone(row))
		b.byCost = append(b.byCost, slices.SortedStableFunc(slices.Values(b.byRatio), func(v, w int32) int { return cmp.Compare(row[v], row[w]) }))
	}
	for via := range in.Size {
		for _, row := range b.shortest {
			for v := range row {
				row[v] = min(row[v], row[via]+b.shortest[via][v])
			}
		}
	}
	for u := range in.Size {
		b.weight = append(b.weight, b.leastDetour(u))
	}
	slices.SortStableFunc(b.byRatio, func(u, v int32) int {
		return cmp.Compare(in.Gain[v]/max(b.weight[v], 1e-200), in.Gain[u]/max(b.weight[u], 1e-200))
	})
	return b
}

// leastDetour is half of the cheapest pair of legs into u and out of it, and its visit.
func (b *brancher) leastDetour(u int32) float64 {
	least := math.Inf(1)
	for from := range b.Size + 1 {
		for to := range b.Size + 2 {
			if from != u && to != u && to != from && to != b.Start {
				least = min(least, b.Leg(from, u)+b.Leg(u, to))
			}
		}
	}
	return least/2 + b.Visit[u]
}

// count sets value from the best route.
func (b *brancher) count() {
	if b.best.Feasible {
		b.value = b.Value(instance.Totals{Reward: b.best.Score.Reward - b.Problem.BaseReward, Required: b.best.Score.Required})
	}
}

func (b *brancher) extend(at int32, visited uint64, cost, value float64) {
	b.branches++
	if b.stopped = b.stopped || b.branches%64 == 0 && b.limit.Progress(b.branches/branchesPerTry) >= 1; b.stopped {
		return
	}
	drift, room := float64(1e-12*b.Value(b.All)), float64(b.Budget*(1+1e-12))-cost
	if home := b.direct[at][b.End]; home <= room && (value > b.value+drift || value >= b.value-drift && cost+home < b.best.Score.Cost) {
		if route := b.Route(b.path); b.fits(route) && b.best.Offer(route) {
			b.count()
		}
	}
	// To be better, a route needs more value within the budget, or as much for less than the best costs.
	if bound := value + b.bound(at, visited, room); bound < b.value-drift ||
		bound <= b.value+drift && value+b.bound(at, visited, float64(b.best.Score.Cost*(1-1e-12))-cost) < b.value-drift {
		return
	}
	for _, v := range b.byCost[at] {
		if step := b.direct[at][v]; visited>>v&1 == 0 && step+b.shortest[v][b.End] <= room && b.cheapestYet(visited|1<<v, v, cost+step) {
			b.path = append(b.path, v)
			b.extend(v, visited|1<<v, cost+step, value+b.Gain[v])
			b.path = b.path[:len(b.path)-1]
		}
	}
}

func (b *brancher) fits(route op.Route) bool {
	_, err := b.Problem.Check(route)
	return err == nil
}

func (b *brancher) cheapestYet(visited uint64, last int32, cost float64) bool {
	key := visited | uint64(last)<<maxExactSites
	earlier, known := b.seen[key]
	if known && earlier <= cost {
		return false
	}
	if known || len(b.seen) < maxRemembered {
		b.seen[key] = cost
	}
	return true
}

// bound is the most that the rest of a route could gather with so much room: the fractional
// knapsack of the sites that are still within reach.
func (b *brancher) bound(at int32, visited uint64, room float64) (value float64) {
	left := room
	for _, v := range b.byRatio {
		if visited>>v&1 == 1 || b.shortest[at][v]+b.shortest[v][b.End] > room {
			continue
		}
		if b.weight[v] > left {
			return value + b.Gain[v]*left/b.weight[v]
		}
		value, left = value+b.Gain[v], left-b.weight[v]
	}
	return value
}
