package planner

import (
	"slices"
	"time"

	"github.com/orienteer/orienteer/planner/op"
)

// teamLedger is the result of a team's solve so far.
type teamLedger struct {
	gate
	begun     time.Time
	onImprove func(TeamImprovement)

	routes   []op.Route
	score    op.TeamScore
	clusters [][]int
	warnings []string
}

// improve records checked routes, which nobody changes afterwards.
func (l *teamLedger) improve(routes []op.Route, score op.TeamScore) {
	l.enter(func() {
		l.routes, l.score = routes, score
		if l.onImprove != nil {
			defer blameCaller()
			score.Routes, score.Meetings = slices.Clone(score.Routes), slices.Clone(score.Meetings)
			l.onImprove(TeamImprovement{cloneAll(routes), score, time.Since(l.begun)})
		}
	})
}

func (l *teamLedger) cluster(clusters [][]int) { l.enter(func() { l.clusters = cloneAll(clusters) }) }

// warn records each warning once, however many vehicles' solves give it.
func (l *teamLedger) warn(warnings ...string) {
	l.enter(func() {
		for _, warning := range warnings {
			if !slices.Contains(l.warnings, warning) {
				l.warnings = append(l.warnings, warning)
			}
		}
	})
}

// close ends the entries. The fields may then be read without the lock.
func (l *teamLedger) close() {
	l.lock()
	defer l.unlock()
	l.closed = true
}

func cloneAll[S ~[]int](lists []S) []S {
	clones := make([]S, len(lists))
	for i, list := range lists {
		clones[i] = slices.Clone(list)
	}
	return clones
}
