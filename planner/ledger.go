package planner

import (
	"slices"
	"time"

	"github.com/orienteer/orienteer/planner/op"
)

// gate guards all that passes from a search to the caller. Once it is closed nothing more does,
// so a search may be left behind. It is safe for concurrent use.
type gate struct {
	held    chan struct{} // a lock that, unlike a mutex, lets the clock of testing/synctest move
	closed  bool
	entries int
}

func newGate() gate { return gate{held: make(chan struct{}, 1)} }

func (g *gate) lock()   { g.held <- struct{}{} }
func (g *gate) unlock() { <-g.held }

// enter makes a change, unless the gate is closed.
func (g *gate) enter(change func()) {
	g.lock()
	defer g.unlock()
	if !g.closed {
		g.entries++
		change()
	}
}

// count is how many entries there have been. It waits for a call of OnImprove that is under way.
func (g *gate) count() int {
	g.lock()
	defer g.unlock()
	return g.entries
}

// ledger is the result of a solve so far.
type ledger struct {
	gate
	begun     time.Time
	onImprove func(Improvement)

	result   Result    // its route, score, clusters, stages and warnings
	feasible bool      // the route has passed the check
	staged   time.Time // when the last stage ended
}

// newLedger starts from the empty route.
func newLedger(begun time.Time, onImprove func(Improvement), empty op.Score, feasible bool) *ledger {
	return &ledger{gate: newGate(), begun: begun, onImprove: onImprove, result: Result{Score: empty}, feasible: feasible, staged: begun}
}

// improve records a checked route. OnImprove runs under the lock, so that close waits for it.
func (l *ledger) improve(route op.Route, score op.Score) {
	l.enter(func() {
		l.result.Route, l.result.Score, l.feasible = slices.Clone(route), score, true
		if l.onImprove != nil {
			defer blameCaller()
			l.onImprove(Improvement{slices.Clone(route), score, time.Since(l.begun)})
		}
	})
}

// cluster records a copy, as the caller may change its result while a search that was left behind reads the original.
func (l *ledger) cluster(clusters [][]int) {
	l.enter(func() {
		for _, sites := range clusters {
			l.result.Clusters = append(l.result.Clusters, slices.Clone(sites))
		}
	})
}

// stage records that a stage has ended.
func (l *ledger) stage(name string, reward float64) {
	l.enter(func() {
		now := time.Now()
		l.result.Stages = append(l.result.Stages, Stage{name, now.Sub(l.staged), reward})
		l.staged = now
	})
}

// skipStages records those of the published stages that have not run, as taking no time.
func (l *ledger) skipStages(reward float64) {
	l.enter(func() {
		for _, name := range []string{"size", "cluster", "solve", "merge", "shorten", "repair"}[len(l.result.Stages):] {
			l.result.Stages = append(l.result.Stages, Stage{Name: name, Reward: reward})
		}
	})
}

// adopt records the clusters, the warnings and the published stages of a solve without the clock, which has led to a reward.
func (l *ledger) adopt(relaxed Result, reward float64) {
	l.enter(func() {
		l.result.Clusters, l.result.Warnings, l.staged = relaxed.Clusters, append(l.result.Warnings, relaxed.Warnings...), time.Now()
		l.result.Stages = slices.DeleteFunc(relaxed.Stages, func(s Stage) bool { return s.Name == "refine" })
		if n := len(l.result.Stages); n > 0 {
			l.result.Stages[n-1].Reward = reward
		}
	})
}

func (l *ledger) warn(warnings ...string) {
	l.enter(func() { l.result.Warnings = append(l.result.Warnings, warnings...) })
}

func (l *ledger) close() (result Result, feasible bool) {
	l.lock()
	defer l.unlock()
	l.closed = true
	return l.result, l.feasible
}
