package sequence

import (
	"slices"
	"sync"

	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/op"
)

// found is a whole route.
type found struct {
	sites []int32
	instance.Totals
}

// incumbent is the best route so far. Workers may offer theirs at once.
type incumbent struct {
	problem *problem
	notify  func(op.Route)

	mutex sync.Mutex
	found
}

func (b *incumbent) offer(r *route) {
	if r.fits {
		b.take(found{r.sites(nil), r.Totals})
	}
}

func (b *incumbent) take(f found) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if b.problem.Better(f.Totals, b.Totals) {
		b.found = found{slices.Clone(f.sites), f.Totals}
		b.notify(b.problem.Route(f.sites))
	}
}

// keep makes f the route if that is better, and passes the problem's own check where prices are interpolated.
func (f *found) keep(r *route) {
	if !r.Better(r.Totals, f.Totals) {
		return
	}
	if r.timescale > 0 {
		r.work += len(r.stops) * 8
		if _, err := r.Problem.Check(r.Route(r.sites(nil))); err != nil {
			return
		}
	}
	f.sites, f.Totals = r.sites(f.sites[:0]), r.Totals
}

// nothing is worse than any route.
var nothing = found{Totals: instance.Totals{Required: -1}}
