package travel_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/graph/simple"

	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// BenchmarkCosts takes 10,000 sites. Rebind has a new start each time, and Leg goes over 72,000 pairs.
func BenchmarkCosts(b *testing.B) {
	r := seeded(1)
	land := islands(r, 12)
	points := afloat(r, land, 0.01, 10_000)
	for name, area := range map[string]travel.Area{
		"flat": {}, "globe": {Datum: &travel.Datum{Lat: 50}}, "chart": {Chart: &travel.Chart{Land: land}}, "field": {Currents: randomField(r)},
	} {
		m, problem := model(b, area, travel.Conditions{Speed: 1}), op.Problem{Sites: sitesAt(points...)}
		costs := m.Bind(&problem)
		b.Run("Rebind/"+name, func(b *testing.B) {
			for b.Loop() {
				problem.Start = points[r.IntN(len(points))]
				m.Bind(&problem)
			}
		})
		b.Run("Leg/"+name, func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				costs.Leg(i%9000, i%9000+i/9000%8)
			}
		})
	}
}

// BenchmarkNewGraph takes a square lattice of 10,000 nodes, which has no through roads to help the index.
func BenchmarkNewGraph(b *testing.B) {
	const side = 100
	r, edges := seeded(1), simple.NewWeightedUndirectedGraph(0, math.Inf(1))
	for node := range side * side {
		for _, other := range []int{node + 1, node + side} {
			if other < side*side && (other%side > 0 || other == node+side) {
				edges.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(node), T: simple.Node(other), W: 1 + r.Float64()})
			}
		}
	}
	for b.Loop() {
		model(b, travel.Area{Graph: &travel.Graph{Edges: edges}}, travel.Conditions{})
	}
}

// BenchmarkNewSpeckledMap takes a map of 500 by 500 cells, 1,000 of them blocked at random, and 100 sites.
func BenchmarkNewSpeckledMap(b *testing.B) {
	r, grid := seeded(1), &travel.Grid{Width: 500, Height: 500, Resolution: 0.1, Blocked: make([]bool, 500*500)}
	for range 1000 {
		grid.Blocked[r.IntN(len(grid.Blocked))] = true
	}
	var problem op.Problem
	for range 100 {
		problem.Sites = append(problem.Sites, op.Site{Position: xy(50*r.Float64(), 50*r.Float64())})
	}
	for b.Loop() {
		charted(b, travel.Chart{Grid: grid}).Bind(&problem)
	}
}
