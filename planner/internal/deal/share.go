package deal

import (
	"slices"

	"github.com/orienteer/orienteer/internal/subset"
	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/op"
)

// Share is a vehicle's problem with only some of the sites, which must be in rising order.
func Share(whole *op.Problem, sites []int) op.Problem {
	p := subset.Of(whole, sites, instance.Embedding(whole, sites))
	if neighbourly, ok := whole.Costs.(op.Neighbourly); ok && instance.Embedding(whole, nil) == nil {
		p.Costs = neighbourlyShare{p.Costs.(*subset.Costs), sites, neighbourly}
	}
	return p
}

type neighbourlyShare struct {
	*subset.Costs
	sites       []int
	neighbourly op.Neighbourly
}

func (c neighbourlyShare) Nearest(dst []int, site, k int) []int {
	for _, other := range c.neighbourly.Nearest(nil, c.sites[site], k) {
		if i, shared := slices.BinarySearch(c.sites, other); shared {
			dst = append(dst, i)
		}
	}
	return dst
}
