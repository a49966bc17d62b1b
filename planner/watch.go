package planner

import (
	"fmt"
	"math"
	"sync/atomic"

	"github.com/orienteer/orienteer/internal/voyage"
	"github.com/orienteer/orienteer/planner/op"
)

// callerPanic is a panic in the caller's costs or OnImprove. It is an error of Solve, where the search's own is a warning.
type callerPanic struct{ cause any }

func (p callerPanic) String() string { return fmt.Sprint(p.cause) }

// blameCaller is deferred round a call of the caller's code.
func blameCaller() {
	if cause := recover(); cause != nil {
		panic(callerPanic{cause})
	}
}

// watch stands between the search and the caller's costs. It marks their panics as the caller's, notes
// whether a late search still asks for any, and keeps one that was left behind from asking again.
type watch struct {
	costs    op.Costs
	state    atomic.Int32
	timeless bool // it hides how prices change, and what the way home holds back
}

// The states of a watch. The search writes only to leave listening, so its cores share the word at no cost.
const (
	passing int32 = iota
	listening
	cutOff
)

// round puts the watch round some costs. The result is [op.Neighbourly] only if they are; for the other
// optional interfaces there is an answer that means the same as lacking them.
func (w *watch) round(costs op.Costs) op.Costs {
	w.costs = costs
	switch costs := costs.(type) {
	case nil:
		return nil
	case op.Neighbourly:
		return neighbourlyWatch{w, costs}
	}
	return w
}

// heard says whether the costs have been asked since it was last called.
func (w *watch) heard() bool { return w.state.Swap(listening) == passing }

func (w *watch) cut() { w.state.Store(cutOff) }

// open says whether the costs may be asked.
func (w *watch) open() bool {
	return w.state.Load() == passing || w.state.CompareAndSwap(listening, passing) || w.state.Load() != cutOff
}

func (w *watch) Leg(from, to int) float64 {
	if !w.open() {
		return math.Inf(1)
	}
	answered := false
	defer func() { // blameCaller, without the price of a recover on every leg
		if !answered {
			if cause := recover(); cause != nil {
				panic(callerPanic{cause})
			}
		}
	}()
	leg := w.costs.Leg(from, to)
	answered = true
	return leg
}

func (w *watch) Visit(site int) float64 {
	if !w.open() {
		return 0
	}
	defer blameCaller()
	return w.costs.Visit(site)
}

func (w *watch) Symmetric() bool {
	defer blameCaller()
	costs, ok := w.costs.(op.Symmetric)
	return ok && w.open() && costs.Symmetric()
}

func (w *watch) Embedding() []op.Point {
	defer blameCaller()
	if costs, ok := w.costs.(op.Embedded); ok && w.open() {
		return costs.Embedding()
	}
	return nil
}

func (w *watch) Unreachable(site int) op.Reason {
	defer blameCaller()
	if costs, ok := w.costs.(op.Explainer); ok && w.open() {
		return costs.Unreachable(site)
	}
	return op.Unreachable
}

func (w *watch) Sail(from, to int, at float64) (cost, seconds float64) {
	costs, ok := w.costs.(op.Timed)
	if !ok || !w.open() {
		cost = w.Leg(from, to)
		return cost, cost
	}
	defer blameCaller()
	return costs.Sail(from, to, at)
}

func (w *watch) Stay(site int, at, seconds float64) float64 {
	costs, ok := w.costs.(op.Timed)
	if !ok || !w.open() {
		return w.Visit(site)
	}
	defer blameCaller()
	return costs.Stay(site, at, seconds)
}

func (w *watch) Timescale() float64 {
	defer blameCaller()
	if costs, ok := w.costs.(op.Timed); ok && !w.timeless && w.open() {
		return costs.Timescale()
	}
	return 0
}

func (w *watch) Escape() voyage.Escape {
	if w.timeless {
		return nil
	}
	return voyage.EscapeOf(w.costs)
}

type neighbourlyWatch struct {
	*watch
	neighbourly op.Neighbourly
}

func (w neighbourlyWatch) Nearest(dst []int, site, k int) []int {
	if !w.open() {
		return dst
	}
	defer blameCaller()
	return w.neighbourly.Nearest(dst, site, k)
}
