package fleet

import (
	"slices"

	"github.com/orienteer/orienteer/planner/internal/random"
	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// survivors are the best of a sorted pool, less those that are nearly the same as a better one.
func (in *Instance) survivors(pool []Solution, count int) (kept []Solution) {
	var links [][]int32
	for _, candidate := range pool {
		if len(kept) == count || len(kept) > 0 && candidate.Routes == nil {
			break
		}
		if !slices.ContainsFunc(links, func(next []int32) bool { return distance(candidate, next) < tuning.LeastDistance }) {
			kept, links = append(kept, candidate), append(links, in.successors(candidate))
		}
	}
	return kept
}

func (in *Instance) successors(a Solution) []int32 {
	next := slices.Repeat([]int32{-1}, int(in.Size))
	for _, route := range a.Routes {
		for i := 1; i < len(route); i++ {
			next[route[i-1]] = route[i]
		}
	}
	return next
}

// distance is the share of a solution's legs between sites that another lacks in either direction.
func distance(a Solution, next []int32) float64 {
	broken, all := 0, 0
	for _, route := range a.Routes {
		for i := 1; i < len(route); i++ {
			if all++; next[route[i-1]] != route[i] && next[route[i]] != route[i-1] {
				broken++
			}
		}
	}
	return float64(broken) / float64(max(1, all))
}

// cross gives one solution some routes of another, each in place of the route that it has most sites of.
func (in *Instance) cross(a, b Solution, source *random.Source) Solution {
	owner := slices.Repeat([]int{-1}, int(in.Size))
	for k, route := range a.Routes {
		for _, u := range route {
			owner[u] = k
		}
	}
	child := Solution{Routes: slices.Clone(a.Routes), Starts: a.Starts, Totals: Nothing.Totals}
	given, moved := make([]bool, len(a.Routes)), make([]bool, in.Size)
	first := source.Below(len(b.Routes))
	for i := range 1 + source.Below(max(1, len(b.Routes)/2)) {
		from := (first + i) % len(b.Routes)
		shared, to := make([]int, len(a.Routes)), -1
		for _, u := range b.Routes[from] {
			if moved[u] = true; owner[u] >= 0 {
				shared[owner[u]]++
			}
		}
		for k := range a.Routes {
			if !given[k] && in.Vehicles[k].Twin == in.Vehicles[from].Twin && (to < 0 || shared[k] > shared[to]) {
				to = k
			}
		}
		child.Routes[to], given[to] = b.Routes[from], true
	}
	for k, route := range child.Routes {
		if !given[k] {
			child.Routes[k] = slices.DeleteFunc(slices.Clone(route), func(u int32) bool { return moved[u] })
		}
	}
	return child
}
