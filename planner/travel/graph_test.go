package travel_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// randomGraph is sparse, often disconnected, and has ties and edges of no length.
func randomGraph(r *rand.Rand, nodes int, directed bool) *travel.Graph {
	var edges interface {
		graph.Graph
		graph.WeightedBuilder
	} = simple.NewWeightedUndirectedGraph(0, math.Inf(1))
	if directed {
		edges = simple.NewWeightedDirectedGraph(0, math.Inf(1))
	}
	g := &travel.Graph{Edges: edges, Places: map[int64]op.Point{}}
	for id, p := range afloat(r, nil, 0, nodes) {
		edges.AddNode(simple.Node(id))
		g.Places[int64(id)] = p
	}
	for range nodes/2 + r.IntN(2*nodes) {
		if from, to := r.IntN(nodes), r.IntN(nodes); from != to {
			edges.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(from), T: simple.Node(to), W: float64(100 * r.IntN(8))})
		}
	}
	return g
}

func TestGraphLegsMatchDijkstra(t *testing.T) {
	t.Parallel()
	for seed := range 60 {
		const nodes = 40
		g := randomGraph(seeded(seed), nodes, seed%2 == 0)
		var points []op.Point
		ids := map[op.Point]int64{}
		for id := range int64(nodes) {
			points, ids[g.Places[id]] = append(points, g.Places[id]), id
		}
		costs := model(t, travel.Area{Graph: g}, travel.Conditions{}).Bind(&op.Problem{Sites: sitesAt(points...)})
		for from := range nodes {
			tree := path.DijkstraFrom(simple.Node(from), g.Edges)
			for to := range nodes {
				require.Equal(t, tree.WeightTo(int64(to)), costs.Leg(from, to), "seed %d", seed)
				way, sum := costs.Way(from, to), 0.0
				for i := 1; i < len(way.Points); i++ {
					weight, _ := g.Edges.(graph.Weighted).Weight(ids[way.Points[i-1]], ids[way.Points[i]])
					sum += weight
				}
				require.True(t, way.Points == nil || sum == way.Cost, "seed %d", seed)
			}
		}
		requireNearest(t, costs, nodes, 5)
	}
}

func TestVehicleOnAOneWayEdgeGoesOn(t *testing.T) {
	t.Parallel()
	ring := simple.NewDirectedGraph()
	places := map[int64]op.Point{0: xy(0, 0), 1: xy(100, 0), 2: xy(100, 100), 3: xy(0, 100)}
	for id := range 4 {
		ring.SetEdge(simple.Edge{F: simple.Node(id), T: simple.Node((id + 1) % 4)})
	}
	m := model(t, travel.Area{Graph: &travel.Graph{Edges: ring, Places: places}}, travel.Conditions{})
	way := m.Way(xy(10, 1), xy(0, 0))
	assert.Equal(t, []op.Point{xy(10, 1), places[1], places[2], places[3], places[0]}, way.Points)
	assert.InDelta(t, 391, way.Cost, 1e-9)
	assert.InDelta(t, 50, m.Way(xy(10, 0), xy(60, 0)).Cost, 1e-9)
	assert.InDelta(t, 350, m.Way(xy(60, 0), xy(10, 0)).Cost, 1e-9)
}

func TestSitesJoinAGraphByName(t *testing.T) {
	t.Parallel()
	edges := simple.NewWeightedUndirectedGraph(0, math.Inf(1))
	edges.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(7), T: simple.Node(8), W: 30})
	g := &travel.Graph{Edges: edges, Places: map[int64]op.Point{7: {}}, Sites: map[string]int64{"A": 8}}
	problem := op.Problem{Sites: sitesAt(op.Point{}, op.Point{})}
	costs := model(t, travel.Area{Graph: g}, travel.Conditions{Unit: travel.Seconds, Speed: 2}).Bind(&problem)
	assert.Equal(t, 15.0, costs.Leg(problem.StartNode(), 0))
	assert.True(t, math.IsInf(costs.Leg(problem.StartNode(), 1), 1))
	assert.Equal(t, op.Unreachable, costs.Unreachable(1))

	edges.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(7), T: simple.Node(8), W: -1})
	_, err := travel.New(travel.Area{Graph: g}, travel.Conditions{})
	assert.ErrorContains(t, err, "weighs -1")
}
