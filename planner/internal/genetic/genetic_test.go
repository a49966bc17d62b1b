package genetic

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner/internal/anneal"
	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/local"
	"github.com/orienteer/orienteer/planner/internal/random"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/testcase"
	"github.com/orienteer/orienteer/planner/internal/tour"
	"github.com/orienteer/orienteer/planner/op"
)

// randomRoutes visit between a quarter and all of the sites. Some are shortened, and so share links.
func randomRoutes(in *instance.Instance, r *rand.Rand, count int) (routes []anneal.Outcome) {
	n := int(in.Size)
	for i := range count {
		t := tour.New(in)
		if t.Load(in.Path(r.Perm(n)[:max(LeastVisits, n/4+r.IntN(n-n/4+1))]), nil); i%3 > 0 {
			local.ShortenAll(t, local.Usual, func() bool { return false })
		}
		routes = append(routes, anneal.Outcome{Path: t.Path(nil), Totals: t.Totals, Multiplier: 1})
	}
	return routes
}

func mixed(seed uint64) (*instance.Instance, *rand.Rand) {
	p := testcase.Mixed(seed, 2+int(seed%60))
	return instance.New(&p, testcase.All(&p)), rand.New(rand.NewPCG(seed, 0))
}

func requireTotals(t *testing.T, want, got instance.Totals) {
	t.Helper()
	require.InDelta(t, want.Cost, got.Cost, 1e-6)
	require.InDelta(t, want.Reward, got.Reward, 1e-6)
	require.Equal(t, []int{want.Count, want.Required}, []int{got.Count, got.Required})
}

// ringSizes walks every link.
func ringSizes(g graph) (sizes []int32) {
	seen := make([]bool, len(g))
	for u := range int32(len(g)) {
		size := int32(0)
		for e := (end{u, tour.Next}); g.visits(u) && !seen[e.node]; e = g.onward(e) {
			seen[e.node], size = true, size+1
		}
		if size > 0 {
			sizes = append(sizes, size)
		}
	}
	slices.Sort(sizes)
	return sizes
}

func TestAllTheCyclesTogetherTurnOneParentIntoTheOther(t *testing.T) {
	for seed := range uint64(300) {
		in, r := mixed(seed)
		routes := randomRoutes(in, r, 3)[seed%2:]
		own, other := newIndividual(in, routes[0].Path, routes[0].Totals), newIndividual(in, routes[1].Path, routes[1].Totals)
		b := newBreeder(anneal.New(in, random.New(seed, 0)))
		b.cycles.trace(&own, &other, in.Symmetric, &b.Random)
		b.child.load(in, &own)
		for i := range b.cycles.count() {
			m := evaluate(in, &own, other.graph, b.cycles.cycle(i))
			require.True(t, m.possible(&b.child))
			m.apply(&b.child)
			var sizes []int32
			for _, ring := range b.patcher.subtours.find(&b.child) {
				sizes = append(sizes, ring.size)
			}
			require.Equal(t, ringSizes(b.child.graph), sizes, "seed %d", seed)
		}
		require.Equal(t, routes[1].Path, b.child.path(in, nil), "seed %d", seed)
		requireTotals(t, other.Totals, b.child.Totals)
	}
}

func TestEveryChildIsOneRouteWithItsTrueTotalsAndTheCensusKeepsUp(t *testing.T) {
	born := 0
	for seed := range uint64(120) {
		in, r := mixed(seed)
		p := New(randomRoutes(in, r, 6), []*anneal.Chain{anneal.New(in, random.New(seed, 0)), anneal.New(in, random.New(seed, 1))})
		for generation := range 12 {
			replaced, _ := p.Breed(2, 1+generation%4, stop.Of(t.Context(), 1))
			born += replaced
			for i, member := range p.members {
				require.Len(t, ringSizes(member.graph), 1, "seed %d", seed)
				requireTotals(t, in.Sum(p.Path(i)), member.Totals)
			}
		}
		for u, tallies := range newCensus(p.members).links {
			for _, link := range tallies {
				require.Equal(t, link.members, p.census.count(int32(u), link.to))
			}
		}
	}
	require.Greater(t, born, 1000, "too few children to show anything")
}

// Each parent spends half its budget on a poor arm and half on a rich one.
func TestAChildTakesTheBetterChoiceOfSitesFromEachParent(t *testing.T) {
	p := op.Problem{Budget: 48, End: op.End{Kind: op.EndAtPoint, Position: op.Point{X: 40}}}
	for i, at := range []op.Point{{X: 10, Y: 4}, {X: 10, Y: -4}, {X: 18}, {X: 22}, {X: 30, Y: 4}, {X: 30, Y: -4}} {
		p.Sites = append(p.Sites, op.Site{Position: at, Reward: []float64{9, 1, 5, 5, 1, 9}[i]})
	}
	in := instance.New(&p, testcase.All(&p))
	var routes []anneal.Outcome
	for _, route := range []op.Route{{0, 2, 3, 4}, {1, 2, 3, 5}} {
		routes = append(routes, anneal.Outcome{Path: in.Path(route), Totals: in.Sum(in.Path(route)), Multiplier: 1})
	}
	population := New(routes, []*anneal.Chain{anneal.New(in, 0)})
	population.Breed(1, 1, stop.Of(t.Context(), 1))
	best, ok := population.BestWithinBudget()
	require.True(t, ok)
	require.Equal(t, op.Route{0, 2, 3, 5}, in.Route(population.Path(best)))
}
