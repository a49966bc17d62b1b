package field

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/optimize"
	"gonum.org/v1/gonum/stat"
)

const (
	// The likelihood is that of up to mostBlocks of near samples, each taken by itself.
	mostBlocks, blockSamples = 6, 80
	blockSide                = 12 // correlation lengths
	fewestToFit              = 12
	mostEvaluations          = 60

	// The guess is a log-normal prior with these deviations, and the fit stays within these bounds.
	lengthSpread, noiseSpread = 0.5, 2
	mostLengthFactor          = 5
	mostNoise                 = 10
	// LeastNoise keeps the equations well conditioned.
	LeastNoise = 1e-4

	// evidence is by how much the deviance must beat that of pure noise, for the samples to have shown a field at all.
	evidence = 20
)

// Assume gives a kernel the mean and the deviation that suit some samples best.
func Assume(k Kernel, samples []Sample) Process {
	p, _ := blocksOf(samples, k.Length).profile(k)
	return p
}

// Fit is [Assume] that also finds the length and the noise of greatest likelihood.
// It keeps the guess while the samples are few, or look like noise alone.
func Fit(guess Kernel, samples []Sample) Process {
	b := blocksOf(samples, guess.Length)
	assumed, _ := b.profile(guess)
	if len(slices.Concat(b...)) < fewestToFit || assumed.Deviation == 0 {
		return assumed
	}
	kernel := func(x []float64) Kernel {
		factor := min(max(math.Exp(lengthSpread*x[0]), 1.0/mostLengthFactor), mostLengthFactor)
		return Kernel{factor * guess.Length, min(max(guess.Noise*math.Exp(noiseSpread*x[1]), LeastNoise), mostNoise)}
	}
	best, _ := optimize.Minimize(optimize.Problem{Func: func(x []float64) float64 {
		_, deviance := b.profile(kernel(x))
		return deviance + floats.Dot(x, x)
	}}, []float64{0, 0}, &optimize.Settings{
		FuncEvaluations: mostEvaluations, Converger: &optimize.FunctionConverge{Absolute: 0.05, Iterations: 8},
	}, &optimize.NelderMead{SimplexSize: 1})
	if best == nil {
		return assumed
	}
	fitted, deviance := b.profile(kernel(best.X))
	if _, ofNoise := b.profile(Kernel{guess.Length, 1e9}); !(deviance < ofNoise-evidence) {
		return assumed
	}
	return fitted
}

type blocks [][]Sample

// blocksOf keeps one of the samples at each place, since a vehicle that lies still would outweigh the rest.
// Of too many blocks it takes an even choice, from the one that varies most.
func blocksOf(samples []Sample, length float64) blocks {
	seen := map[[2]int64]bool{}
	all := divide(slices.DeleteFunc(slices.Clone(samples), func(s Sample) bool {
		cell := Cell(s.At, length/20)
		defer func() { seen[cell] = true }()
		return seen[cell]
	}), blockSide*length)
	slices.SortStableFunc(all, func(a, b []Sample) int {
		return cmp.Compare(stat.PopVariance(values(b), nil), stat.PopVariance(values(a), nil))
	})
	return evenly(all, mostBlocks)
}

func divide(samples []Sample, side float64) blocks {
	if len(samples) == 0 {
		return nil
	}
	axis, length := longer(Bound(Places(samples)))
	if len(samples) <= blockSamples || length <= side/2 {
		return blocks{evenly(samples, blockSamples)}
	}
	slices.SortStableFunc(samples, func(a, b Sample) int { return cmp.Compare(a.At[axis], b.At[axis]) })
	return append(divide(samples[:len(samples)/2], side), divide(samples[len(samples)/2:], side)...)
}

func evenly[T any](all []T, most int) []T {
	some := make([]T, min(most, len(all)))
	for i := range some {
		some[i] = all[i*len(all)/len(some)]
	}
	return some
}

// profile gives a kernel its best mean and deviation, and minus twice their log likelihood, less a constant.
func (b blocks) profile(k Kernel) (p Process, deviance float64) {
	var ones, white []float64
	for _, block := range b {
		f, ok := k.factor(block)
		if !ok {
			return Process{Kernel: k}, math.Inf(1)
		}
		centred := values(block)
		floats.AddConst(-b[0][0].Value, centred)
		ones, white = append(ones, f.whiten(slices.Repeat([]float64{1}, len(block)))...), append(white, f.whiten(centred)...)
		for i := range block {
			deviance += 2 * math.Log(f.Data[i*f.Stride+i])
		}
	}
	if len(white) == 0 {
		return Process{Kernel: k}, 0
	}
	mean := floats.Dot(ones, white) / floats.Dot(ones, ones)
	floats.AddScaled(white, -mean, ones)
	freedom := float64(max(1, len(white)-1))
	variance := floats.Dot(white, white) / freedom
	return Process{k, b[0][0].Value + mean, math.Sqrt(variance)}, deviance + freedom*math.Log(variance) + math.Log(floats.Dot(ones, ones))
}
