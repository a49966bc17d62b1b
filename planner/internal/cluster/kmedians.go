// Package cluster divides sites into balanced clusters, and the budget among them.
package cluster

import (
	"context"
	"slices"

	"github.com/orienteer/orienteer/planner/internal/spatial"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/tuning"
	"github.com/orienteer/orienteer/planner/op"
)

// KMedians is balanced k-medians, or k-medoids where the costs have no coordinates.
// It makes ceil(n/maxSize) clusters in O(n log n).
type KMedians struct{}

// Cluster implements [op.Clusterer]. When ctx ends it still cuts the sites up by position, which is quick, but does no more.
func (KMedians) Cluster(ctx context.Context, p *op.Problem, sites []int, maxSize int) [][]int {
	if len(sites) == 0 {
		return nil
	}
	k := kmedians{space: spaceOf(p, sites), maxSize: maxSize, over: stop.Of(ctx, 0).Over}
	members := make([]member, len(sites))
	for i := range members {
		members[i].Item = int32(i)
	}
	k.bisect(members, (len(sites)-1)/maxSize+1)
	for range tuning.ClusterRounds {
		if len(k.groups) == 1 || !k.round() {
			break
		}
	}
	clusters := make([][]int, len(k.groups))
	for g, group := range k.groups {
		clusters[g] = make([]int, len(group))
		for m := range group {
			clusters[g][m] = sites[group[m].Item]
		}
	}
	return clusters
}

type kmedians struct {
	space
	maxSize int
	over    func() bool
	groups  [][]member
	pooled  []member
}

// bisect makes the first groups, of equal sizes, by cutting in two again and again.
func (k *kmedians) bisect(members []member, count int) {
	if count == 1 {
		k.groups = append(k.groups, slices.Clip(members))
		return
	}
	cut := len(members) * (count / 2) / count
	if k.over() {
		k.rough().spreadOut(members)
	} else {
		k.spreadOut(members)
	}
	spatial.Select(members, cut)
	k.bisect(members[:cut], count/2)
	k.bisect(members[cut:], count-count/2)
}

// round moves each centre to its group's median, then shares out the members of adjacent
// groups again. It reports whether another round is worth making.
func (k *kmedians) round() (changed bool) {
	centres := make([]centre, len(k.groups))
	for g, group := range k.groups {
		if k.over() {
			return false
		}
		centres[g] = k.centre(group)
	}
	for a, near := range k.adjacent(centres, k.over) {
		if k.over() {
			return false
		}
		for _, b := range near {
			changed = k.share(a, int(b.Item), centres) || changed
		}
	}
	return changed
}

// share gives the members of two groups the assignment of least distance within the size limit.
func (k *kmedians) share(a, b int, centres []centre) (changed bool) {
	k.pooled = append(append(k.pooled[:0], k.groups[a]...), k.groups[b]...)
	cut, before := 0, 0.0
	for m := range k.pooled {
		key := k.distance(centres[a], k.pooled[m].Item) - k.distance(centres[b], k.pooled[m].Item)
		if k.pooled[m].Key = key; key < 0 {
			cut++
		}
		if m < len(k.groups[a]) {
			before += key
		}
	}
	cut = min(max(cut, 1, len(k.pooled)-k.maxSize), k.maxSize, len(k.pooled)-1)
	spatial.Select(k.pooled, cut)
	after := 0.0
	for _, m := range k.pooled[:cut] {
		after += m.Key
	}
	if after >= before-float64(1e-9*max(before, -before)) {
		return false
	}
	k.groups[a] = append(k.groups[a][:0], k.pooled[:cut]...)
	k.groups[b] = append(k.groups[b][:0], k.pooled[cut:]...)
	return true
}
