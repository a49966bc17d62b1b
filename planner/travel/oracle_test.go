package travel_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

func seeded(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 5)) }

func xy(x, y float64) op.Point { return op.Point{X: x, Y: y} }

func flat(p op.Point) orb.Point { return orb.Point{p.X, p.Y} }

func box(west, south, east, north float64) orb.Polygon {
	return orb.Bound{Min: orb.Point{west, south}, Max: orb.Point{east, north}}.ToPolygon()
}

func model(t testing.TB, area travel.Area, conditions travel.Conditions) *travel.Model {
	t.Helper()
	m, err := travel.New(area, conditions)
	require.NoError(t, err)
	return m
}

func charted(t testing.TB, chart travel.Chart) *travel.Model {
	t.Helper()
	return model(t, travel.Area{Chart: &chart}, travel.Conditions{})
}

func sitesAt(points ...op.Point) []op.Site {
	sites := make([]op.Site, len(points))
	for i, p := range points {
		sites[i] = op.Site{ID: string(rune('A' + i)), Position: p, Reward: 1}
	}
	return sites
}

// islands are star-shaped polygons in a square of 1,000 m, which may overlap one another.
func islands(r *rand.Rand, count int) orb.MultiPolygon {
	var land orb.MultiPolygon
	for range count {
		x, y, corners := 1000*r.Float64(), 1000*r.Float64(), 4+r.IntN(8)
		var ring orb.Ring
		for i := range corners {
			sin, cos := math.Sincos(2 * math.Pi * (float64(i) + 0.8*r.Float64()) / float64(corners))
			radius := 20 + 160*r.Float64()
			ring = append(ring, orb.Point{x + radius*cos, y + radius*sin})
		}
		land = append(land, orb.Polygon{append(ring, ring[0])})
	}
	return land
}

func side(a, b, c orb.Point) float64 { return (b[0]-a[0])*(c[1]-a[1]) - (b[1]-a[1])*(c[0]-a[0]) }

// gap is the least distance from a segment to the land's edges.
func gap(land orb.MultiPolygon, p, q orb.Point) float64 {
	least := math.Inf(1)
	for _, polygon := range land {
		for _, ring := range polygon {
			for i := 1; i < len(ring); i++ {
				a, b := ring[i-1], ring[i]
				if side(p, q, a)*side(p, q, b) < 0 && side(a, b, p)*side(a, b, q) < 0 {
					return 0
				}
				least = min(least, planar.DistanceFromSegmentSquared(p, q, a),
					planar.DistanceFromSegmentSquared(a, b, p), planar.DistanceFromSegmentSquared(a, b, q))
			}
		}
	}
	return math.Sqrt(least)
}

// afloat draws points that are further than a distance from the land.
func afloat(r *rand.Rand, land orb.MultiPolygon, distance float64, count int) (points []op.Point) {
	for len(points) < count {
		if p := (orb.Point{1000 * r.Float64(), 1000 * r.Float64()}); !planar.MultiPolygonContains(land, p) && gap(land, p, p) > distance {
			points = append(points, xy(p[0], p[1]))
		}
	}
	return points
}

// visibilityGraph is the obvious method: join every two points that see each other. Each vertex of
// the land stands for a ring of points round it, at the clearance or a hair's breadth.
func visibilityGraph(land orb.MultiPolygon, clearance float64, perVertex int, points []op.Point) func(i, j int) float64 {
	var nodes []orb.Point
	for _, p := range points {
		nodes = append(nodes, flat(p))
	}
	radius := (clearance + 1e-6) / math.Cos(math.Pi/float64(perVertex))
	for _, polygon := range land {
		for _, v := range polygon[0][1:] {
			for i := range perVertex {
				sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(perVertex))
				if p := (orb.Point{v[0] + radius*cos, v[1] + radius*sin}); !planar.MultiPolygonContains(land, p) && gap(land, p, p) > clearance {
					nodes = append(nodes, p)
				}
			}
		}
	}
	g := simple.NewWeightedUndirectedGraph(0, math.Inf(1))
	for i, p := range nodes {
		g.AddNode(simple.Node(i))
		for j, q := range nodes[:i] {
			if gap(land, p, q) > clearance {
				g.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(i), T: simple.Node(j), W: planar.Distance(p, q)})
			}
		}
	}
	trees := make([]path.Shortest, len(points))
	for i := range trees {
		trees[i] = path.DijkstraFrom(simple.Node(i), g)
	}
	return func(i, j int) float64 { return trees[i].WeightTo(int64(j)) }
}

func pathLength(points []op.Point) (length float64) {
	for i := 1; i < len(points); i++ {
		length += points[i-1].Distance(points[i])
	}
	return length
}
