package cluster

import (
	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/tuning"
	"github.com/orienteer/orienteer/planner/op"
)

// Kept is the clusters of one problem, for a later one.
type Kept struct {
	roster   instance.Roster
	clusters [][]int
	maxSize  int
}

// Keep takes clusters that will not be changed.
func Keep(p *op.Problem, clusters [][]int, maxSize int) *Kept {
	return &Kept{p.Sites, clusters, maxSize}
}

// Recall gives the kept clusters, less the sites that have gone. It gives nil if they were made for another size,
// if a site is new, or if so many have gone that fewer clusters would do much better.
func (k *Kept) Recall(p *op.Problem, sites []int, maxSize int) (clusters [][]int) {
	if k == nil || k.maxSize != maxSize {
		return nil
	}
	wanted, numbers, found := make([]bool, len(p.Sites)), k.roster.Find(p), 0
	for _, site := range sites {
		wanted[site] = true
	}
	for _, old := range k.clusters {
		var left []int
		for _, site := range old {
			if now := numbers[site]; now >= 0 && wanted[now] {
				left = append(left, int(now))
			}
		}
		if found += len(left); len(left) > 0 {
			clusters = append(clusters, left)
		}
	}
	if needed := (len(sites)-1)/maxSize + 1; found < len(sites) || float64(len(clusters)) > tuning.SpareClusters*float64(needed) {
		return nil
	}
	return clusters
}
