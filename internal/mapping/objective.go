// Package mapping plans the routes that tell most about a field. Their reward is the weighted variance that a
// Gaussian process loses by their samples, so a site is worth less the more is sampled round it.
//
// The planner first lays routes through sites that are a swath apart. Annealing then reshapes those on a quick
// proxy, and polishes them on the process itself, a few legs at a time. docs/mapping.md has the method.
package mapping

import (
	"math"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/field"
	"github.com/orienteer/orienteer/planner/op"
)

// Objective is what samples are worth. The rewards of a problem's sites do not count.
type Objective struct {
	Kernel  field.Kernel
	Targets []Target
	// Earlier samples are in the targets' variance. Expected ones are not, but count as taken.
	Earlier, Expected []orb.Point
	// Spacing is the metres between the samples of a sensor that reads along the track. Zero samples at sites alone.
	Spacing float64
	// Eager says that a sample is worth more the sooner it is taken; see [Objective.Horizon].
	Eager bool
}

// Target is a place whose variance counts.
type Target struct {
	At       orb.Point
	Weight   float64
	Variance float64 // the share that the earlier samples leave
}

// Flat is a point without its height.
func Flat(p op.Point) orb.Point { return orb.Point{p.X, p.Y} }

// Along is where a sensor that reads at a spacing samples a path, from its start.
func Along(path []op.Point, spacing float64) (samples []orb.Point) {
	const rounding = 1e-6
	next := 0.0 // metres from the start of the leg
	for i := 1; i < len(path); i++ {
		from, to := Flat(path[i-1]), Flat(path[i])
		length := math.Sqrt(field.Squared(from, to))
		for ; next <= length+rounding && length > 0; next += spacing {
			samples = append(samples, between(from, to, next/length))
		}
		next -= length
	}
	return samples
}

func between(a, b orb.Point, share float64) orb.Point {
	return orb.Point{a[0] + share*(b[0]-a[0]), a[1] + share*(b[1]-a[1])}
}

// Samples are where a path samples, given the sites that it visits.
func (o *Objective) Samples(path []op.Point, visited []op.Site) (samples []orb.Point) {
	if o.Spacing > 0 {
		return Along(path, o.Spacing)
	}
	for _, site := range visited {
		samples = append(samples, Flat(site.Position))
	}
	return samples
}

// Effect is what some more samples do, by the whole process: their reward, and the variance that each target is left with.
// The expected samples do not count.
func (o *Objective) Effect(samples []orb.Point) (reward float64, variance []float64, _ error) {
	points := make([]orb.Point, len(o.Targets))
	for i, t := range o.Targets {
		points[i] = t.At
	}
	after, err := field.Process{Kernel: o.Kernel}.Estimate(append(field.Blanks(o.Earlier), field.Blanks(samples)...), points)
	for i, t := range o.Targets {
		reward += t.Weight * max(0, t.Variance-after.Variance[i])
	}
	return reward, after.Variance, err
}
