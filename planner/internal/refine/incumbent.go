package refine

import (
	"sync"

	"github.com/orienteer/orienteer/planner/internal/anneal"
	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/op"
)

// incumbent is the best route within budget so far. Its fields must not be read while workers run.
type incumbent struct {
	in     *instance.Instance
	notify func(op.Route)

	mutex sync.Mutex
	instance.Totals
	path []int32
}

func newIncumbent(in *instance.Instance, notify func(op.Route)) *incumbent {
	return &incumbent{in: in, notify: notify, Totals: instance.Totals{Required: -1}}
}

// offer passes on a route if it might be the best so far. Ties go to the first comer, so workers must
// not call it while they race, unless the limit is timed.
func (b *incumbent) offer(totals instance.Totals, path func() []int32) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if b.in.Better(totals, b.Totals) {
		nodes := path()
		verify(b.in, nodes, totals)
		if totals.Cost <= b.in.Budget {
			b.Totals, b.path = totals, nodes
		}
		b.notify(b.in.Route(nodes))
	}
}

// offerOutcome offers a route that may be over budget, if it should still be the best once it is repaired.
func (b *incumbent) offerOutcome(o anneal.Outcome) {
	if b.in.Value(o.Totals)-max(0, o.Cost-b.in.Budget)/o.Multiplier >= b.in.Value(b.Totals) {
		b.offer(o.Totals, func() []int32 { return o.Path })
	}
}

// complete says whether the route has every site.
func (b *incumbent) complete() bool { return isComplete(b.in, b.Totals) }

func isComplete(in *instance.Instance, t instance.Totals) bool {
	return t.Count == int(in.Size) && t.Cost <= in.Budget
}
