package field

import (
	"errors"
	"slices"

	"github.com/paulmach/orb"
)

// These are in correlation lengths.
const (
	// halo is how far beyond a tile its samples reach.
	halo = 5
	// smallestTile is not cut any further.
	smallestTile = 6
)

// worthCutting is the share of the work that two halves must come under.
const worthCutting = 0.7

var errSingular = errors.New("the samples are too alike for so little noise; raise noise_variance")

// Estimate is a field at some points.
type Estimate struct {
	Mean     []float64
	Variance []float64 // the share of the field's own that is left
}

// Estimate conditions a process on samples. The variance depends only on where those lie.
//
// It cuts the points into tiles, and solves each with the samples in and round it: exactly where there
// are few, and on a lattice where there are many. So the work grows in step with the area and the samples.
func (p Process) Estimate(samples []Sample, points []orb.Point) (Estimate, error) {
	e := Estimate{make([]float64, len(points)), slices.Repeat([]float64{1}, len(points))}
	numbers, centred := make([]int, len(points)), make([]Sample, len(samples))
	for i := range numbers {
		numbers[i], e.Mean[i] = i, p.Mean
	}
	for i, s := range samples {
		centred[i] = Sample{s.At, s.Value - p.Mean}
	}
	tiles, _ := p.cut(tile{samples: centred, points: slices.Clone(points), numbers: numbers})
	for _, t := range tiles {
		own, err := t.solve(p.Kernel, t.samples, t.points)
		if err != nil {
			return e, err
		}
		for i, number := range t.numbers {
			e.Mean[number], e.Variance[number] = p.Mean+own.Mean[i], min(1, max(0, own.Variance[i]))
		}
	}
	return e, nil
}

// tile is some points, and the samples that bear on them.
type tile struct {
	samples []Sample
	points  []orb.Point
	numbers []int // of the points
	solve   func(Kernel, []Sample, []orb.Point) (Estimate, error)
}

// cut halves a tile for as long as that saves work, which it gives in multiplications. It leaves out what no sample reaches.
func (k Kernel) cut(t tile) (tiles []tile, work float64) {
	box := Bound(t.points)
	reach := box.Pad(halo * k.Length)
	t.samples = slices.DeleteFunc(slices.Clone(t.samples), func(s Sample) bool { return !reach.Contains(s.At) })
	if len(t.samples) == 0 || len(t.points) == 0 {
		return nil, 0
	}
	t.solve, work = exactly, exactWork(len(t.samples), len(t.points))
	if other := latticeWork(k, t.samples, t.points); other < work {
		t.solve, work = onLattice, other
	}
	axis, length := longer(box)
	if length < smallestTile*k.Length {
		return []tile{t}, work
	}
	halves := [2]tile{{samples: t.samples}, {samples: t.samples}}
	for i, p := range t.points {
		half := &halves[0]
		if p[axis] > box.Center()[axis] {
			half = &halves[1]
		}
		half.points, half.numbers = append(half.points, p), append(half.numbers, t.numbers[i])
	}
	if len(halves[1].points) == 0 { // by rounding
		return []tile{t}, work
	}
	low, lowWork := k.cut(halves[0])
	high, highWork := k.cut(halves[1])
	if lowWork+highWork < worthCutting*work {
		return append(low, high...), lowWork + highWork
	}
	return []tile{t}, work
}
