package planner

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/orienteer/orienteer/internal/voyage"
	"github.com/orienteer/orienteer/planner/internal/construct"
	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/random"
	"github.com/orienteer/orienteer/planner/internal/refine"
	"github.com/orienteer/orienteer/planner/internal/repair"
	"github.com/orienteer/orienteer/planner/internal/solver"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/task"
	"github.com/orienteer/orienteer/planner/internal/tuning"
	"github.com/orienteer/orienteer/planner/op"
)

const (
	// countedWorkers is how many search under a count of iterations, whatever the machine has.
	countedWorkers = 2
	// Up to provableSites, a proof is tried before the search, for at most proofIterations.
	provableSites   = 20
	proofIterations = 20_000
	// windUp is the time kept back, for each site, to check the last route and write the result.
	windUp = 800 * time.Nanosecond
)

// run is one solve. The search may outlive it, and so shares with the caller only the ledger and the watch.
type run struct {
	Options
	problem *op.Problem // a copy, with the watch round its costs
	given   *op.Problem // the same with the caller's own costs, whose type a plug-in may know
	begun   time.Time

	triage     instance.Triage
	triageTime time.Duration
	best       *repair.Incumbent // the search's own
	clusters   [][]int

	ledger *ledger
	watch  watch
}

func newRun(given op.Problem, options Options, begun time.Time) *run {
	given.Sites = slices.Clone(given.Sites)
	r := &run{Options: options, problem: new(given), given: &given, begun: begun}
	r.problem.Costs = r.watch.round(given.Costs)
	triaging := time.Now()
	r.triage, r.best = instance.NewTriage(r.problem), repair.NewIncumbent(r.problem)
	r.triageTime = time.Since(triaging)
	r.ledger = newLedger(begun, options.OnImprove, r.best.Score, r.best.Feasible)
	return r
}

// solve makes the first route itself, whatever the deadline, and supervises the search for better ones.
func (r *run) solve(outer context.Context) Result {
	defer r.ledger.close() // also after a panic
	r.offer(r.triage.Way)
	r.offer(r.WarmStart)
	if !r.best.Feasible && !r.triage.Timed || len(r.triage.Candidates) == 0 { // With a clock, a longer route may meet a better tide.
		return r.finish(Finished)
	}
	ctx, limit, cancel := r.limit(outer, r.begun, len(r.problem.Sites))
	defer cancel()
	warm := r.best.Route
	if len(warm) == 0 {
		r.offer(r.triage.Sketch(r.problem))
	}
	why := r.supervisor().supervise(ctx, func() Stop { return r.search(ctx, limit, warm) })
	if why == OutOfEffort && outer.Err() != nil {
		why = Cancelled
	}
	return r.finish(why)
}

func (r *run) supervisor() supervisor {
	return supervisor{[]*watch{&r.watch}, &r.ledger.gate, len(r.problem.Sites), r.triageTime, r.warn}
}

func (r *run) search(ctx context.Context, limit stop.Limit, warm op.Route) Stop {
	if r.triage.Timed {
		return r.searchTimed(ctx, limit, warm)
	}
	if r.SkipRefine {
		r.cluster(ctx, limit)
		switch _, optimal := r.solveClusters(ctx, limit); {
		case optimal:
			return Optimal
		case limit.Over():
			return OutOfEffort
		}
		return Finished
	}
	job := r.prepare(ctx, limit, warm)
	if r.plugged() || len(r.clusters) > 0 && (len(r.clusters) == 1 || limit.Expected()*countedWorkers >= tuning.StagesIterations*len(r.triage.Candidates)) {
		var optimal bool
		if job.Merged, optimal = r.solveClusters(ctx, limit); optimal {
			return Optimal
		}
	} else {
		r.ledger.skipStages(r.best.Score.Reward)
	}
	why := r.refine(ctx, limit, job)
	r.ledger.stage("refine", r.best.Score.Reward)
	return why
}

// prepare makes the first full route, and the clusters: on another core if there is one, and otherwise after it,
// if that has left time to use them. A core with time to spare finds neighbours.
func (r *run) prepare(ctx context.Context, limit stop.Limit, warm op.Route) refine.Job {
	job := refine.Job{Workers: r.searchers(limit), Goroutines: r.Workers, Seed: r.Seed, Warm: warm, SkipClusters: r.SkipClusters, Offer: r.offer}
	prepared := sync.OnceValue(func() *instance.Instance { return r.Cache.instance(r.problem, r.triage.Candidates) })
	var walked atomic.Bool
	task.Parallel(2, r.Workers, func(i int) {
		if i == 0 {
			defer walked.Store(true)
			job.Instance = prepared()
			r.walk(&job, limit)
			return
		}
		if r.plugged() || !r.SkipClusters && limit.Progress(0) <= tuning.HurriedProgress {
			r.cluster(ctx, limit)
		}
		if limit.Timed() { // how far it gets is a matter of chance, and shapes the search
			prepared().FindNeighbours(walked.Load)
		}
	})
	job.Clusters, job.Limit = r.clusters, limit.Rest(1/float64(job.Workers))
	return job
}

// walk offers a full greedy route, unless there is a full warm one. The job starts from the better of the two.
func (r *run) walk(job *refine.Job, limit stop.Limit) {
	before, in := r.best.Score, job.Instance
	if len(job.Warm) > 0 && (before.Cost >= tuning.FullShare*r.problem.Budget || len(job.Warm) >= int(in.Size)) {
		return
	}
	greedy := in.Route(construct.Greedy(in, new(random.New(r.Seed, -1)), 0, limit))
	if r.offer(greedy); len(job.Warm) == 0 || r.best.Score.Better(before) {
		job.Greedy, job.Warm = greedy, nil
	}
}

func (r *run) refine(ctx context.Context, limit stop.Limit, job refine.Job) Stop {
	if limit.Over() {
		return OutOfEffort
	}
	if len(r.triage.Candidates) <= provableSites && r.prove(ctx, limit) {
		return Optimal
	}
	if job.Limit = job.Limit.Rest(1); refine.Run(ctx, job) {
		return Finished
	}
	return OutOfEffort
}

func (r *run) prove(ctx context.Context, limit stop.Limit) (optimal bool) {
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
	if r.best.Offer(route) {
		r.ledger.improve(r.best.Route, r.best.Score)
	}
}

func (r *run) finish(why Stop) Result {
	p := r.problem
	result, feasible := r.ledger.close()
	result.Status, result.Stop = OK, why
	if !feasible {
		_, end := p.Timetable(nil)
		if result.Shortfall = max(0, result.Cost-p.Budget); end > voyage.Latest(p.ReturnBy) {
			result.Late = end - p.ReturnBy
		}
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
	if !feasible || len(result.MissedRequired) > 0 {
		result.Status = Infeasible
	}
	result.Elapsed = time.Since(r.begun)
	return result
}
