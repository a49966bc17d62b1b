// Package stop bounds work by the clock or by a count.
package stop

import (
	"context"
	"math"
	"time"

	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// Limit is how much work a task may do: until a moment, for a number of iterations, or
// whichever comes first. A limit without a moment never reads the clock, so the work
// under it can be repeated exactly.
type Limit struct {
	done       <-chan struct{}
	start, end time.Time // zero if the clock does not matter
	iterations int       // zero if the count does not matter
}

// New starts a limit that also ends with ctx. A zero end or count does not limit.
func New(ctx context.Context, end time.Time, iterations int) Limit {
	l := Limit{done: ctx.Done(), end: end, iterations: iterations}
	if l.Timed() {
		l.start = time.Now()
	}
	return l
}

// Timed says whether the clock matters.
func (l Limit) Timed() bool { return !l.end.IsZero() }

// Duration is the whole length of a timed limit.
func (l Limit) Duration() time.Duration { return l.end.Sub(l.start) }

// Iterations is the count that limits the work, or zero.
func (l Limit) Iterations() int { return l.iterations }

// Share is a limit that starts now and is a fraction as long as l. It never outlasts l.
func (l Limit) Share(fraction float64) Limit {
	share := l.Rest(fraction)
	if l.Timed() {
		if end := share.start.Add(time.Duration(fraction * float64(l.Duration()))); end.Before(l.end) {
			share.end = end
		}
	}
	return share
}

// Rest is the last share of l: a fraction of its iterations, and all the time that is left.
func (l Limit) Rest(fraction float64) Limit {
	if l.Timed() {
		l.start = time.Now()
	}
	if l.iterations > 0 {
		l.iterations = max(1, int(min(fraction*float64(l.iterations), math.MaxInt32*float64(math.MaxInt32))))
	}
	return l
}

// Next is the share of l for the next of some parts of work, given as fractions of the whole: its own, and all that are left with it.
// On the clock, a part that runs over takes its time from the later ones.
func (l Limit) Next(own, left float64) Limit {
	if l.Timed() {
		return l.Rest(1).Share(own / left)
	}
	return l.Share(own)
}

// AtMost is l, starting now and also bounded by a count.
func (l Limit) AtMost(iterations int) Limit {
	l = l.Rest(1)
	if l.iterations == 0 || iterations < l.iterations {
		l.iterations = max(1, iterations)
	}
	return l
}

// Progress runs from 0 to 1 as the limit is used up, given the iterations done under it.
func (l Limit) Progress(iterations int) float64 {
	select {
	case <-l.done:
		return 1
	default:
	}
	progress := 0.0
	if l.iterations > 0 {
		progress = float64(iterations) / float64(l.iterations)
	}
	if l.Timed() {
		elapsed, whole := time.Since(l.start), l.Duration()
		if elapsed >= whole {
			return 1
		}
		progress = max(progress, float64(elapsed)/float64(whole))
	}
	return min(progress, 1)
}

// Over says whether the time is up or the context has ended.
func (l Limit) Over() bool { return l.Progress(0) >= 1 }

// Context is a child of ctx that ends when the time is up.
func (l Limit) Context(ctx context.Context) (context.Context, context.CancelFunc) {
	if l.Timed() {
		return context.WithDeadline(ctx, l.end)
	}
	return context.WithCancel(ctx)
}

// Of is the limit that a context's deadline and a count set.
func Of(ctx context.Context, iterations int) Limit {
	end, _ := ctx.Deadline()
	return New(ctx, end, iterations)
}

// Expected is about how many iterations one core can do within the limit. It only shapes schedules; the clock ends them.
func (l Limit) Expected() int {
	byClock := max(0, int(l.Duration().Seconds()*tuning.NominalSpeed))
	switch {
	case !l.Timed():
		return min(l.iterations, math.MaxInt32)
	case l.iterations > 0:
		return min(byClock, l.iterations)
	}
	return byClock
}
