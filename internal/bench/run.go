package bench

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"runtime"
	"time"

	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
)

// Run is one solve of one instance, whose route has been checked.
type Run struct {
	Setup
	Instance string
	Nodes    int
	Alone    bool // the solver had the whole problem, without the planner
	Seed     uint64

	Reward, Cost, Budget float64
	Seconds              float64 // on the wall, as the caller sees it
	Deadline             float64 // in seconds; zero under a count of iterations
	Clusters             int
	Stages               map[string]Sample // each stage's own time, and the reward after it
	Trace                []Sample          // the best reward so far, as time passes
}

// Setup is what runs must share to be summed up together.
type Setup struct {
	Settings    string // in words
	BudgetScale float64
}

// Sample is a reward and a time.
type Sample struct{ Seconds, Reward float64 }

// Suite is a benchmark to run.
type Suite struct {
	Setup
	Instances []Instance
	Options   planner.Options // its Seed is the first
	Seeds     int

	// AloneTime, if positive, adds for each seed a run of the solver alone, for at most this long.
	AloneTime time.Duration
	// OnRun, if set, is told of each run as it ends, with the planner's warnings.
	OnRun func(run Run, warnings []string)
}

func (s *Suite) arms() []bool {
	if s.AloneTime > 0 {
		return []bool{false, true}
	}
	return []bool{false}
}

// Count is how many runs the suite makes.
func (s *Suite) Count() int { return len(s.Instances) * s.Seeds * len(s.arms()) }

// Run solves one problem at a time. Beside an error, such as the end of ctx, it returns the runs that were whole.
func (s *Suite) Run(ctx context.Context) (runs []Run, err error) {
	for _, in := range s.Instances {
		p, err := in.Problem(s.BudgetScale)
		if err != nil {
			return runs, err
		}
		for i := range s.Seeds {
			for _, alone := range s.arms() {
				run := Run{Setup: s.Setup, Instance: in.Name, Nodes: in.Nodes, Alone: alone, Seed: s.Options.Seed + uint64(i), Budget: p.Budget}
				warnings, err := s.measure(ctx, &p, &run)
				if err != nil {
					return runs, fmt.Errorf("%s, seed %d: %w", in.Path, run.Seed, err)
				}
				if runs = append(runs, run); s.OnRun != nil {
					s.OnRun(run, warnings)
				}
			}
		}
	}
	return runs, nil
}

// measure fills in a run. It believes nothing of the result but the route.
func (s *Suite) measure(ctx context.Context, p *op.Problem, run *Run) (warnings []string, err error) {
	solve := s.plan
	if run.Alone {
		solve = s.solveAlone
	}
	runtime.GC() // the garbage of earlier runs is not this one's to collect
	begun := time.Now()
	result, err := solve(ctx, p, run)
	run.Seconds = time.Since(begun).Seconds()
	if err := cmp.Or(ctx.Err(), err); err != nil {
		return nil, err
	}
	score, err := p.Check(result.Route)
	switch {
	case result.Shortfall > 0:
		return nil, fmt.Errorf("a budget of %g does not even reach the end", p.Budget)
	case err != nil:
		return nil, fmt.Errorf("the route fails its check: %w", err)
	}
	run.Reward, run.Cost, run.Clusters, run.Stages = score.Reward, score.Cost, len(result.Clusters), map[string]Sample{}
	for _, stage := range result.Stages {
		run.Stages[stage.Name] = Sample{stage.Elapsed.Seconds(), stage.Reward}
	}
	return result.Warnings, nil
}

func (s *Suite) plan(ctx context.Context, p *op.Problem, run *Run) (planner.Result, error) {
	options := s.Options
	options.Seed = run.Seed
	options.OnImprove = func(best planner.Improvement) { run.trace(Sample{best.Elapsed.Seconds(), best.Reward}) }
	if options.Iterations == 0 {
		run.Deadline = options.Deadline.Seconds()
	}
	return planner.Solve(ctx, *p, options)
}

func (s *Suite) solveAlone(ctx context.Context, p *op.Problem, run *Run) (planner.Result, error) {
	ctx, cancel := context.WithTimeout(ctx, s.AloneTime)
	defer cancel()
	run.Deadline = s.AloneTime.Seconds()
	route, err := solverOf(s.Options).Solve(ctx, p, op.Effort{Iterations: s.Options.Iterations, Seed: run.Seed})
	return planner.Result{Route: route}, err
}

func solverOf(options planner.Options) op.Solver {
	if options.Solver == nil {
		return planner.Search()
	}
	return options.Solver
}

// Time is cut into ticks of equal ratio, and a trace keeps the last sample of each.
const (
	ticksPerDecade = 10
	firstTick      = -3 * ticksPerDecade // a millisecond
)

func tickOf(seconds float64) int {
	return int(max(firstTick, math.Ceil(ticksPerDecade*math.Log10(seconds))))
}

func (r *Run) trace(s Sample) {
	if last := len(r.Trace) - 1; last >= 0 && tickOf(r.Trace[last].Seconds) == tickOf(s.Seconds) {
		r.Trace = r.Trace[:last]
	}
	r.Trace = append(r.Trace, s)
}

// rewardAt is the best reward by the end of a tick.
func (r *Run) rewardAt(tick int) (reward float64) {
	for _, s := range r.Trace {
		if tickOf(s.Seconds) <= tick {
			reward = s.Reward
		}
	}
	return reward
}
