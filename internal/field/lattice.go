package field

import (
	"math"

	"github.com/paulmach/orb"
	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"
)

// The kernel is that of a sum of bumps exp(−d²/ℓ²) with independent weights (Higdon, "Space and space-time modeling using
// process convolutions", 2002). On this lattice the variance is within 2% of the exact one in the tests; at a step of 0.65 it is 7% out.
const (
	latticeStep = 0.6 // correlation lengths
	taps        = 10  // bumps along each axis that reach a point
)

// lattice numbers its bumps along its shorter side first, which keeps the band of their precision narrow.
type lattice struct {
	origin        orb.Point
	step          float64
	major         int // the longer axis
	columns, rows int
	band          int
	precision     []float64 // by rows of the upper band; later its factor, and then the band of its inverse
}

func latticeBound(samples []Sample, points []orb.Point) orb.Bound {
	box := Bound(points)
	for _, s := range samples {
		box = box.Extend(s.At)
	}
	return box
}

func latticeWork(k Kernel, samples []Sample, points []orb.Point) float64 {
	box, step := latticeBound(samples, points), latticeStep*k.Length
	width, height := (box.Right()-box.Left())/step+taps, (box.Top()-box.Bottom())/step+taps
	band := taps * min(width, height)
	return 1.5*width*height*band*band + float64(len(samples)+len(points))*taps*taps*taps*taps
}

// onLattice solves for a field whose mean is zero, in time that grows in step with the samples.
func onLattice(k Kernel, samples []Sample, points []orb.Point) (Estimate, error) {
	box := latticeBound(samples, points)
	l := lattice{origin: box.Min, step: latticeStep * k.Length}
	l.major, _ = longer(box)
	count := func(axis int) int { return int((box.Max[axis]-box.Min[axis])/l.step) + taps }
	l.rows, l.columns = count(l.major), count(1-l.major)
	l.band = (taps - 1) * (l.columns + 1)
	bumps := l.rows * l.columns
	l.precision = make([]float64, bumps*(l.band+1))
	weights := make([]float64, bumps)
	for i := range bumps {
		l.row(i)[0] = 1
	}
	for _, s := range samples {
		l.observe(l.footprint(s.At), s.Value, 1/k.Noise, weights)
	}
	upper, ok := lapack64.Pbtrf(blas64.SymmetricBand{Uplo: blas.Upper, N: bumps, K: l.band, Stride: l.band + 1, Data: l.precision})
	if !ok {
		return Estimate{}, errSingular
	}
	lapack64.Pbtrs(upper, blas64.General{Rows: bumps, Cols: 1, Stride: 1, Data: weights})
	l.invert()
	e := Estimate{make([]float64, len(points)), make([]float64, len(points))}
	for i, p := range points {
		e.Mean[i], e.Variance[i] = l.predict(l.footprint(p), weights)
	}
	return e, nil
}

func (l *lattice) row(bump int) []float64 { return l.precision[bump*(l.band+1):][:l.band+1] }

// footprint is the heights at a point of the bumps that reach it. Each is the product of one in down and one in across.
type footprint struct {
	first        int
	down, across [taps]float64
}

func (l *lattice) footprint(p orb.Point) *footprint {
	var f footprint
	scale := math.Sqrt(latticeStep / math.Sqrt(math.Pi/2))
	fill := func(heights *[taps]float64, axis int) int {
		whole, part := math.Modf((p[axis] - l.origin[axis]) / l.step)
		for i := range heights {
			d := latticeStep * (float64(i) - (taps/2 - 1) - part)
			heights[i] = scale * math.Exp(-d*d)
		}
		return int(whole)
	}
	f.first = fill(&f.down, l.major)*l.columns + fill(&f.across, 1-l.major)
	return &f
}

// block is the entries between one bump of a footprint, and a later line of it.
func (l *lattice) block(row []float64, lines, column int) *[taps]float64 {
	return (*[taps]float64)(row[lines*l.columns-column:])
}

func (l *lattice) observe(f *footprint, value, precision float64, weights []float64) {
	for r, down := range f.down {
		for c, across := range f.across {
			bump, height := f.first+r*l.columns+c, precision*down*across
			weights[bump] += height * value
			row := l.row(bump)
			for other := c; other < taps; other++ {
				row[other-c] += height * down * f.across[other]
			}
			for line := r + 1; line < taps; line++ {
				block, share := l.block(row, line-r, c), height*f.down[line]
				for other := range block {
					block[other] += share * f.across[other]
				}
			}
		}
	}
}

func (l *lattice) predict(f *footprint, weights []float64) (mean, variance float64) {
	for r, down := range f.down {
		for c, across := range f.across {
			bump := f.first + r*l.columns + c
			row := l.row(bump)
			sum := -row[0] * down * across / 2
			for other := c; other < taps; other++ {
				sum += row[other-c] * down * f.across[other]
			}
			for line := r + 1; line < taps; line++ {
				dot := 0.0
				for other, entry := range l.block(row, line-r, c) {
					dot += entry * f.across[other]
				}
				sum += dot * f.down[line]
			}
			mean, variance = mean+down*across*weights[bump], variance+2*down*across*sum
		}
	}
	return mean, variance
}

// invert turns the factor into the band of the inverse, last row first (Takahashi, Fagan and Chen, 1973).
func (l *lattice) invert() {
	bumps, scaled := l.rows*l.columns, make([]float64, l.band)
	for i := bumps - 1; i >= 0; i-- {
		row, n := l.row(i), min(l.band, bumps-1-i)
		u, z := floats.ScaleTo(scaled[:n], -1/row[0], row[1:1+n]), row[1:1+n]
		clear(z)
		for j := range n { // gonum's Dsymv has no vector code, and these have
			later := l.row(i + 1 + j)[:n-j]
			z[j] += floats.Dot(later, u[j:])
			floats.AddScaled(z[j+1:], u[j], later[1:])
		}
		row[0] = 1/(row[0]*row[0]) + floats.Dot(u, z)
	}
}
