package construct

import (
	"cmp"
	"math"
	"slices"

	"github.com/orienteer/orienteer/planner/internal/anneal"
	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/random"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/tuning"
	"github.com/orienteer/orienteer/planner/op"
)

// district is a cluster seen from afar: one place, with a reward and a cost for sweeping it.
type District struct {
	nodes  []int32 // richest first
	hub    int32
	sweep  float64 // the estimated length of a path through all its nodes
	across float64 // how much of that a route that passes through travels anyway
	taken  int     // how many of the nodes are worth visiting
	gain   float64
	cost   float64
}

// NewDistrict measures a cluster on a few of its nodes.
func NewDistrict(in *instance.Instance, nodes []int32) District {
	const (
		samples = 8
		// A good tour of random points in the plane is this much longer than the mean of the legs
		// to each one's two nearest: 0.7124 against 0.625.
		tourRatio = 1.14
	)
	slices.SortFunc(nodes, func(a, b int32) int { return cmp.Or(cmp.Compare(in.Gain[b], in.Gain[a]), cmp.Compare(a, b)) })
	d, least := District{nodes: nodes, hub: nodes[0]}, math.Inf(1)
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

// choose takes as many of the richest nodes as pay at a multiplier, and no fewer than give the most for
// their cost. A path through a share of the points in an area grows with the root of that share.
func (d *District) choose(in *instance.Instance, multiplier float64) (pays bool) {
	gain, visits, bestGain, bestRatio := 0.0, 0.0, 0.0, -1.0
	for i, u := range d.nodes {
		gain, visits = gain+in.Gain[u], visits+in.Visit[u]
		cost := float64(d.sweep*math.Sqrt(float64(i+1)/float64(len(d.nodes)))) + visits
		gain, ratio := float64(gain*multiplier)-cost, gain/cost
		if gain > bestGain || !pays && ratio >= bestRatio || in.IsRequired(u) {
			d.taken, d.gain, d.cost = i+1, gain, cost
			bestGain, bestRatio, pays = max(gain, 0), ratio, gain > 0
		}
	}
	return pays
}

// chooseAll finds by bisection the multiplier at which the districts that pay use up a budget.
func chooseAll(in *instance.Instance, districts []District, budget float64) (multiplier float64) {
	low, high := 1e-4*budget/(2*in.Scale), 1e4*budget/(2*in.Scale)
	for range 9 {
		multiplier = math.Sqrt(low * high)
		cost := 0.0
		for i := range districts {
			if districts[i].choose(in, multiplier) {
				cost += districts[i].cost
			}
		}
		if cost > budget {
			high = multiplier
		} else {
			low = multiplier
		}
	}
	return multiplier
}

// districtCosts prices the orienteering problem whose sites are districts.
type districtCosts struct {
	in        *instance.Instance
	districts []District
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

// ChooseDistricts solves the small orienteering problem of which districts to enter, and in what order.
// It returns the path through their hubs, and sets the multiplier.
func ChooseDistricts(c *anneal.Chain, districts []District, limit stop.Limit) (hubs []int32, byHub map[int32]*District) {
	districts = slices.Clone(districts)
	thrift := c.Random.Between(0.7, 1)
	c.Multiplier = chooseAll(c.Instance, districts, max(c.Budget, c.Epsilon, 1e-9)/thrift)
	p := &op.Problem{
		Sites: make([]op.Site, len(districts)), End: op.End{Kind: op.EndAtPoint}, Budget: c.Budget,
		Costs: &districtCosts{c.Instance, districts, thrift},
	}
	all := make([]int, len(districts))
	for i := range districts {
		all[i], p.Sites[i].Reward = i, districts[i].gain
	}
	in := instance.New(p, all)
	coarse := anneal.New(in, random.Source(c.Random.Uint64()))
	Grow(coarse, limit)
	found := anneal.Improve(coarse, limit.Share(0.05).AtMost(tuning.ClusterIterations*len(districts)))
	c.Work += coarse.Work
	hubs, byHub = []int32{c.Start}, map[int32]*District{}
	for _, i := range in.Route(found.Path) {
		hubs, byHub[districts[i].hub] = append(hubs, districts[i].hub), &districts[i]
	}
	return append(hubs, c.End), byHub
}
