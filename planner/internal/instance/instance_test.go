package instance

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner/internal/testcase"
	"github.com/orienteer/orienteer/planner/op"
)

func TestAPathFitsTheInstanceJustWhenItsRoutePassesTheCheck(t *testing.T) {
	for seed := range uint64(100) {
		p := testcase.Mixed(seed, 12)
		in := New(&p, testcase.All(&p))
		for length := range 8 {
			route := op.Route(testcase.All(&p)[:length])
			path, cost := in.Path(route), 0.0
			for i, v := range path[1:] {
				cost += in.Leg(path[i], v) + in.Visit[v]
			}
			_, err := p.Check(route)
			require.Equal(t, err == nil, cost <= in.Budget)
			require.Equal(t, route, in.Route(path))
		}
	}
}

func TestNeighboursAreTheCheapestSitesInOrder(t *testing.T) {
	for _, p := range []op.Problem{testcase.Plane(0, 60), testcase.Skewed(1, 60)} {
		in := New(&p, testcase.All(&p))
		for u := range in.Size {
			var want, got []float64
			for v := range in.Size {
				if v != u {
					want = append(want, in.Leg(u, v))
				}
			}
			slices.Sort(want)
			for _, near := range in.Near(u) {
				if near.Item < in.Size {
					got = append(got, near.Key)
				}
			}
			require.Equal(t, want[:nearest], got[:nearest])
		}
	}
}

func TestTriageFindsAWayThroughSitesWhenTheDirectLegIsDear(t *testing.T) {
	p := op.Problem{Sites: []op.Site{{Reward: 1}, {Reward: 1}}, End: op.End{Kind: op.EndAtPoint}, Budget: 3, Costs: &testcase.Matrix{
		Legs:   [][]float64{{0, 9, 9, 1}, {1, 0, 9, 9}, {9, 1, 0, 9}},
		Visits: []float64{0, 0},
	}}
	triage := NewTriage(&p)
	require.Equal(t, []int{0, 1}, triage.Candidates)
	require.Equal(t, op.Route{1, 0}, triage.Way)
}

func TestRequiredSitesDoNotDrownTheRewardInRounding(t *testing.T) {
	p := testcase.Plane(0, 5000)
	for i := range p.Sites {
		p.Sites[i].Required, p.Sites[i].Reward = i > 0, 1
	}
	p.Sites[0].Reward = 1e-6
	in := New(&p, testcase.All(&p))
	all, required := in.Sum(in.Path(testcase.All(&p))), in.Sum(in.Path(testcase.All(&p)[1:]))
	require.InDelta(t, 4999+1e-6, all.Reward, 1e-9)
	require.True(t, in.Better(all, required))
	require.True(t, in.Better(Totals{Required: 1, Cost: 9}, Totals{Reward: 1e15}))
}
