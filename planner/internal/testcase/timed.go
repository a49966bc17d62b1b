package testcase

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/orienteer/orienteer/planner/op"
)

// Tidal is costs on a plane that rise and fall with a period, more on some headings than on others. Waiting has a price.
type Tidal struct {
	Problem *op.Problem
	Swing   float64 // a share of each leg; zero for prices that never change
}

const tidalPeriod = 2000

// Leg implements [op.Costs].
func (c *Tidal) Leg(from, to int) float64 {
	return 2 * c.Problem.Position(from).Distance(c.Problem.Position(to))
}

// Visit implements [op.Costs].
func (c *Tidal) Visit(site int) float64 { return c.Stay(site, 0, c.Problem.Sites[site].ServiceTime) }

// Sail implements [op.Timed].
func (c *Tidal) Sail(from, to int, at float64) (cost, seconds float64) {
	a, b := c.Problem.Position(from), c.Problem.Position(to)
	seconds = a.Distance(b) + c.Swing*(b.X-a.X)*math.Cos(2*math.Pi*at/tidalPeriod)
	return 2 * seconds, seconds
}

// Stay implements [op.Timed].
func (*Tidal) Stay(site int, _, seconds float64) float64 { return seconds * float64(1+site%3) / 4 }

// Timescale implements [op.Timed].
func (c *Tidal) Timescale() float64 { return min(c.Swing*math.MaxFloat32, tidalPeriod/72) }

// Embedding implements [op.Embedded].
func (c *Tidal) Embedding() (points []op.Point) {
	for _, site := range c.Problem.Sites {
		points = append(points, site.Position)
	}
	return points
}

// Timed is Plane with a clock. By the seed it has windows, a tide, a time to return by, required sites, a horizon, or costs that know no time.
func Timed(seed uint64, n int) *op.Problem {
	p, r := new(Plane(seed, n)), rand.New(rand.NewPCG(seed, 4))
	span, windowed, kind := p.Budget, r.Float64(), r.IntN(4)
	for i := range p.Sites {
		s := &p.Sites[i]
		if s.ServiceTime, s.Required = 3*r.Float64(), seed%4 == 0 && r.IntN(max(5, n/4)) == 0; r.Float64() < windowed || i == 0 {
			s.Open = 0.8 * span * r.Float64()
			s.Close = s.Open + span*(0.05+0.4*r.Float64())
		}
	}
	if kind > 0 {
		p.Costs, p.Budget = &Tidal{p, 0.5 * float64(min(1, kind-1))}, 3*p.Budget*(1+r.Float64())/2
	}
	if r.IntN(3) == 0 {
		p.ReturnBy = 1.5 * span
	}
	if r.IntN(6) == 0 {
		p.Horizon = 0.7 * p.Budget
	}
	return p
}

// BruteForceTimed is BruteForce for a problem with a clock, by [op.Problem.Check] alone. It is false if no route fits.
func BruteForceTimed(p *op.Problem) (best op.Score, found bool) {
	var extend func(route op.Route)
	extend = func(route op.Route) {
		if score, err := p.Check(route); err == nil && (!found || score.Better(best)) {
			best, found = score, true
		}
		if calls, _ := p.Timetable(route); len(calls) > 0 && p.Sites[route[len(route)-1]].Close != 0 && calls[len(calls)-1].Arrival > p.Sites[route[len(route)-1]].Close {
			return
		}
		for site := range p.Sites {
			if !slices.Contains(route, site) {
				extend(append(route, site))
			}
		}
	}
	extend(make(op.Route, 0, len(p.Sites)))
	return best, found
}
