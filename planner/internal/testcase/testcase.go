// Package testcase makes seeded problems for tests, and solves small ones by brute force.
package testcase

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/orienteer/orienteer/planner/op"
)

// Plane has n sites in a square of side 100, and a budget for roughly half of them.
// The kind of end follows the seed.
func Plane(seed uint64, n int) op.Problem {
	r := rand.New(rand.NewPCG(seed, 1))
	point := func() op.Point { return op.Point{X: 100 * r.Float64(), Y: 100 * r.Float64()} }
	p := op.Problem{Start: point(), End: op.End{Kind: op.EndKind(seed % 3), Position: point()}}
	for i := range n {
		p.Sites = append(p.Sites, op.Site{ID: strconv.Itoa(i), Position: point(), Reward: float64(1 + r.IntN(20))})
	}
	p.Budget = p.Leg(p.StartNode(), p.EndNode()) + (15+50*r.Float64())*math.Sqrt(float64(n+1))
	return p
}

// Matrix is costs given leg by leg.
type Matrix struct {
	Legs   [][]float64
	Visits []float64
}

// Leg implements [op.Costs].
func (m *Matrix) Leg(from, to int) float64 { return m.Legs[from][to] }

// Visit implements [op.Costs].
func (m *Matrix) Visit(site int) float64 { return m.Visits[site] }

// Skewed is Plane with each leg scaled at random. Its costs are asymmetric, break the triangle
// inequality and forbid some legs, and visits take time.
func Skewed(seed uint64, n int) op.Problem {
	p, r := Plane(seed, n), rand.New(rand.NewPCG(seed, 2))
	m := &Matrix{Legs: make([][]float64, n+2)}
	for from := range n + 2 {
		m.Visits = append(m.Visits, 3*r.Float64())
		for to := range n + 2 {
			leg := p.Position(from).Distance(p.Position(to))
			if from < n || to < n {
				if leg *= 0.5 + r.Float64(); r.IntN(20) == 0 {
					leg = math.Inf(1)
				}
			}
			m.Legs[from] = append(m.Legs[from], leg)
		}
	}
	p.Costs = m
	return p
}

// Mixed is Plane or Skewed, by the seed, and at times has required sites, worthless ones or a horizon.
func Mixed(seed uint64, n int) op.Problem {
	p, r := Plane(seed, n), rand.New(rand.NewPCG(seed, 3))
	if r.IntN(2) == 0 {
		p = Skewed(seed, n)
	}
	if r.IntN(3) == 0 {
		for i := range p.Sites {
			if p.Sites[i].Required = r.IntN(5) == 0; r.IntN(6) == 0 {
				p.Sites[i].Reward = 0
			}
		}
	}
	if r.IntN(4) == 0 {
		p.Horizon = p.Budget * (0.5 + 0.6*r.Float64())
	}
	return p
}

// All lists every site.
func All(p *op.Problem) []int {
	sites := make([]int, len(p.Sites))
	for i := range sites {
		sites[i] = i
	}
	return sites
}

// BruteForce is the best score of all orders of all subsets of the sites. The empty route must fit.
func BruteForce(p *op.Problem) op.Score {
	best, _ := p.Check(nil)
	var extend func(route op.Route, at int, cost float64)
	extend = func(route op.Route, at int, cost float64) {
		if score, err := p.Check(route); err == nil && score.Better(best) {
			best = score
		}
		for site := range p.Sites {
			if further := cost + p.Leg(at, site); further <= p.Budget && !slices.Contains(route, site) {
				extend(append(route, site), site, further)
			}
		}
	}
	extend(make(op.Route, 0, len(p.Sites)), p.StartNode(), 0)
	return best
}

// Clumps is Plane with the sites drawn together into 30 clumps of different worth, and a budget for a few of them.
func Clumps(seed uint64, n int) op.Problem {
	p, centres := Plane(seed, n), Plane(seed+1, 30).Sites
	for i := range p.Sites {
		s, centre := &p.Sites[i], centres[i%len(centres)]
		s.Position = op.Point{X: centre.Position.X + s.Position.X/40, Y: centre.Position.Y + s.Position.Y/40}
		s.Reward *= 0.5 + centre.Reward/20
	}
	p.Budget = p.Leg(p.StartNode(), p.EndNode()) + 100 + 2*math.Sqrt(float64(n))
	return p
}
