// Package solver has the solvers that plug into the method, and runs one on the clusters.
package solver

import (
	"context"
	"math"

	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/refine"
	"github.com/orienteer/orienteer/planner/internal/repair"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/op"
)

// Search is the search of the refine stage, on one core.
type Search struct{}

// SearchIterations is about how many iterations bring Search within 1% of the optimum for n sites.
// It is fitted to what `orienteer calibrate` measures.
func SearchIterations(n int) int { return int(0.08*float64(n)*float64(n)*math.Sqrt(float64(n))) + 50 }

// ampleIterations is where more effort on one cluster has all but ceased to pay.
func ampleIterations(n int) int { return 4 * SearchIterations(n) }

// Solve implements [op.Solver]. With no count of iterations it stops at [ampleIterations].
func (Search) Solve(ctx context.Context, p *op.Problem, e op.Effort) (op.Route, error) {
	triage := instance.NewTriage(p)
	return search(ctx, instance.New(p, triage.Candidates), triage.Way, e).Route, nil
}

func search(ctx context.Context, in *instance.Instance, way op.Route, e op.Effort) *repair.Incumbent {
	best := repair.NewIncumbent(in.Problem)
	best.Offer(way)
	if e.Iterations == 0 {
		e.Iterations = ampleIterations(int(in.Size))
	}
	refine.Run(ctx, refine.Job{
		Instance: in, Limit: stop.Of(ctx, e.Iterations), Workers: 1, Goroutines: 1, Seed: e.Seed,
		Offer: func(route op.Route) { best.Offer(route) },
	})
	return best
}
