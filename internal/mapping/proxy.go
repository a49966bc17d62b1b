package mapping

import (
	"math"

	"github.com/orienteer/orienteer/internal/field"
)

// proxyReach is the square of the distance at which a sample's bump (1 − d²/proxyReach)⁴ ends. That is near exp(−d²), the share that it removes.
const proxyReach = 5

// proxy stands in for the process where many moves must be weighed. Samples add to each target's exposure,
// and its gain levels off as that passes 1. It knows nothing of slopes, which the process gets from near samples.
type proxy struct {
	*scene
	exposure, change []float64 // by rank of residue
	touched          []int32
}

func newProxy(s *scene) *proxy {
	p := &proxy{scene: s, exposure: make([]float64, len(s.residues.amounts)), change: make([]float64, len(s.residues.amounts))}
	p.try(nil, s.expected)
	p.keep()
	return p
}

func saturated(exposure float64) float64 {
	squared := exposure * exposure
	return exposure / math.Sqrt(math.Sqrt(1+squared*squared))
}

// try gives the gain of changing some samples for others. It must be followed by keep, or by another try.
func (p *proxy) try(out, in []mass) (gain float64) {
	for _, rank := range p.touched {
		p.change[rank] = 0
	}
	p.touched = p.touched[:0]
	p.stamp(out, -1)
	p.stamp(in, 1)
	for _, rank := range p.touched {
		gain += p.residues.amounts[rank] * (saturated(p.exposure[rank]+p.change[rank]) - saturated(p.exposure[rank]))
	}
	return gain
}

func (p *proxy) keep() {
	for _, rank := range p.touched {
		p.exposure[rank] += p.change[rank]
	}
}

func (p *proxy) stamp(samples []mass, sign float64) {
	// A point sample exposes its own place fully, and so does a line of them.
	strength := sign / (1 + p.noise)
	if p.spacing > 0 {
		strength = sign * min(p.spacing/math.SqrtPi, 1) / (1 + p.noise*p.spacing/math.SqrtPi)
	}
	const marked = math.SmallestNonzeroFloat64
	reach, points := math.Sqrt(proxyReach), p.residues.Points
	for _, s := range samples {
		height := strength * s.amount
		for row, last := p.residues.Rows(s.at, reach); row <= last; row++ {
			for rank, to := p.residues.Run(row, s.at, reach); rank < to; rank++ {
				if bump := 1 - field.Squared(s.at, points[rank])/proxyReach; bump > 0 {
					if p.change[rank] == 0 {
						p.touched = append(p.touched, rank)
					}
					bump *= bump
					if p.change[rank] += height * bump * bump; p.change[rank] == 0 {
						p.change[rank] = marked
					}
				}
			}
		}
	}
}
