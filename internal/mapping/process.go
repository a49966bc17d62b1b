package mapping

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"gonum.org/v1/gonum/floats"

	"github.com/orienteer/orienteer/internal/field"
)

const (
	// Round the samples that are weighed, the process has the targets and the other samples within these distances.
	targetReach, contextReach = 2.4, 3.2
	mostContext               = 150
)

// process is the Gaussian process in one neighbourhood. It is a Cholesky factor that grows by a row for each sample,
// which gives the variance that the sample removes, and so can weigh many choices on top of the same samples.
type process struct {
	*scene
	anchors []orb.Point
	points  []orb.Point // of the targets
	roots   []float64   // of their weights
	taken   []orb.Point
	factor  []float64 // by sample, the row of the factor
	reduced []float64 // by sample, its weighted covariance with each target, given those before it

	marks   []bool
	ranks   []int32
	context []nearSample
}

type nearSample struct {
	mass
	squared float64
}

func newProcess(s *scene) *process {
	return &process{scene: s, marks: make([]bool, max(len(s.targets.amounts), len(s.samples.amounts)))}
}

// focus makes ready to weigh samples that lie among some, given the scene's and those of some legs.
func (p *process) focus(among []mass, legs [][]mass) {
	const apart = 0.5
	p.anchors = p.anchors[:0]
	for _, s := range among {
		if p.distance(s.at) > apart*apart {
			p.anchors = append(p.anchors, s.at)
		}
	}
	p.points, p.roots, p.context = p.points[:0], p.roots[:0], p.context[:0]
	for _, rank := range p.near(p.targets, targetReach) {
		p.points, p.roots = append(p.points, p.targets.Points[rank]), append(p.roots, math.Sqrt(p.targets.amounts[rank]))
	}
	for _, rank := range p.near(p.samples, contextReach) {
		p.consider(mass{p.samples.Points[rank], p.samples.amounts[rank]})
	}
	box := field.Bound(p.anchors).Pad(contextReach)
	for _, leg := range legs {
		for _, s := range leg {
			if box.Contains(s.at) {
				p.consider(s)
			}
		}
	}
	if len(p.context) > mostContext {
		slices.SortStableFunc(p.context, func(a, b nearSample) int { return cmp.Compare(a.squared, b.squared) })
	}
	p.forget(0)
	for i := 0; i < min(len(p.context), mostContext) && len(p.points) > 0; i++ {
		p.take(p.context[i].mass)
	}
}

// distance is the square of that to the nearest anchor.
func (p *process) distance(at orb.Point) float64 {
	least := math.Inf(1)
	for _, anchor := range p.anchors {
		if d := field.Squared(at, anchor); d < least {
			least = d
		}
	}
	return least
}

func (p *process) consider(s mass) {
	if d := p.distance(s.at); d <= contextReach*contextReach {
		p.context = append(p.context, nearSample{s, d})
	}
}

// near lists each rank of a cloud that is within reach of an anchor, until its next call.
func (p *process) near(c cloud, reach float64) []int32 {
	p.ranks = p.ranks[:0]
	for _, anchor := range p.anchors {
		p.ranks = c.Within(p.ranks, anchor, reach)
	}
	p.ranks = slices.DeleteFunc(p.ranks, func(rank int32) bool {
		seen := p.marks[rank]
		p.marks[rank] = true
		return seen
	})
	for _, rank := range p.ranks {
		p.marks[rank] = false
	}
	return p.ranks
}

// weigh gives the weighted variance that some samples would remove.
func (p *process) weigh(samples []mass) (gain float64) {
	if len(p.points) == 0 {
		return 0
	}
	defer p.forget(len(p.taken))
	for _, s := range samples {
		gain += p.take(s)
	}
	return gain
}

func (p *process) forget(kept int) {
	p.taken, p.factor, p.reduced = p.taken[:kept], p.factor[:kept*(kept+1)/2], p.reduced[:kept*len(p.points)]
}

func correlation(a, b orb.Point) float64 {
	const negligible = 30 // squared
	if d := field.Squared(a, b); d < negligible {
		return math.Exp(-d / 2)
	}
	return 0
}

func (p *process) take(s mass) (gain float64) {
	const slight = 1e-4
	n, targets := len(p.taken), len(p.points)
	p.factor, p.reduced = slices.Grow(p.factor, n+1)[:len(p.factor)+n+1], slices.Grow(p.reduced, targets)[:(n+1)*targets]
	row, own := p.factor[n*(n+1)/2:], p.reduced[n*targets:]
	for t, at := range p.points {
		own[t] = p.roots[t] * correlation(s.at, at)
	}
	for i, other := range p.taken {
		earlier := p.factor[i*(i+1)/2:][:i+1]
		if row[i] = (correlation(s.at, other) - floats.Dot(earlier[:i], row[:i])) / earlier[i]; math.Abs(row[i]) > slight {
			floats.AddScaled(own, -row[i], p.reduced[i*targets:][:targets])
		}
	}
	row[n] = math.Sqrt(max(0, 1-floats.Dot(row[:n], row[:n])) + max(p.noise/s.amount, leastNoise/10))
	floats.Scale(1/row[n], own)
	p.taken = append(p.taken, s.at)
	return floats.Dot(own, own)
}
