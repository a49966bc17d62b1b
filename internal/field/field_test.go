package field

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// drawField is a draw from the process with a deviation of 1, as a sum of random waves.
func drawField(random *rand.Rand, length float64) func(orb.Point) float64 {
	waves := make([][3]float64, 300)
	for i := range waves {
		waves[i] = [3]float64{random.NormFloat64() / length, random.NormFloat64() / length, 2 * math.Pi * random.Float64()}
	}
	return func(p orb.Point) (sum float64) {
		for _, w := range waves {
			sum += math.Cos(w[0]*p[0] + w[1]*p[1] + w[2])
		}
		return sum * math.Sqrt(2/float64(len(waves)))
	}
}

func scatter(random *rand.Rand, count int, width, height float64) (points []orb.Point) {
	for range count {
		points = append(points, orb.Point{width * random.Float64(), height * random.Float64()})
	}
	return points
}

func wander(random *rand.Rand, count int, step, width, height float64) (points []orb.Point) {
	at, heading := orb.Point{width / 2, height / 2}, 0.0
	for len(points) < count {
		heading += 0.3 * random.NormFloat64()
		if next := (orb.Point{at[0] + step*math.Cos(heading), at[1] + step*math.Sin(heading)}); (orb.Bound{Max: orb.Point{width, height}}).Contains(next) {
			at, points = next, append(points, next)
		}
	}
	return points
}

func read(random *rand.Rand, points []orb.Point, truth func(orb.Point) float64, noise float64) (samples []Sample) {
	for _, p := range points {
		samples = append(samples, Sample{p, truth(p) + math.Sqrt(noise)*random.NormFloat64()})
	}
	return samples
}

// textbook solves the whole system at once.
func textbook(t *testing.T, k Kernel, samples []Sample, points []orb.Point) (e Estimate) {
	t.Helper()
	correlation := func(a, b orb.Point) float64 {
		return math.Exp(-math.Pow(math.Hypot(a[0]-b[0], a[1]-b[1])/k.Length, 2) / 2)
	}
	among, between := mat.NewSymDense(len(samples), nil), mat.NewDense(len(samples), len(points), nil)
	for i, a := range samples {
		for j, b := range samples[:i] {
			among.SetSym(j, i, correlation(a.At, b.At))
		}
		among.SetSym(i, i, 1+k.Noise)
		for j, p := range points {
			between.Set(i, j, correlation(a.At, p))
		}
	}
	var cholesky mat.Cholesky
	var weights mat.Dense
	require.True(t, cholesky.Factorize(among))
	require.NoError(t, cholesky.SolveTo(&weights, between))
	for j := range points {
		e.Mean = append(e.Mean, floats.Dot(mat.Col(nil, j, &weights), values(samples)))
		e.Variance = append(e.Variance, 1-mat.Dot(weights.ColView(j), between.ColView(j)))
	}
	return e
}

func TestEstimatesAreWithinTwoPercentOfTheExactProcess(t *testing.T) {
	t.Parallel()
	for seed := range 12 {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			random := rand.New(rand.NewPCG(uint64(seed), 0))
			size := [][2]float64{{400, 400}, {1000, 1000}, {300, 6000}}[seed%3]
			k := Kernel{80, []float64{0.01, 0.2, 0.001}[seed/4]}
			places := scatter(random, 1000, size[0], size[1])
			if seed%2 == 0 {
				places = wander(random, 1000, 12, size[0], size[1])
			}
			samples, points := read(random, places, drawField(random, k.Length), k.Noise), scatter(random, 300, size[0], size[1])
			want := textbook(t, k, samples, points)
			tiled, err := Process{Kernel: k}.Estimate(samples, points)
			require.NoError(t, err)
			lattice, err := onLattice(k, samples, points)
			require.NoError(t, err)
			for name, got := range map[string]Estimate{"tiled": tiled, "lattice": lattice} {
				mean, variance := floats.Distance(got.Mean, want.Mean, math.Inf(1)), 0.0
				for i := range points {
					variance = max(variance, math.Abs(got.Variance[i]/want.Variance[i]-1))
				}
				t.Logf("%s: the mean is out by %.2f%% of the deviation, and the variance by %.2f%% of itself", name, 100*mean, 100*variance)
				assert.Less(t, mean, 0.02, name)
				assert.Less(t, variance, 0.02, name)
			}
		})
	}
}

func TestWorkGrowsInStepWithTheArea(t *testing.T) {
	t.Parallel()
	work := func(side float64) float64 {
		random, count := rand.New(rand.NewPCG(1, 0)), int(side*side/2000)
		points := scatter(random, count, side, side)
		_, work := Kernel{80, 0.01}.cut(tile{samples: Blanks(scatter(random, 2*count, side, side)), points: points, numbers: make([]int, count)})
		return work
	}
	assert.Less(t, work(8000), 1.5*4*work(4000))
}

func TestWithoutSamplesTheEstimateIsThePrior(t *testing.T) {
	t.Parallel()
	e, err := Process{Kernel{80, 0.01}, 7, 2}.Estimate([]Sample{{orb.Point{1e6, 0}, 100}}, []orb.Point{{0, 0}})
	require.NoError(t, err)
	assert.Equal(t, Estimate{[]float64{7}, []float64{1}}, e)
}

func TestFitFindsTheKernelFromAWrongGuess(t *testing.T) {
	t.Parallel()
	for seed := range uint64(6) {
		random := rand.New(rand.NewPCG(seed, 1))
		samples := read(random, wander(random, 600, 15, 1500, 1500), drawField(random, 80), 0.04)
		for i := range samples {
			samples[i].Value = 1e6 + 3*samples[i].Value
		}
		p := Fit(Kernel{[]float64{35, 200}[seed%2], 0.005}, samples)
		assert.InEpsilon(t, 80, p.Length, 0.2, "seed %d", seed)
		assert.InEpsilon(t, 3*0.2, p.Deviation*math.Sqrt(p.Noise), 0.2, "seed %d", seed)
		assert.InDelta(t, 1e6, p.Mean, 2, "seed %d", seed)
	}
}

func TestFitKeepsTheGuessWhileNothingShows(t *testing.T) {
	t.Parallel()
	random, guess := rand.New(rand.NewPCG(1, 2)), Kernel{80, 0.01}
	track, flat := wander(random, 300, 12, 1000, 1000), func(orb.Point) float64 { return 5 }
	for name, samples := range map[string][]Sample{
		"none": nil, "one": read(random, track[:1], flat, 1), "constant": read(random, track, flat, 0), "noise": read(random, track, flat, 1),
	} {
		p := Fit(guess, samples)
		assert.Equal(t, guess, p.Kernel, name)
		assert.False(t, math.IsNaN(p.Mean+p.Deviation), name)
	}
}

func TestSpikesGoAndPeaksAndFrontsStay(t *testing.T) {
	t.Parallel()
	for name, truth := range map[string]func(orb.Point) float64{
		"smooth": drawField(rand.New(rand.NewPCG(3, 3)), 80),
		"peak":   func(p orb.Point) float64 { return 10 * math.Exp(-Squared(p, orb.Point{500, 500})/(2*40*40)) },
		"front":  func(p orb.Point) float64 { return math.Copysign(3, p[0]-500) },
	} {
		random := rand.New(rand.NewPCG(4, 3))
		clean := read(random, wander(random, 500, 12, 1000, 1000), truth, 0.01)
		assert.GreaterOrEqual(t, len(WithoutSpikes(clean, 80)), len(clean)-2, name)
		spiked := slices.Clone(clean)
		for _, i := range []int{60, 200, 201, 499} {
			spiked[i].Value = 200
		}
		assert.Less(t, slices.Max(values(WithoutSpikes(spiked, 80))), 100.0, name)
	}
}

func TestOfSamplesFarApartALoneWildOneGoesAndAConfirmedOneStays(t *testing.T) {
	var samples []Sample
	for i := range 36 {
		samples = append(samples, Sample{orb.Point{float64(100 * (i % 6)), float64(100 * (i / 6))}, float64(i % 3)})
	}
	samples[7].Value = 90
	assert.NotContains(t, WithoutSpikes(samples, 50), samples[7])
	assert.Len(t, WithoutSpikes(samples, 50), 35)
	samples[8].Value = 30
	assert.Len(t, WithoutSpikes(samples, 50), 36)

	samples[7].Value, samples[8].Value = 12, 2
	assert.Contains(t, WithoutSpikes(samples, 50), samples[7])
	assert.NotContains(t, WithoutSpikes(append(samples, Sample{orb.Point{100, 125}, 1}), 50), samples[7], "a sample near it would have shown some of that")
}

func TestThreeThatAgreeAreBelievedOnlyIfTheyAreAsWideAsAFeature(t *testing.T) {
	for spacing, kept := range map[float64]int{3: 57, 10: 60} {
		var samples []Sample
		for i := range 60 {
			samples = append(samples, Sample{orb.Point{spacing * float64(i), 0}, float64(i % 3)})
		}
		samples[30].Value, samples[31].Value, samples[32].Value = -999, -999, -999
		assert.Len(t, WithoutSpikes(samples, 60), kept, "%g m apart", spacing)
	}
}

func TestMergeShrugsOffASpike(t *testing.T) {
	t.Parallel()
	assert.Equal(t, Sample{orb.Point{1, 0}, 5}, Merge([]Sample{{orb.Point{0, 0}, 4}, {orb.Point{1, 0}, 5}, {orb.Point{2, 0}, 6}, {orb.Point{3, 0}, 999}}))
	assert.Equal(t, Sample{orb.Point{1, 2}, 3}, Merge([]Sample{{orb.Point{1, 2}, 3}}))
}

func TestGoalsWeighWhatTheyAreAfter(t *testing.T) {
	t.Parallel()
	p, importance := Process{Kernel{80, 0.01}, 0, 1}, []float64{1, 1, 1, 0}
	e := Estimate{Mean: []float64{0, 2, 4, 9}, Variance: []float64{0.5, 0.5, 0.5, 0.5}}
	assert.Equal(t, importance, Goal{Aim: Everywhere}.Weights(p, e, importance))
	assert.Equal(t, importance, Goal{Contour, 1e9}.Weights(p, e, importance), "a contour that is nowhere leaves the map")
	for goal, most := range map[Goal]int{{Aim: Peak}: 2, {Contour, 2.1}: 1} {
		weights := goal.Weights(p, e, importance)
		assert.Equal(t, most, floats.MaxIdx(weights))
		assert.InDelta(t, 3, floats.Sum(weights), 1e-9)
	}
}

func TestIndexAgreesWithAScan(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(5, 4))
	for _, points := range [][]orb.Point{nil, {{3, 3}}, scatter(random, 300, 100, 100), scatter(random, 50, 1e7, 0)} {
		index := NewIndex(points, 5)
		for _, p := range scatter(random, 50, 130, 130) {
			count, nearest := 0, -1
			for i, q := range points {
				if Squared(p, q) <= 400 {
					if count++; nearest < 0 || Squared(p, q) < Squared(p, points[nearest]) {
						nearest = i
					}
				}
			}
			assert.Len(t, index.Within(nil, p, 20), count)
			assert.Equal(t, nearest, index.Nearest(p, 20))
		}
	}
}

func BenchmarkEstimate(b *testing.B) {
	for _, length := range []float64{25, 80, 250} {
		b.Run(fmt.Sprint(length), func(b *testing.B) {
			random := rand.New(rand.NewPCG(1, 0))
			samples := read(random, scatter(random, 20_000, 2500, 2500), drawField(random, length), 0.01)
			points := scatter(random, 10_000, 2500, 2500)
			for b.Loop() {
				_, err := Fit(Kernel{length, 0.01}, WithoutSpikes(samples, length)).Estimate(samples, points)
				require.NoError(b, err)
			}
		})
	}
}
