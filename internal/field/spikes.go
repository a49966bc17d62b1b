package field

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

const (
	// A sample is judged by its nearest neighbours within spikeReach correlation lengths, if it has enough.
	spikeReach                       = 0.75
	fewestNeighbours, mostNeighbours = 3, 8
	// A spike is off by so many deviations of its neighbours, and so many of the usual error too.
	localDeviations, usualDeviations = 6, 6
	// Where all of them lie within denseReach, a few that agree are too narrow for the kernel, and the majority decides.
	denseReach = 1.0 / 3
	// A sample with too few is a spike if it is off the median of all by so many spans of the middle four fifths,
	// unless another within loneReach shows a share of that. The more its nearest tells of it, the fewer spans will do.
	loneSpans, fewestLoneSpans, loneReach, loneSupport, fewestForLone = 8, 2, 2.5, 0.05, 10
	// madToDeviation holds for a normal distribution.
	madToDeviation = 1.4826
)

// WithoutSpikes leaves out the samples that are far from what their neighbours say, as a Hampel filter does.
// Three that agree with each other are believed, unless samples are dense. One that has too few neighbours goes only if it is far beyond nearly all the rest.
func WithoutSpikes(samples []Sample, length float64) []Sample {
	if len(samples) <= fewestNeighbours {
		return samples
	}
	index := NewIndex(Places(samples), spikeReach*length/4)
	excess, misses := make([]float64, len(samples)), make([]float64, 0, len(samples))
	sorted := slices.Sorted(slices.Values(values(samples)))
	span := stat.Quantile(0.9, stat.Empirical, sorted, nil) - stat.Quantile(0.1, stat.Empirical, sorted, nil)
	var near []neighbour
	for i, s := range samples {
		if near = neighbours(near[:0], index, samples, i, spikeReach*length); len(near) >= fewestNeighbours {
			var miss float64
			miss, excess[i] = judge(s.Value, near, length)
			misses = append(misses, miss)
		} else if middle := sorted[len(sorted)/2]; len(samples) >= fewestForLone && span > 0 && math.Abs(s.Value-middle) > fewestLoneSpans*span {
			if near = neighbours(near[:0], index, samples, i, loneReach*length); isLoneSpike(s.Value, middle, span, length, near) {
				excess[i] = math.Inf(1)
			}
		}
	}
	tolerance := span / 4
	if len(misses) > 0 {
		tolerance = max(tolerance, usualDeviations*madToDeviation*median(misses))
	}
	kept := make([]Sample, 0, len(samples))
	for i, s := range samples {
		if excess[i] <= tolerance {
			kept = append(kept, s)
		}
	}
	return kept
}

type neighbour struct{ squared, value float64 }

func isLoneSpike(value, middle, span, length float64, near []neighbour) bool {
	unexplained := 1.0 // the share of the field's deviation that the nearest sample leaves
	if len(near) > 0 {
		unexplained = math.Sqrt(1 - math.Exp(-near[0].squared/(length*length)))
	}
	return math.Abs(value-middle) > unexplained*loneSpans*span && !slices.ContainsFunc(near, func(n neighbour) bool {
		return (n.value-middle)/(value-middle) > loneSupport && math.Abs(n.value-middle) > span
	})
}

// neighbours widens its search only while it has too few, so that dense samples cost no more than sparse ones.
func neighbours(near []neighbour, index *Index, samples []Sample, of int, most float64) []neighbour {
	const mostLooks = 200
	at := samples[of].At
	for reach := most / 4; reach <= most && len(near) < mostNeighbours; reach *= 2 {
		near = near[:0]
		for row, last := index.Rows(at, reach); row <= last; row++ {
			from, to := index.Run(row, at, reach)
			for rank := from; rank < to; rank += 1 + (to-from)/mostLooks {
				if d, other := Squared(at, index.Points[rank]), int(index.Order[rank]); d <= reach*reach && other != of {
					near = keepNearest(near, neighbour{d, samples[other].Value})
				}
			}
		}
	}
	return near
}

func keepNearest(near []neighbour, n neighbour) []neighbour {
	i := len(near)
	for i > 0 && near[i-1].squared > n.squared {
		i--
	}
	near = slices.Insert(near, i, n)
	return near[:min(len(near), mostNeighbours)]
}

// judge gives how far a value is from its neighbours' median, and how much of that neither their spread nor their support explains.
func judge(value float64, near []neighbour, length float64) (miss, excess float64) {
	var buffer [mostNeighbours]float64
	others, support := buffer[:len(near)], 0
	for i, n := range near {
		others[i] = n.value
	}
	middle := median(others)
	for i, other := range others {
		if math.Abs(other-value) < math.Abs(other-middle) {
			support++
		}
		others[i] = math.Abs(other - middle)
	}
	dense := len(near) == mostNeighbours && math.Sqrt(near[len(near)-1].squared) < denseReach*length
	if miss = math.Abs(value - middle); support >= 2 && !dense {
		return miss, 0
	}
	return miss, miss - localDeviations*madToDeviation*median(others)
}

// median sorts in place.
func median(all []float64) float64 {
	slices.Sort(all)
	return (all[(len(all)-1)/2] + all[len(all)/2]) / 2
}

// Merge makes one sample of readings from about one place: the mean of those that are not far from their median.
func Merge(readings []Sample) Sample {
	const deviations = 3
	offs := values(readings)
	middle := median(offs)
	for i := range offs {
		offs[i] = math.Abs(offs[i] - middle)
	}
	tolerance := max(deviations*madToDeviation*median(offs), offs[0])
	var x, y, value, count float64
	for _, r := range readings {
		if math.Abs(r.Value-middle) <= tolerance {
			x, y, value, count = x+r.At[0], y+r.At[1], value+r.Value, count+1
		}
	}
	return Sample{[2]float64{x / count, y / count}, value / count}
}
