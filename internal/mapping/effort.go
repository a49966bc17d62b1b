package mapping

import (
	"context"
	"time"

	"github.com/orienteer/orienteer/planner"
)

// These make an iteration take about as long as one of the planner's.
const (
	shapeMoves  = 2  // to an iteration
	polishRound = 50 // iterations
)

// effort is a count of iterations if that is positive, and otherwise a span of time.
type effort struct {
	done       <-chan struct{}
	iterations int
	start, end time.Time
}

func newEffort(ctx context.Context, o *planner.Options, begun time.Time) effort {
	return effort{ctx.Done(), o.Iterations, begun, begun.Add(o.Deadline)}
}

// part is a share of what is left of the time, or of all the iterations.
func (e effort) part(ofTime, ofCount float64) effort {
	if e.iterations > 0 {
		e.iterations = max(1, int(ofCount*float64(e.iterations)))
		return e
	}
	e.start = time.Now()
	e.end = e.start.Add(time.Duration(ofTime * float64(e.end.Sub(e.start))))
	return e
}

// progress runs from 0 to 1.
func (e effort) progress(iterations int) float64 {
	select {
	case <-e.done:
		return 1
	default:
	}
	if e.iterations > 0 {
		return float64(iterations) / float64(e.iterations)
	}
	if elapsed, whole := time.Since(e.start), e.end.Sub(e.start); elapsed < whole {
		return float64(elapsed) / float64(whole)
	}
	return 1
}

// bound gives a solve of the planner this effort.
func (e effort) bound(o planner.Options) planner.Options {
	o.Iterations, o.Deadline = e.iterations, max(1, time.Until(e.end))
	return o
}
