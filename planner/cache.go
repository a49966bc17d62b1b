package planner

import (
	"sync/atomic"

	"github.com/orienteer/orienteer/planner/internal/cluster"
	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/op"
)

// Cache keeps what depends only on the sites and the chart from one solve to the next: each site's neighbours,
// and the clusters. It serves for as long as sites only leave the list, and otherwise fills anew.
// The zero value is empty. It is safe for concurrent use, and must not be copied.
type Cache struct {
	neighbours atomic.Pointer[instance.Kept]
	clusters   atomic.Pointer[cluster.Kept]
	timeless   atomic.Pointer[Cache]
}

// relaxed is the cache for the same problem without its clock.
func (c *Cache) relaxed() *Cache {
	if c == nil {
		return nil
	}
	c.timeless.CompareAndSwap(nil, &Cache{})
	return c.timeless.Load()
}

// instance prepares some sites of a problem. A nil cache keeps nothing.
func (c *Cache) instance(p *op.Problem, sites []int) *instance.Instance {
	in := instance.New(p, sites)
	if c != nil {
		in.Recall(c.neighbours.Load())
		c.neighbours.Store(in.Keep())
	}
	return in
}

// cluster gives the clusters of an earlier solve if they will do, and otherwise those that divide makes.
func (c *Cache) cluster(p *op.Problem, sites []int, size int, divide func() [][]int) [][]int {
	if c == nil {
		return divide()
	}
	if clusters := c.clusters.Load().Recall(p, sites, size); clusters != nil {
		return clusters
	}
	clusters := divide()
	c.clusters.Store(cluster.Keep(p, clusters, size))
	return clusters
}
