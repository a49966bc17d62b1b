package planner

import (
	"context"
	"errors"
	"fmt"
	"time"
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

// supervise runs a search on a goroutine of its own. If that panics, or is stuck after ctx has ended,
// it is left behind with a warning. A panic in the caller's code is raised again here.
func (r *run) supervise(ctx context.Context, search func() Stop) Stop {
	var stop Stop
	ended := make(chan any, 1) // what the search panicked with, or nil
	go func() {
		defer func() { ended <- recover() }()
		stop = search()
	}()
	cause, inTime := r.await(ctx, ended)
	err := errStuck
	switch _, callers := cause.(callerPanic); {
	case callers:
		panic(cause)
	case inTime && stop != "":
		return stop
	case inTime:
		err = fmt.Errorf("it panicked: %v", cause)
	default:
		r.watch.cut()
	}
	r.warn("the search failed, so this is the best route that it had found", err)
	return OutOfEffort
}

// await counts silences, not time, so that a pause of the whole process or a slow OnImprove uses up only one.
func (r *run) await(ctx context.Context, ended <-chan any) (cause any, inTime bool) {
	select {
	case cause = <-ended:
		return cause, true
	case <-ctx.Done():
	}
	silence := leastSilence + silencePerSite*time.Duration(len(r.problem.Sites))
	entries := r.ledger.count()
	r.watch.heard()
	for range mostSilences + mostSilences*r.triageTime/silence {
		// In parts, for a timer that fires as the process wakes has given the search no time at all.
		const parts = 4
		for range parts {
			select {
			case cause = <-ended:
				return cause, true
			case <-time.After(silence / parts):
			}
		}
		before := entries
		if entries = r.ledger.count(); !r.watch.heard() && entries == before {
			break
		}
	}
	return nil, false
}
