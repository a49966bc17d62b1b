package refine

import (
	"cmp"
	"math"
	"slices"

	"github.com/orienteer/orienteer/planner/internal/effort"
	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/random"
	"github.com/orienteer/orienteer/planner/op"
)

// district is a cluster seen from afar: one place, with a reward and a cost for sweeping it.
type district struct {
	nodes  []int32 // richest first
	hub    int32
	sweep  float64 // the estimated length of a path through all its nodes
	across float64 // how much of that a route that passes through travels anyway
	taken  int     // how many of the nodes are worth visiting
	haul   float64
	cost   float64
}

// newDistrict measures a cluster on a few of its nodes.
func newDistrict(in *instance.Instance, nodes []int32) district {
	const (
		samples = 8
		// A good tour of random points in the plane is this much longer than the mean of the legs
		// to each one's two nearest: 0.7124 against 0.625.
		tourRatio = 1.14
	)
	slices.SortFunc(nodes, func(a, b int32) int { return cmp.Or(cmp.Compare(in.Worth[b], in.Worth[a]), cmp.Compare(a, b)) })
	d, least := district{nodes: nodes, hub: nodes[0]}, math.Inf(1)
	stride := 1 + (len(nodes)-1)/samples
	count := float64((len(nodes)-1)/stride + 1)
	for i := 0; i < len(nodes); i += stride {
		u, sum := nodes[i], 0.0
		for j := 0; j < len(nodes); j += stride {
			sum += in.Leg(u, nodes[j])
		}
		if sum < least {
			d.hub, least = u, sum
		}
		near := in.Near(u)
		for _, v := range near[:min(2, len(near))] {
			d.sweep += v.Key / 2
		}
	}
	d.sweep *= tourRatio * float64(len(nodes)) / count
	d.across = 2.5 * least / count
	return d
}

// choose takes as many of the richest nodes as pay at a rate, and no fewer than give the most for
// their cost. A path through a share of the points in an area grows with the root of that share.
func (d *district) choose(in *instance.Instance, rate float64) (pays bool) {
	haul, visits, bestGain, bestRatio := 0.0, 0.0, 0.0, -1.0
	for i, u := range d.nodes {
		haul, visits = haul+in.Worth[u], visits+in.Visit[u]
		cost := float64(d.sweep*math.Sqrt(float64(i+1)/float64(len(d.nodes)))) + visits
		gain, ratio := float64(haul*rate)-cost, haul/cost
		if gain > bestGain || !pays && ratio >= bestRatio || in.Required(u) {
			d.taken, d.haul, d.cost = i+1, haul, cost
			bestGain, bestRatio, pays = max(gain, 0), ratio, gain > 0
		}
	}
	return pays
}

// chooseAll finds by bisection the rate at which the districts that pay use up a budget.
func chooseAll(in *instance.Instance, districts []district, budget float64) (rate float64) {
	low, high := 1e-4*budget/in.Bonus, 1e4*budget/in.Bonus
	for range 9 {
		rate = math.Sqrt(low * high)
		cost := 0.0
		for i := range districts {
			if districts[i].choose(in, rate) {
				cost += districts[i].cost
			}
		}
		if cost > budget {
			high = rate
		} else {
			low = rate
		}
	}
	return rate
}

// districtCosts prices the orienteering problem whose sites are districts.
type districtCosts struct {
	in        *instance.Instance
	districts []district
	thrift    float64 // scales the estimated cost of a sweep
}

func (c *districtCosts) node(i int) int32 {
	if i < len(c.districts) {
		return c.districts[i].hub
	}
	return c.in.Start + int32(i-len(c.districts))
}

func (c *districtCosts) Leg(from, to int) float64 { return c.in.Leg(c.node(from), c.node(to)) }
func (c *districtCosts) Symmetric() bool          { return c.in.Symmetric }

func (c *districtCosts) Visit(i int) float64 {
	return max(0, float64(c.thrift*c.districts[i].cost)-c.districts[i].across)
}

func (c *districtCosts) Embedding() []op.Point {
	hubs := make([]int32, len(c.districts))
	for i := range hubs {
		hubs[i] = c.districts[i].hub
	}
	return instance.Embedding(c.in.Problem, c.in.Route(hubs))
}

// chooseDistricts solves the small orienteering problem of which districts to enter, and in what order.
// It returns the path through their hubs, and sets the rate.
func (w *walker) chooseDistricts(districts []district, limit effort.Limit) (hubs []int32, byHub map[int32]*district) {
	districts = slices.Clone(districts)
	thrift := w.random.Between(0.7, 1)
	w.rate = chooseAll(w.Instance, districts, max(w.Budget, w.Slop, 1e-9)/thrift)
	p := &op.Problem{
		Sites: make([]op.Site, len(districts)), End: op.End{Kind: op.EndAtPoint}, Budget: w.Budget,
		Costs: &districtCosts{w.Instance, districts, thrift},
	}
	all := make([]int, len(districts))
	for i := range districts {
		all[i], p.Sites[i].Reward = i, districts[i].haul
	}
	in := instance.New(p, all)
	coarse := newWalker(in, random.Source(w.random.Uint64()))
	coarse.grow(limit)
	found := coarse.improve(limit.Share(0.05).AtMost(districtIterations * len(districts)))
	w.Work += coarse.Work
	hubs, byHub = []int32{w.Start}, map[int32]*district{}
	for _, i := range in.Route(found.path) {
		hubs, byHub[districts[i].hub] = append(hubs, districts[i].hub), &districts[i]
	}
	return append(hubs, w.End), byHub
}
