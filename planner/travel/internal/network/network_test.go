package network

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/orienteer/orienteer/planner/op"
)

// square is a ring of four corners 10 m apart, which is sailed anticlockwise unless it goes both ways.
func square(t *testing.T, bothWays bool) *Network {
	t.Helper()
	g := simple.NewDirectedGraph()
	for i := range 4 {
		a, b := simple.Node(i), simple.Node((i+1)%4)
		if g.SetEdge(g.NewEdge(a, b)); bothWays {
			g.SetEdge(g.NewEdge(b, a))
		}
	}
	n, err := New(g, map[int64]op.Point{0: {}, 1: {X: 10}, 2: {X: 10, Y: 10}, 3: {Y: 10}}, op.Point.Distance)
	require.NoError(t, err)
	require.Equal(t, !bothWays, n.Directed())
	return n
}

func TestPointsOnOneEdgeAreJoinedAlongItOnlyTheWayThatItRuns(t *testing.T) {
	for bothWays, back := range map[bool]float64{true: 1 + 5 + 2, false: 1 + 35 + 2} {
		n := square(t, bothWays)
		a, b := n.Near(op.Point{X: 2, Y: -1}), n.Near(op.Point{X: 7, Y: 2})
		require.InDelta(t, 8, n.Distance(a, b), 1e-12)
		require.InDelta(t, back, n.Distance(b, a), 1e-12)
		require.Zero(t, n.Distance(a, a))
	}
}

func TestAWayListsTheNodesThatItPassesOnceEach(t *testing.T) {
	n := square(t, false)
	require.Equal(t, []op.Point{{X: 7}, {X: 10}, {X: 10, Y: 10}, {Y: 10}}, n.Corners(n.Near(op.Point{X: 7}), n.Node(3, op.Point{Y: 10})))
	require.Nil(t, n.Node(4, op.Point{}))
}

func TestNearbyListsTheNearestByTheGraph(t *testing.T) {
	const k = 3
	for seed := range uint64(40) {
		r, n := rand.New(rand.NewPCG(seed, 0)), square(t, seed%2 == 0)
		access := make([]*AccessPoint, 2+r.IntN(20))
		for i := range access[1:] {
			access[i+1] = n.Near(op.Point{X: 14*r.Float64() - 2, Y: 14*r.Float64() - 2})
		}
		nearby := n.Nearby(access)
		for i := 1; i < len(access); i++ {
			var all, listed []float64
			found := nearby(i, k)
			for j := 1; j < len(access); j++ {
				if distance := n.Distance(access[i], access[j]); j != i {
					if all = append(all, distance); slices.Contains(found, j) {
						listed = append(listed, distance)
					}
				}
			}
			slices.Sort(all)
			slices.Sort(listed)
			require.Equal(t, all[:min(k, len(all))], listed[:min(k, len(listed))], "seed %d", seed)
		}
	}
}

func TestAnEdgeOfBadWeightIsNamedAndAnEndlessOneIsClosed(t *testing.T) {
	build := func(weight float64) (*Network, error) {
		g := simple.NewWeightedDirectedGraph(0, math.Inf(1))
		g.SetWeightedEdge(g.NewWeightedEdge(simple.Node(7), simple.Node(9), weight))
		return New(g, nil, op.Point.Distance)
	}
	for _, weight := range []float64{-1, math.NaN()} {
		_, err := build(weight)
		require.ErrorContains(t, err, "the edge from node 7 to node 9")
	}
	n, err := build(math.Inf(1))
	require.NoError(t, err)
	require.True(t, math.IsInf(n.Distance(n.Node(7, op.Point{}), n.Node(9, op.Point{X: 1})), 1))
	require.Nil(t, n.Near(op.Point{}), "no node has a place")
}
