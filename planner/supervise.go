package planner

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/orienteer/orienteer/planner/internal/task"
)

// A healthy search often finds its best route in winding up, just after its time, so lateness alone
// does not show that it is stuck. Silence does: no route, no stage and no question to the costs.
const (
	leastSilence   = 100 * time.Millisecond
	silencePerSite = 5 * time.Microsecond // setting up and checking a route are silent without costs
	// A search that is not silent gets so many silences, and so many times what the triage took,
	// which is the measure of how slow the costs are.
	mostSilences = 10
)

var errStuck = errors.New("it did not stop when it was told to")

// supervisor looks after one search.
type supervisor struct {
	watches    []*watch
	gate       *gate
	sites      int
	triageTime time.Duration
	warn       func(what string, err error)
}

// supervise runs a search on a goroutine of its own. If that panics, or is stuck after ctx has ended,
// it is left behind with a warning. A panic in the caller's code is raised again here.
func (s supervisor) supervise(ctx context.Context, search func() Stop) Stop {
	var (
		stop  Stop
		cause any
	)
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		defer func() { cause = recover() }()
		stop = search()
	}()
	const failed = "the search failed, so this is the best route that it had found"
	if !s.await(ctx, ended) {
		for _, w := range s.watches {
			w.cut()
		}
		s.warn(failed, errStuck)
		return OutOfEffort
	}
	if _, callers := cause.(callerPanic); callers {
		panic(cause)
	}
	if stop == "" {
		s.warn(failed, fmt.Errorf("it panicked: %v", cause))
		return OutOfEffort
	}
	return stop
}

// await says whether the search ends in time. It counts silences, so a slow OnImprove uses up only one.
func (s supervisor) await(ctx context.Context, ended <-chan struct{}) bool {
	select {
	case <-ended:
		return true
	case <-ctx.Done():
	}
	silence, entries := leastSilence+silencePerSite*time.Duration(s.sites), 0
	heard := func() bool {
		before := entries
		entries = s.gate.count()
		asked := false
		for _, w := range s.watches {
			asked = w.heard() || asked
		}
		return asked || entries != before
	}
	heard()
	for left := mostSilences + int(mostSilences*s.triageTime/silence); left > 0; left-- {
		select {
		case <-ended:
			return true
		case <-time.After(silence):
		}
		alive := heard()
		// Before it is given up for either reason, the search must have had the CPU.
		if (!alive || left <= mostSilences/2) && task.Pace(silence/2, ended) {
			return true
		}
		if !alive && !heard() {
			break
		}
	}
	return false
}
