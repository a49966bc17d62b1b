package field

import (
	"slices"

	"github.com/paulmach/orb"
	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"
)

func exactWork(samples, points int) float64 {
	const perCorrelation = 30
	n, t := float64(samples), float64(points)
	return n*n*n/6 + n*n*t/2 + perCorrelation*n*(n/2+t)
}

// factor is the lower Cholesky factor of some samples' covariance.
type factor blas64.Triangular

func (k Kernel) factor(samples []Sample) (_ factor, ok bool) {
	n := len(samples)
	covariance := blas64.Symmetric{Uplo: blas.Lower, N: n, Stride: n, Data: make([]float64, n*n)}
	for i, a := range samples {
		for j, b := range samples[:i] {
			covariance.Data[i*n+j] = k.Between(a.At, b.At)
		}
		covariance.Data[i*n+i] = 1 + k.Noise
	}
	lower, ok := lapack64.Potrf(covariance)
	return factor(lower), ok
}

// whiten solves with the factor, in place.
func (f factor) whiten(v []float64) []float64 {
	for i := range v {
		row := f.Data[i*f.Stride:]
		v[i] = (v[i] - floats.Dot(row[:i], v[:i])) / row[i]
	}
	return v
}

// exactly solves for a field whose mean is zero, in time that grows with the cube of the samples.
func exactly(k Kernel, samples []Sample, points []orb.Point) (Estimate, error) {
	f, ok := k.factor(samples)
	if !ok {
		return Estimate{}, errSingular
	}
	e := Estimate{make([]float64, len(points)), make([]float64, len(points))}
	white := f.whiten(values(samples))
	column := slices.Clone(white)
	for i, p := range points {
		for j, s := range samples {
			column[j] = k.Between(p, s.At)
		}
		f.whiten(column)
		e.Mean[i], e.Variance[i] = floats.Dot(column, white), 1-floats.Dot(column, column)
	}
	return e, nil
}
