package load_test

import (
	"flag"
	"math"
	"math/rand/v2"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/load"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

var outline = flag.String("outline", "", "GeoJSON `file` of the water of Chesapeake Bay, for BenchmarkReplan")

// BenchmarkReplan plans for 2,000 sites from one new pose after another, with a deadline of 1 s.
func BenchmarkReplan(b *testing.B) {
	if *outline == "" {
		b.Skip("needs -outline")
	}
	s := settings.Default()
	s.Water = []string{*outline}
	files, err := load.Read(s, nil)
	require.NoError(b, err)
	began := time.Now()
	m, err := files.Model(s, load.Survey{Datum: bay})
	require.NoError(b, err)
	prepare := time.Since(began)

	problem := op.Problem{Budget: 1500e3, End: op.End{Kind: op.EndAtPoint}}
	random := rand.New(rand.NewPCG(1, 1))
	for i := range 2000 {
		problem.Sites = append(problem.Sites, op.Site{ID: strconv.Itoa(i), Position: afloat(m, random), Reward: float64(1 + random.IntN(100))})
	}
	began = time.Now()
	m.Bind(&problem)
	firstBind := time.Since(began)

	var slowest, binding time.Duration
	var result planner.Result
	for b.Loop() {
		problem.Start = afloat(m, random)
		began = time.Now()
		costs := m.Bind(&problem)
		problem.Costs, binding = costs, max(binding, time.Since(began))
		result, err = planner.Solve(b.Context(), problem, planner.Options{WarmStart: result.Route})
		require.NoError(b, err)
		require.Equal(b, planner.OK, result.Status)
		costs.Ways(result.Route)
		slowest = max(slowest, time.Since(began))
	}
	b.ReportMetric(prepare.Seconds(), "s-to-prepare")
	b.ReportMetric(firstBind.Seconds(), "s-to-first-bind")
	b.ReportMetric(binding.Seconds(), "s-slowest-rebind")
	b.ReportMetric(slowest.Seconds(), "s-slowest-replan")
	b.ReportMetric(result.Reward, "reward")
}

func afloat(m *travel.Model, random *rand.Rand) op.Point {
	for {
		p := op.Point{X: 200e3*random.Float64() - 100e3, Y: 350e3*random.Float64() - 250e3}
		if !m.Crosses(p, p) && !math.IsInf(m.Way(p, op.Point{}).Cost, 1) {
			return p
		}
	}
}
