package planner_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/stat"

	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/internal/testcase"
	"github.com/orienteer/orienteer/planner/op"
)

// survey is a round trip among n sites in a square, with half the budget that all would need.
func survey(seed uint64, n int) op.Problem {
	p := testcase.Plane(seed, n)
	p.End, p.Budget = op.End{}, 0.5*71.24*math.Sqrt(float64(n))
	return p
}

func mustSolve(b *testing.B, p op.Problem, options planner.Options) planner.Result {
	b.Helper()
	result, err := planner.Solve(b.Context(), p, options)
	require.NoError(b, err)
	return result
}

func milliseconds(d time.Duration) float64 { return d.Seconds() * 1000 }

// BenchmarkScale gives the time to the first route, to one with 90% of the final reward and to the
// result, and all the memory that a solve allocates.
func BenchmarkScale(b *testing.B) {
	for _, n := range []int{10_000, 30_000, 100_000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			var first, good, last, reward []float64
			p := survey(0, n)
			b.ReportAllocs()
			for b.Loop() {
				var seen []planner.Improvement
				result := mustSolve(b, p, planner.Options{OnImprove: func(i planner.Improvement) {
					i.Route = nil
					seen = append(seen, i)
				}})
				near := slices.IndexFunc(seen, func(i planner.Improvement) bool { return i.Reward >= 0.9*result.Reward })
				first, good = append(first, milliseconds(seen[0].Elapsed)), append(good, milliseconds(seen[near].Elapsed))
				last = append(last, milliseconds(result.Elapsed))
				reward = append(reward, result.Reward/float64(n))
			}
			b.ReportMetric(stat.Mean(first, nil), "ms-to-first")
			b.ReportMetric(stat.Mean(good, nil), "ms-to-90%")
			b.ReportMetric(slices.Max(last), "ms-to-result")
			b.ReportMetric(stat.Mean(reward, nil), "reward/site")
		})
	}
}

// BenchmarkOvershoot gives how long after its deadline a solve returns, over 100 to 10,000 sites.
func BenchmarkOvershoot(b *testing.B) {
	var problems []op.Problem
	for _, n := range []int{10_000, 3000, 1000, 300, 100} {
		problems = append(problems, survey(0, n))
	}
	for _, deadline := range []time.Duration{10 * time.Millisecond, 100 * time.Millisecond, time.Second} {
		b.Run(deadline.String(), func(b *testing.B) {
			var late []float64
			for i := 0; b.Loop(); i++ {
				begun := time.Now()
				mustSolve(b, problems[i%len(problems)], planner.Options{Deadline: deadline, Seed: uint64(i)})
				late = append(late, milliseconds(time.Since(begun)-deadline))
			}
			slices.Sort(late)
			b.ReportMetric(stat.Quantile(0.99, stat.Empirical, late, nil), "ms-p99")
			b.ReportMetric(slices.Max(late), "ms-max")
		})
	}
}

// BenchmarkReplan gives how much less a warm 50 ms solve finds than a cold 1 s one, on 5,000 sites,
// after 1% of the rewards have changed and the vehicle has made 50 visits.
func BenchmarkReplan(b *testing.B) {
	const sites, visits = 5000, 50
	var losses []float64
	for seed := uint64(0); b.Loop(); seed++ {
		p, r := survey(seed, sites), rand.New(rand.NewPCG(seed, 9))
		route := mustSolve(b, p, planner.Options{}).Route
		p.End = op.End{Kind: op.EndAnywhere}
		spent, _ := p.Check(route[:visits])
		p.Start, p.End, p.Budget = p.Sites[route[visits-1]].Position, op.End{Kind: op.EndAtPoint, Position: p.Start}, p.Budget-spent.Cost
		for _, site := range r.Perm(sites)[:sites/100] {
			p.Sites[site].Reward = float64(1 + r.IntN(20))
		}
		for _, site := range route[:visits] {
			p.Sites[site].Reward = 0
		}
		warm := mustSolve(b, p, planner.Options{Deadline: 50 * time.Millisecond, WarmStart: route[visits:]})
		losses = append(losses, 100*(1-warm.Reward/mustSolve(b, p, planner.Options{Seed: 1}).Reward))
	}
	b.ReportMetric(stat.Mean(losses, nil), "%-mean-loss")
	b.ReportMetric(slices.Max(losses), "%-worst-loss")
}

// reportGains gives the mean of some percentages, with its standard error.
func reportGains(b *testing.B, name string, gains []float64) {
	b.Helper()
	mean, deviation := stat.MeanStdDev(gains, nil)
	b.ReportMetric(mean, "%-"+name)
	b.ReportMetric(stat.StdErr(deviation, float64(len(gains))), "%-"+name+"-std-error")
}

// clumpedSurvey is a round trip among n sites in 20 to 80 clumps of differing width and richness, in a square of 10 km.
// The budget is 15% to 50% of about what all would need.
func clumpedSurvey(seed uint64, n int) op.Problem {
	r := rand.New(rand.NewPCG(seed, 3))
	anywhere := func() op.Point { return op.Point{X: 1e4 * r.Float64(), Y: 1e4 * r.Float64()} }
	type clump struct {
		centre          op.Point
		width, richness float64
	}
	clumps := make([]clump, 20+r.IntN(61))
	for i := range clumps {
		clumps[i] = clump{anywhere(), 30 + 200*r.Float64(), 0.5 + r.Float64()}
	}
	p := op.Problem{Start: anywhere(), Budget: (0.15 + 0.35*r.Float64()) * math.Sqrt(float64(len(clumps))) * (5000 + 430*math.Sqrt(float64(n)))}
	for i := range n {
		c := clumps[r.IntN(len(clumps))]
		at := op.Point{X: c.centre.X + c.width*r.NormFloat64(), Y: c.centre.Y + c.width*r.NormFloat64()}
		p.Sites = append(p.Sites, op.Site{ID: fmt.Sprint(i), Position: at, Reward: c.richness * math.Exp(0.7*r.NormFloat64())})
	}
	return p
}

// BenchmarkClumps gives what a second finds among 20,000 clumped sites, over a second without clusters and over ten seconds.
func BenchmarkClumps(b *testing.B) {
	var overPlain, overLong []float64
	for seed := uint64(0); b.Loop(); seed++ {
		p := clumpedSurvey(seed, 20_000)
		reward := mustSolve(b, p, planner.Options{}).Reward
		overPlain = append(overPlain, 100*(reward/mustSolve(b, p, planner.Options{SkipClusters: true}).Reward-1))
		overLong = append(overLong, 100*(reward/mustSolve(b, p, planner.Options{Deadline: 10 * time.Second}).Reward-1))
	}
	reportGains(b, "over-no-clusters", overPlain)
	reportGains(b, "over-10s", overLong)
}

// BenchmarkWorkers gives how much more two workers find in 0.6 s than one does in 1 s.
func BenchmarkWorkers(b *testing.B) {
	require.GreaterOrEqual(b, runtime.NumCPU(), 2)
	for _, n := range []int{2000, 5000, 20_000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			var gains []float64
			for seed := uint64(0); b.Loop(); seed++ {
				p := survey(seed, n)
				two := mustSolve(b, p, planner.Options{Workers: 2, Deadline: 600 * time.Millisecond})
				gains = append(gains, 100*(two.Reward/mustSolve(b, p, planner.Options{Workers: 1}).Reward-1))
			}
			reportGains(b, "gain", gains)
		})
	}
}
