package cluster

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/random"
	"github.com/orienteer/orienteer/planner/internal/testcase"
	"github.com/orienteer/orienteer/planner/op"
)

func TestClustersAreABalancedPartitionEvenWhenCancelled(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for seed := range uint64(60) {
		n, size := 1+int(seed*7%200), 1+int(seed%30)
		p := testcase.Mixed(seed, n)
		for _, ctx := range []context.Context{t.Context(), cancelled} {
			clusters := KMedians{}.Cluster(ctx, &p, testcase.All(&p), size)
			require.Len(t, clusters, (n+size-1)/size)
			for _, c := range clusters {
				require.NotEmpty(t, c)
				require.LessOrEqual(t, len(c), size)
			}
			require.Equal(t, testcase.All(&p), slices.Sorted(slices.Values(slices.Concat(clusters...))))
		}
	}
}

func TestClumpsOfUnequalSizeAreNotCut(t *testing.T) {
	p := testcase.Plane(0, 50)
	clump := func(site int) int { return min(site/20, 2) }
	for i := range p.Sites {
		p.Sites[i].Position.X += 1000 * float64(clump(i))
	}
	for _, c := range (KMedians{}).Cluster(t.Context(), &p, testcase.All(&p), 20) {
		require.Equal(t, clump(slices.Min(c)), clump(slices.Max(c)))
	}
}

func TestClustersFollowCostsWhereThereAreNoCoordinates(t *testing.T) {
	p := testcase.Skewed(0, 40)
	for from, row := range p.Costs.(*testcase.Matrix).Legs {
		for to := range row {
			if row[to] = math.Min(row[to], 200); from%2 != to%2 {
				row[to] += 1000 // a peninsula lies between odd and even sites
			}
		}
	}
	for _, c := range (KMedians{}).Cluster(t.Context(), &p, testcase.All(&p), 10) {
		require.False(t, slices.ContainsFunc(c, func(site int) bool { return site%2 != c[0]%2 }))
	}
}

func TestTheBudgetIsSplitBySizeTimesMedianReward(t *testing.T) {
	clusters := [][]int{{0, 1, 2}, {3, 4}}
	for name, c := range map[string]struct{ rewards, want []float64 }{
		"medians":          {[]float64{1, 90, 2, 1, 3}, []float64{60, 40}},
		"a median of zero": {[]float64{0, 6, 0, 2, 2}, []float64{60, 40}},
		"no reward at all": {make([]float64, 5), []float64{60, 40}},
		"one is worthless": {[]float64{0, 0, 0, 1, 1}, []float64{0, 100}},
	} {
		sites := make([]op.Site, len(c.rewards))
		for i, reward := range c.rewards {
			sites[i].Reward = reward
		}
		require.InDeltaSlice(t, c.want, SplitBudget(sites, clusters, 100), 1e-9, name)
	}
}

func TestVoronoiClustersHaveEachSiteOnceAndSeldomSpanTwoClumps(t *testing.T) {
	var p op.Problem
	source := random.New(0, 0)
	for clump := range 40 {
		for range 5 + 3*clump {
			p.Sites = append(p.Sites, op.Site{Position: op.Point{X: float64(clump%7)*100 + source.Between(0, 5), Y: float64(clump/7)*100 + source.Between(0, 5)}})
		}
	}
	in := instance.New(&p, testcase.All(&p))
	clusters, spanning := Voronoi(in, 20, &source), 0
	require.ElementsMatch(t, testcase.All(&p), []int(in.Route(slices.Concat(clusters...))))
	for _, nodes := range clusters {
		if slices.ContainsFunc(nodes, func(u int32) bool { return in.Leg(u, nodes[0]) > 50 }) {
			spanning++
		}
	}
	require.Less(t, spanning, len(clusters)/20)
}

func TestKeptClustersServeWhileSitesOnlyLeave(t *testing.T) {
	p := testcase.Plane(0, 200)
	clusters := KMedians{}.Cluster(t.Context(), &p, testcase.All(&p), 20)
	kept, later := Keep(&p, clusters, 20), p
	later.Sites = p.Sites[5:]
	for i, sites := range kept.Recall(&later, testcase.All(&later), 20) {
		for j := range sites {
			sites[j] += 5
		}
		require.Equal(t, slices.DeleteFunc(slices.Clone(clusters[i]), func(site int) bool { return site < 5 }), sites)
	}
	require.Len(t, kept.Recall(&later, testcase.All(&later), 20), 10)
	require.Nil(t, kept.Recall(&later, testcase.All(&later), 30), "another size")
	require.Nil(t, kept.Recall(&later, testcase.All(&later)[:90], 20), "half have gone")
	later.Sites = slices.Clone(p.Sites)
	later.Sites[199].Position.X++
	require.Nil(t, kept.Recall(&later, testcase.All(&later), 20), "one has moved")
}
