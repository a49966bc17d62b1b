//go:build checked

package planner_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/internal/testcase"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// mix is a kind of solve. Every value of every field is valid, so that a fuzzer may set them.
type mix struct {
	seed   uint64 // places the sites, and picks the options
	sites  uint16
	layout uint8
	costs  uint8
	end    uint8
	budget uint8 // from next to nothing to more than all sites need
	extras uint8 // a set of the with constants
}

const (
	withServiceTimes = 1 << iota
	withRequiredSites
	withHorizon
	withEvenRewards
	withWildRewards
	withWarmStart
	withWindows
	withTide
)

// The layouts.
const (
	scattered = iota
	clumped
	onAGrid // many legs cost the same
	onALine
	stacked // many sites share a place
	layouts
)

// The kinds of costs.
const (
	straightLines = iota
	stillWater
	uniformCurrent
	currentField
	islands
	islandsInACurrent
	skewedMatrix
	kindsOfCosts
)

const (
	mostSites  = 20_000
	mostMatrix = 600    // sites, as a matrix has n² legs
	side       = 10_000 // of the square that holds the sites, in metres
	speed      = 1.5
)

func (m mix) String() string { return fmt.Sprintf("%#v", m) }

func (m mix) has(extra uint8) bool { return m.extras&extra != 0 }

func (m mix) problem(t *testing.T) op.Problem {
	t.Helper()
	r, n := rand.New(rand.NewPCG(m.seed, 4)), int(m.sites)%(mostSites+1)
	place := m.placer(r, n)
	p := op.Problem{Start: place(), End: op.End{Kind: op.EndKind(m.end % 3), Position: anywhere(r)}}
	if r.IntN(2) == 0 {
		p.Start = anywhere(r)
	}
	required, service := math.Pow(r.Float64(), 4), []float64{10, 180, 3000}[r.IntN(3)]
	for i := range n {
		site := op.Site{ID: strconv.Itoa(i), Position: place(), Reward: m.reward(r)}
		site.Required = m.has(withRequiredSites) && r.Float64() < required
		if m.has(withServiceTimes) {
			site.ServiceTime = service * float64(r.IntN(3))
		}
		p.Sites = append(p.Sites, site)
	}
	whole := 0.7 * side * math.Sqrt(float64(n+1))
	var model *travel.Model
	switch kind := m.costs % kindsOfCosts; {
	case kind == skewedMatrix && n <= mostMatrix:
		p.Costs, whole = testcase.Skewed(m.seed, n).Costs, whole*100/side
	case kind != straightLines:
		model = waters(t, kind, m.has(withTide), r)
		p.Costs, whole = model.Bind(&p), whole/speed
	}
	for site := range p.Sites {
		whole += p.Visit(site)
	}
	p.Budget = 1.5 * whole * math.Pow(0.003, 1-float64(m.budget)/math.MaxUint8)
	if direct := p.Leg(p.StartNode(), p.EndNode()); !math.IsInf(direct, 1) {
		p.Budget += direct
	}
	if m.has(withHorizon) {
		p.Horizon = p.Budget * (0.1 + r.Float64())
	}
	if m.has(withWindows) {
		addWindows(&p, r)
		if model != nil {
			p.Costs = model.Bind(&p)
		}
	}
	return p
}

// addWindows takes costs for times. Some windows are an instant long, and some open when the budget is gone.
func addWindows(p *op.Problem, r *rand.Rand) {
	share, length := min(1, 2*r.Float64()), p.Budget*math.Pow(r.Float64(), 3)
	for i := range p.Sites {
		if s := &p.Sites[i]; r.Float64() < share {
			s.Open = 1.1 * p.Budget * r.Float64()
			s.Close = s.Open + length*float64(r.IntN(4))
		}
	}
	if r.IntN(3) == 0 {
		p.ReturnBy = 1.2 * p.Budget * r.Float64()
	}
}

func anywhere(r *rand.Rand) op.Point { return op.Point{X: side * r.Float64(), Y: side * r.Float64()} }

func (m mix) placer(r *rand.Rand, n int) func() op.Point {
	count := 2 + r.IntN(30)
	if m.layout%layouts == stacked {
		count += r.IntN(2) * n / 20 // many low stacks, or a few tall ones
	}
	centres := make([]op.Point, count)
	for i := range centres {
		centres[i] = anywhere(r)
	}
	return func() op.Point {
		p, centre := anywhere(r), centres[r.IntN(len(centres))]
		switch m.layout % layouts {
		case clumped:
			return op.Point{X: centre.X + 100*r.NormFloat64(), Y: centre.Y + 100*r.NormFloat64()}
		case onAGrid:
			return op.Point{X: 250 * math.Round(p.X/250), Y: 250 * math.Round(p.Y/250)}
		case onALine:
			return op.Point{X: p.X, Y: centres[0].Y}
		case stacked:
			return centre
		}
		return p
	}
}

func (m mix) reward(r *rand.Rand) float64 {
	switch {
	case m.has(withWildRewards) && r.IntN(8) == 0:
		return 0
	case m.has(withEvenRewards):
		return 1
	case m.has(withWildRewards):
		return math.Pow(10, 8*r.Float64()-4)
	}
	return 1 + 9*r.Float64()
}

// waters counts seconds. Its currents are at times too strong to stem, and its islands cover some sites.
func waters(t *testing.T, kind uint8, tidal bool, r *rand.Rand) *travel.Model {
	t.Helper()
	current := func() travel.Current {
		return travel.Current{East: 0.4 * speed * r.NormFloat64(), North: 0.4 * speed * r.NormFloat64()}
	}
	area, conditions := travel.Area{}, travel.Conditions{Unit: travel.Seconds, Speed: speed}
	if kind == uniformCurrent || kind == islandsInACurrent {
		conditions.Current = current()
	}
	if tidal {
		conditions.Tide = travel.Tide{Flood: current(), Peak: 40_000 * r.Float64()}
	}
	if kind == currentField {
		lines := []float64{0, side / 2, side}
		area.Currents = &travel.CurrentField{X: lines, Y: lines}
		for range len(lines) * len(lines) {
			area.Currents.Flow = append(area.Currents.Flow, current())
		}
	}
	if kind == islands || kind == islandsInACurrent {
		area.Chart = &travel.Chart{Clearance: float64(10 * r.IntN(3))}
		for range 1 + r.IntN(5) {
			at, width, height := anywhere(r), 50+2000*r.Float64(), 50+2000*r.Float64()
			island := orb.Ring{{at.X, at.Y}, {at.X + width, at.Y}, {at.X + width/2, at.Y + height}}
			area.Chart.Land = append(area.Chart.Land, orb.Polygon{island})
		}
	}
	model, err := travel.New(area, conditions)
	require.NoError(t, err)
	return model
}

// options count up to so many iterations. Many short searches of clusters reach odd rings more often than one long search.
func (m mix) options(p *op.Problem, iterations float64) planner.Options {
	r := rand.New(rand.NewPCG(m.seed, 5))
	options := planner.Options{Seed: m.seed, Iterations: int(iterations * math.Pow(0.01, r.Float64()*r.Float64())), SkipRefine: r.IntN(6) == 0}
	if r.IntN(2) == 0 {
		options.MaxClusterSize = 3 + r.IntN(80)
	}
	if r.IntN(10) == 0 {
		options.Solver = planner.Exact()
	}
	if m.has(withWarmStart) {
		options.WarmStart = r.Perm(len(p.Sites))[:r.IntN(min(len(p.Sites), 2000)+1)]
	}
	return options
}
