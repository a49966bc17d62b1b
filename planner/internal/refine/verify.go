package refine

import (
	"fmt"
	"math"
	"slices"

	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/tour"
)

// verify panics, in the checked build, unless a path is a whole route with the given totals.
// A tour verifies only its own piece; this covers cutting a route and joining it again.
func verify(in *instance.Instance, path []int32, totals instance.Totals) {
	if !tour.Checked {
		return
	}
	const epsilon = 1e-8
	if path[0] != in.Start || path[len(path)-1] != in.End {
		panic("a route does not run from the start to the end")
	}
	if len(slices.Compact(slices.Sorted(slices.Values(path)))) != len(path) {
		panic("a route has a node twice")
	}
	sums := in.Sum(path)
	if sums.Count != totals.Count || sums.Required != totals.Required || !(math.Abs(sums.Reward-totals.Reward) <= epsilon*in.Scale) ||
		!(math.Abs(sums.Cost-totals.Cost) <= epsilon*max(sums.Cost, in.Budget, 1)) {
		panic(fmt.Sprintf("a route's totals are %+v, but it adds up to %+v", totals, sums))
	}
}
