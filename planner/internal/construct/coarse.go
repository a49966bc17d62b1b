package construct

import (
	"cmp"
	"slices"

	"github.com/orienteer/orienteer/planner/internal/anneal"
	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/local"
	"github.com/orienteer/orienteer/planner/internal/random"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/tour"
	"github.com/orienteer/orienteer/planner/internal/tuning"
	"github.com/orienteer/orienteer/planner/op"
)

// Coarse is the answer to the small orienteering problem whose sites are clusters: which to enter, and in what order.
type Coarse struct {
	Path     []int32 // through their medoids
	Price    float64
	byMedoid map[int32]*Cluster
}

// SolveCoarse searches for so many iterations. It draws on a chain's random numbers and adds to its work.
func SolveCoarse(c *anneal.Chain, clusters []Cluster, iterations int, limit stop.Limit) Coarse {
	clusters = slices.Clone(clusters)
	thrift := c.Random.Between(tuning.LeastThrift, tuning.MostThrift)
	coarse := Coarse{Path: []int32{c.Start}, Price: ChooseAll(c.Instance, clusters, tuning.PriceShare*max(c.Budget, 1e-9)/thrift), byMedoid: map[int32]*Cluster{}}
	p := &op.Problem{
		Sites: make([]op.Site, len(clusters)), End: op.End{Kind: op.EndAtPoint}, Budget: c.Budget,
		Costs: &coarseCosts{c.Instance, clusters, thrift},
	}
	all := make([]int, len(clusters))
	for i := range clusters {
		all[i], p.Sites[i].Reward = i, clusters[i].gain
	}
	small := anneal.New(instance.New(p, all), random.Source(c.Random.Uint64()))
	Grow(small, limit)
	found := anneal.Improve(small, limit.AtMost(iterations), tuning.CoarseExplore)
	c.Work += small.Work + int(c.Size) + tuning.NeighbourWork*len(clusters)
	for _, i := range small.Route(found.Path) {
		coarse.Path, coarse.byMedoid[clusters[i].medoid] = append(coarse.Path, clusters[i].medoid), &clusters[i]
	}
	coarse.Path = append(coarse.Path, c.End)
	return coarse
}

// Enter starts from the route through the medoids, and fills in their clusters.
func (k *Coarse) Enter(c *anneal.Chain, limit stop.Limit) {
	c.Load(k.Path, k.Price)
	k.Expand(c, k.Path, limit)
	Complete(c, limit)
	anneal.Fit(c, limit)
}

// Expand inserts the sites of the clusters whose medoids are listed, best value first. Their costs were
// estimates, so whenever the budget is spent it gives up the medoid of the worst that is left.
func (k *Coarse) Expand(c *anneal.Chain, medoids []int32, limit stop.Limit) {
	var open []*Cluster
	for _, u := range medoids {
		if cluster, ok := k.byMedoid[u]; ok {
			open = append(open, cluster)
		}
	}
	slices.SortStableFunc(open, func(a, b *Cluster) int { return cmp.Compare(b.gain*a.cost, a.gain*b.cost) })
	var batch []int32
	for len(open) > 0 && !limit.Over() {
		if worst := open[len(open)-1]; c.Cost > tuning.ExpandExcess*c.Penalty.Budget && !c.IsRequired(worst.nodes[0]) {
			if !c.Nodes[worst.medoid].Fixed() {
				c.Remove(worst.medoid, worst.medoid)
			}
			open = open[:len(open)-1]
		} else {
			batch = append(batch[:0], open[0].nodes[:open[0].taken]...)
			insertAll(c, batch, open[0].medoid)
			open = open[1:]
		}
		local.Shorten(c.Tour)
		c.Note()
	}
}

// insertAll inserts a cluster's chosen sites, barred or not: no two clusters share a site.
func insertAll(c *anneal.Chain, nodes []int32, hint int32) {
	slices.Sort(nodes) // near nodes have near numbers
	for _, u := range nodes {
		if c.Nodes[u].State == tour.On {
			continue
		}
		if at := local.InsertionNear(c.Tour, u, hint); at.Apply(c.Tour) {
			hint = u
		}
	}
}

// coarseCosts prices the problem whose sites are clusters.
type coarseCosts struct {
	in       *instance.Instance
	clusters []Cluster
	thrift   float64 // scales the estimated cost of a sweep
}

func (c *coarseCosts) node(i int) int32 {
	if i < len(c.clusters) {
		return c.clusters[i].medoid
	}
	return c.in.Start + int32(i-len(c.clusters))
}

func (c *coarseCosts) Leg(from, to int) float64 { return c.in.Leg(c.node(from), c.node(to)) }
func (c *coarseCosts) Symmetric() bool          { return c.in.Symmetric }

func (c *coarseCosts) Visit(i int) float64 {
	return max(0, float64(c.thrift*c.clusters[i].cost)-c.clusters[i].across)
}

func (c *coarseCosts) Embedding() []op.Point {
	medoids := make([]int32, len(c.clusters))
	for i := range medoids {
		medoids[i] = c.clusters[i].medoid
	}
	return c.in.Points(medoids)
}
