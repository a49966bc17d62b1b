package hub

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"
)

// randomGraph has few lengths, zero among them, so that paths tie. It may be in several pieces.
func randomGraph(r *rand.Rand, nodes int, directed bool) ([][]Arc, *simple.WeightedDirectedGraph) {
	arcs, oracle := make([][]Arc, nodes), simple.NewWeightedDirectedGraph(0, math.Inf(1))
	add := func(from, to int, length float64) {
		arcs[from] = append(arcs[from], Arc{int32(to), length})
		oracle.SetWeightedEdge(oracle.NewWeightedEdge(simple.Node(from), simple.Node(to), length))
	}
	for range r.IntN(3*nodes) + 1 {
		if a, b, length := r.IntN(nodes), r.IntN(nodes), float64(r.IntN(5)); a != b && !oracle.HasEdgeFromTo(int64(a), int64(b)) {
			if add(a, b, length); !directed {
				add(b, a, length)
			}
		}
	}
	return arcs, oracle
}

func TestDistancesAndPathsMatchFloydWarshall(t *testing.T) {
	for seed := range uint64(120) {
		r, directed := rand.New(rand.NewPCG(seed, 0)), seed%2 == 0
		arcs, oracle := randomGraph(r, 2+r.IntN(30), directed)
		index, err := New(arcs, directed, nil)
		require.NoError(t, err)
		shortest, _ := path.FloydWarshall(oracle)
		for a := range int32(len(arcs)) {
			for b := range int32(len(arcs)) {
				if a == b {
					continue
				}
				from, to := index.Leaving([]Arc{{To: a}}, nil), index.Arriving([]Arc{{To: b}})
				want, nodes := shortest.Weight(int64(a), int64(b)), index.Path(from, to)
				require.Equal(t, want, Distance(from, to), "seed %d", seed)
				if math.IsInf(want, 1) {
					require.Nil(t, nodes)
					continue
				}
				require.Equal(t, []int32{a, b}, []int32{nodes[0], nodes[len(nodes)-1]})
				for i := 1; i < len(nodes); i++ {
					length, _ := oracle.Weight(int64(nodes[i-1]), int64(nodes[i]))
					want -= length
				}
				require.Zero(t, want, "seed %d", seed)
			}
		}
	}
}

// line is nodes in a row, one apart.
func line(nodes int32) [][]Arc {
	arcs := make([][]Arc, nodes)
	for u := range nodes - 1 {
		arcs[u], arcs[u+1] = append(arcs[u], Arc{u + 1, 1}), append(arcs[u+1], Arc{u, 1})
	}
	return arcs
}

func TestAPlaceOffTheGraphJoinsItByItsBestArc(t *testing.T) {
	index, err := New(line(10), false, nil)
	require.NoError(t, err)
	from := index.Leaving([]Arc{{0, 1}, {9, 3}}, nil)
	require.Equal(t, []int32{0, 1, 2, 3, 4, 5}, index.Path(from, index.Arriving([]Arc{{5, 0.5}})))
	require.InDelta(t, 6.5, Distance(from, index.Arriving([]Arc{{6, 0.5}})), 0)
	require.True(t, math.IsInf(Distance(from, index.Arriving(nil)), 1))
}

// A poor order of hubs would give each node of a line half of all the others.
func TestLabelsStayShortOnALongLine(t *testing.T) {
	index, err := New(line(2000), false, nil)
	require.NoError(t, err)
	require.Less(t, len(slices.Concat(index.labels[outward]...)), 2000*40)
}

func TestAnIndexGivesUpAtItsLimitOfEffort(t *testing.T) {
	_, err := NewWithin(line(100), false, nil, 1000)
	require.ErrorIs(t, err, ErrEffort)
}
