package planner

import (
	"context"
	"slices"
	"time"

	"github.com/orienteer/orienteer/planner/internal/effort"
	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/refine"
	"github.com/orienteer/orienteer/planner/internal/repair"
	"github.com/orienteer/orienteer/planner/internal/solver"
	"github.com/orienteer/orienteer/planner/op"
)

const (
	// countedLanes is the lines of search under a count of iterations, whatever the machine has.
	countedLanes = 2
	// Up to provableSites, a proof is tried before the search, for at most proofIterations.
	provableSites   = 20
	proofIterations = 20_000
	// windUp is the time kept back, for each site, to check the last route and write the result.
	windUp = 800 * time.Nanosecond
)

// run is one solve.
type run struct {
	problem *op.Problem
	Options
	begun, staged time.Time // when the solve began, and when its last stage ended

	triage instance.Triage
	best   *repair.Incumbent
	result Result
}

func newRun(p *op.Problem, options Options, begun time.Time) *run {
	return &run{problem: p, Options: options, begun: begun, staged: begun, triage: instance.NewTriage(p), best: repair.NewIncumbent(p)}
}

func (r *run) solve(outer context.Context) Result {
	r.offer(r.triage.Way)
	r.offer(r.WarmStart)
	r.result.Stop = Finished
	if !r.best.Feasible || len(r.triage.Candidates) == 0 {
		return r.finish()
	}
	ctx, limit, cancel := r.limit(outer)
	defer cancel()
	warm := r.best.Route
	if len(warm) == 0 {
		r.offer(r.triage.Sketch(r.problem))
	}
	rough, optimal := r.published(ctx, limit)
	switch {
	case optimal:
		r.result.Stop = Optimal
	case !r.SkipRefine:
		r.result.Stop = r.refine(ctx, limit, warm, rough)
		r.stage("refine", r.best.Score.Reward)
	case limit.Over():
		r.result.Stop = OutOfEffort
	}
	if r.result.Stop == OutOfEffort && outer.Err() != nil {
		r.result.Stop = Cancelled
	}
	return r.finish()
}

// limit is the effort of the whole solve. Under a count, the context's deadline is hidden from the
// stages: it may end them, but must not pace them.
func (r *run) limit(outer context.Context) (context.Context, effort.Limit, context.CancelFunc) {
	if r.Iterations > 0 {
		ctx, cancel := context.WithCancel(context.WithoutCancel(outer))
		if outer.Err() != nil {
			cancel()
		}
		stop := context.AfterFunc(outer, cancel)
		return ctx, effort.Of(ctx, r.Iterations), func() { stop(); cancel() }
	}
	ctx, cancel := context.WithDeadline(outer, r.begun.Add(r.Deadline-min(r.Deadline/4, windUp*time.Duration(len(r.problem.Sites)))))
	return ctx, effort.Of(ctx, 0), cancel
}

func (r *run) refine(ctx context.Context, limit effort.Limit, warm, rough op.Route) Stop {
	if limit.Over() {
		return OutOfEffort
	}
	if len(r.triage.Candidates) <= provableSites && r.prove(ctx, limit) {
		return Optimal
	}
	job := refine.Job{
		Instance: instance.New(r.problem, r.triage.Candidates), Lanes: r.Workers, Workers: r.Workers, Seed: r.Seed,
		Rough: rough, Clusters: r.result.Clusters, Offer: r.offer,
	}
	if len(warm) > 0 {
		job.Warm = warm
	}
	if !limit.Timed() {
		job.Lanes = countedLanes
	}
	job.Limit = limit.Rest(1 / float64(job.Lanes))
	if refine.Run(ctx, job) {
		return Finished
	}
	return OutOfEffort
}

func (r *run) prove(ctx context.Context, limit effort.Limit) (optimal bool) {
	ctx, cancel := limit.Share(0.5).Context(ctx)
	defer cancel()
	iterations := proofIterations
	if !limit.Timed() {
		iterations = min(iterations, limit.Iterations())
	}
	route, optimal := solver.Prove(ctx, r.problem, op.Effort{Iterations: iterations, Seed: r.Seed})
	r.offer(route)
	return optimal
}

// offer is the only way for a route to reach the caller.
func (r *run) offer(route op.Route) {
	if r.best.Offer(route) && r.OnImprove != nil {
		r.OnImprove(Improvement{slices.Clone(r.best.Route), r.best.Score, time.Since(r.begun)})
	}
}

// stage records that a stage has ended.
func (r *run) stage(name string, reward float64) {
	now := time.Now()
	r.result.Stages = append(r.result.Stages, Stage{name, now.Sub(r.staged), reward})
	r.staged = now
}

func (r *run) finish() Result {
	result, p := r.result, r.problem
	result.Status, result.Route, result.Score = OK, r.best.Route, r.best.Score
	if !r.best.Feasible {
		result.Shortfall = result.Cost - p.Budget
	}
	visited := make([]bool, len(p.Sites))
	for _, site := range result.Route {
		visited[site] = true
	}
	result.Skipped = make([]Skip, 0, len(p.Sites)-len(result.Route))
	for site, reason := range r.triage.Reasons {
		if visited[site] {
			continue
		}
		if result.Skipped = append(result.Skipped, Skip{site, reason}); p.Sites[site].Required {
			result.MissedRequired = append(result.MissedRequired, site)
		}
	}
	if !r.best.Feasible || len(result.MissedRequired) > 0 {
		result.Status = Infeasible
	}
	result.Elapsed = time.Since(r.begun)
	return result
}
