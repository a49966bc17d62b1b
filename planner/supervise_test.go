package planner

import (
	"context"
	"math"
	"runtime"
	"slices"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner/internal/task"
	"github.com/orienteer/orienteer/planner/internal/testcase"
	"github.com/orienteer/orienteer/planner/internal/tour"
	"github.com/orienteer/orienteer/planner/op"
)

// The clock in these tests is synctest's, which moves only while every goroutine waits.

const failed = "the search failed, so this is the best route that it had found: "

// hooked is straight lines, with a call before each question.
type hooked struct {
	plain op.Problem
	hook  func(method string)
}

func hook(p op.Problem, call func(method string)) op.Problem {
	plain := p
	plain.Sites = slices.Clone(p.Sites)
	p.Costs = &hooked{plain, call}
	return p
}

func (h *hooked) Leg(from, to int) float64          { h.hook("Leg"); return h.plain.Leg(from, to) }
func (h *hooked) Visit(int) float64                 { h.hook("Visit"); return 0 }
func (h *hooked) Symmetric() bool                   { h.hook("Symmetric"); return true }
func (h *hooked) Embedding() []op.Point             { h.hook("Embedding"); return nil }
func (h *hooked) Nearest(dst []int, _, _ int) []int { h.hook("Nearest"); return append(dst, 0, 1, 2) }

// supervised is a solve of a second, with the given search in place of the real one. It has one route to offer.
func supervised(t *testing.T, p op.Problem, options Options, search func(r *run, better op.Route) Stop) Result {
	t.Helper()
	r := newRun(p, options, time.Now())
	ctx, cancel := context.WithTimeout(t.Context(), time.Second)
	defer cancel()
	return r.finish(r.supervisor().supervise(ctx, func() Stop { return search(r, op.Route{r.triage.Candidates[0]}) }))
}

func TestAFailedSearchLeavesItsLastRouteAndAWarning(t *testing.T) {
	silence := leastSilence + 30*silencePerSite
	for name, c := range map[string]struct {
		fault   func(ctx context.Context, r *run)
		warning string
		elapsed time.Duration
	}{
		"a broken ring on a worker": {func(context.Context, *run) {
			task.Parallel(8, 4, func(int) { panic(tour.ErrBroken) })
		}, "it panicked: the ring is broken", 0},
		"its goroutine exits": {func(context.Context, *run) { runtime.Goexit() }, "it panicked: <nil>", 0},
		"silent":              {func(ctx context.Context, _ *run) { <-ctx.Done() }, errStuck.Error(), time.Second + silence},
		"asking for legs for ever": {func(ctx context.Context, r *run) {
			for ctx.Err() == nil {
				r.problem.Leg(0, 1)
				time.Sleep(7 * time.Millisecond)
			}
		}, errStuck.Error(), time.Second + mostSilences*silence},
	} {
		synctest.Test(t, func(t *testing.T) {
			ctx, release := context.WithCancel(t.Context())
			result := supervised(t, hook(testcase.Plane(0, 30), func(string) {}), Options{}, func(r *run, better op.Route) Stop {
				r.offer(better)
				c.fault(ctx, r)
				return Finished
			})
			release()
			time.Sleep(time.Second)
			require.Len(t, result.Route, 1, name)
			require.Equal(t, []string{failed + c.warning}, result.Warnings, name)
			require.Equal(t, OutOfEffort, result.Stop, name)
			require.Equal(t, c.elapsed, result.Elapsed, name)
		})
	}
}

func TestAHealthySearchIsWaitedForAndNoLonger(t *testing.T) {
	for name, c := range map[string]struct{ late, leg, onImprove time.Duration }{
		"on time":          {},
		"a little late":    {late: 90 * time.Millisecond},
		"slow costs":       {leg: 30 * time.Millisecond},
		"a slow OnImprove": {onImprove: time.Minute},
	} {
		synctest.Test(t, func(t *testing.T) {
			var ended time.Time
			p := hook(testcase.Plane(0, 30), func(string) { time.Sleep(c.leg) })
			result := supervised(t, p, Options{OnImprove: func(Improvement) { time.Sleep(c.onImprove) }}, func(r *run, better op.Route) Stop {
				time.Sleep(time.Second + c.late)
				for range 100 {
					r.problem.Leg(0, 1)
				}
				r.offer(better)
				ended = time.Now()
				return Finished
			})
			require.Len(t, result.Route, 1, name)
			require.Empty(t, result.Warnings, name)
			require.Zero(t, time.Since(ended), name)
		})
	}
}

// It sticks at one leg after another, so as to meet every stage. The race detector checks the scribbling.
func TestAStuckSolveReturnsAndIsNotHeardFromAgain(t *testing.T) {
	for stuckAt := int64(1); stuckAt < 20_000; stuckAt *= 3 {
		synctest.Test(t, func(t *testing.T) {
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			var legs, calls atomic.Int64
			var last Improvement
			plain, release := testcase.Plane(1, 300), make(chan struct{})
			p := hook(plain, func(method string) {
				// The search's first question is for the embedding.
				if calls.Add(1); (method == "Embedding" || legs.Load() > 0) && legs.Add(1) == stuckAt {
					cancel()
					time.Sleep(time.Hour) // a channel would order the caller's writes before the search's reads
					close(release)
				}
			})
			p.Sites = slices.Clone(p.Sites)
			result, err := Solve(ctx, p, Options{Iterations: 20_000, Workers: 1, OnImprove: func(i Improvement) { calls.Add(1); last = i }})
			require.NoError(t, err)
			require.Equal(t, []string{failed + errStuck.Error()}, result.Warnings)
			require.Equal(t, Cancelled, result.Stop)
			require.Equal(t, last.Route, result.Route)
			score, err := plain.Check(result.Route)
			require.NoError(t, err)
			require.Equal(t, score, result.Score)

			before := calls.Load()
			clear(p.Sites)
			clear(result.Route)
			for _, sites := range result.Clusters {
				clear(sites)
			}
			<-release
			synctest.Wait()
			require.Equal(t, before, calls.Load())
		})
	}
}

func TestAStuckSolveReturnsAtItsDeadline(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		p := hook(testcase.Plane(1, 300), func(method string) {
			if method == "Embedding" {
				<-t.Context().Done()
			}
		})
		result, err := Solve(t.Context(), p, Options{Deadline: time.Minute, MaxClusterSize: 20, Workers: 1})
		require.NoError(t, err)
		require.NotEmpty(t, result.Route)
		require.Equal(t, OutOfEffort, result.Stop)
		require.Equal(t, []string{failed + errStuck.Error()}, result.Warnings)
		require.InDelta(t, time.Minute+leastSilence, result.Elapsed, float64(2*time.Millisecond))
	})
}

func TestAPanicInTheCallersCodeDuringTheSearchIsAnError(t *testing.T) {
	for _, culprit := range []string{"Leg", "Visit", "Symmetric", "Embedding", "Nearest", "OnImprove"} {
		var searching atomic.Bool
		call := func(method string) {
			if method == "Embedding" {
				searching.Store(true)
			}
			if method == culprit && searching.Load() {
				panic("no " + method)
			}
		}
		_, err := Solve(t.Context(), hook(testcase.Plane(1, 20), call), Options{Iterations: 5000, OnImprove: func(Improvement) { call("OnImprove") }})
		require.EqualError(t, err, "the solve panicked: no "+culprit)
	}
}

// misleading names a neighbour that is no site, which the search trips over in its own code.
type misleading struct{ op.Costs }

func (misleading) Nearest(dst []int, _, _ int) []int { return append(dst, math.MaxInt32) }

func TestAPanicInTheSearchItselfIsAWarning(t *testing.T) {
	p := testcase.Skewed(1, 300)
	p.Costs = misleading{p.Costs}
	result, err := Solve(t.Context(), p, Options{Iterations: 5000})
	require.NoError(t, err)
	require.NotEmpty(t, result.Route)
	require.Len(t, result.Warnings, 1)
	require.Contains(t, result.Warnings[0], failed+"it panicked: runtime error: index out of range")
}

type costsSpy struct{ seen *op.Costs }

func (s costsSpy) Improve(_ context.Context, p *op.Problem, route op.Route) op.Route {
	*s.seen = p.Costs
	return route
}

func TestAPlugInIsGivenTheCallersOwnCosts(t *testing.T) {
	var seen op.Costs
	p := testcase.Skewed(1, 30)
	_, err := Solve(t.Context(), p, Options{Iterations: 100, Improver: costsSpy{&seen}})
	require.NoError(t, err)
	require.Same(t, p.Costs, seen)
}
