package construct

import (
	"cmp"
	"math"
	"slices"

	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/task"
	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// Cluster is some sites seen from afar: one place, with a gain and a cost for sweeping it at each price.
type Cluster struct {
	nodes  []int32 // richest first
	medoid int32
	sweep  float64 // the estimated length of a path through all its nodes
	across float64 // how much of that a route that passes through travels anyway

	// At the last price:
	taken      int // how many of the nodes are worth visiting
	gain, cost float64
}

// Measure measures each list of sites on a few of them. Once the limit is over, the rest are left out.
func Measure(in *instance.Instance, lists [][]int32, goroutines int, limit stop.Limit) []Cluster {
	clusters := make([]Cluster, len(lists))
	task.Parallel(len(lists), goroutines, func(i int) {
		if !limit.Over() {
			clusters[i] = newCluster(in, lists[i])
		}
	})
	return slices.DeleteFunc(clusters, func(c Cluster) bool { return c.nodes == nil })
}

func newCluster(in *instance.Instance, nodes []int32) Cluster {
	slices.SortFunc(nodes, func(a, b int32) int { return cmp.Or(cmp.Compare(in.Gain[b], in.Gain[a]), cmp.Compare(a, b)) })
	c, least := Cluster{nodes: nodes, medoid: nodes[0]}, math.Inf(1)
	stride := 1 + (len(nodes)-1)/tuning.ClusterSamples
	count := float64((len(nodes)-1)/stride + 1)
	for i := 0; i < len(nodes); i += stride {
		u, sum := nodes[i], 0.0
		for j := 0; j < len(nodes); j += stride {
			sum += in.Leg(u, nodes[j])
		}
		if sum < least {
			c.medoid, least = u, sum
		}
		near := in.Near(u)
		for _, v := range near[:min(2, len(near))] {
			c.sweep += v.Key / 2
		}
	}
	c.sweep *= tuning.TourRatio * float64(len(nodes)) / count
	c.across = tuning.AcrossRatio * least / count
	return c
}

// choose takes as many of the richest nodes as pay at a price, and no fewer than give the most for
// their cost. A path through a share of the points in an area grows with the root of that share.
func (c *Cluster) choose(in *instance.Instance, price float64) (pays bool) {
	gain, visits, bestProfit, bestRatio := 0.0, 0.0, 0.0, -1.0
	for i, u := range c.nodes {
		gain, visits = gain+in.Gain[u], visits+in.Visit[u]
		cost := float64(c.sweep*math.Sqrt(float64(i+1)/float64(len(c.nodes)))) + visits
		profit, ratio := float64(gain*price)-cost, gain/cost
		if profit > bestProfit || !pays && ratio >= bestRatio || in.IsRequired(u) {
			c.taken, c.gain, c.cost = i+1, gain, cost
			bestProfit, bestRatio, pays = max(profit, 0), ratio, profit > 0
		}
	}
	return pays
}

// Summary is the cluster at the last price: its medoid, the gain of the sites that are worth visiting, and what they add to a route that passes through.
func (c *Cluster) Summary() (medoid int32, gain, cost float64) {
	return c.medoid, c.gain, max(0, c.cost-c.across)
}

// Nodes are all of the cluster's. The caller must not change them.
func (c *Cluster) Nodes() []int32 { return c.nodes }

// ChooseAll finds by bisection the price at which the clusters that pay use up a budget.
func ChooseAll(in *instance.Instance, clusters []Cluster, budget float64) (price float64) {
	low, high := 1e-4*budget/in.Scale, 1e4*budget/in.Scale
	for range tuning.PriceBisections {
		price = math.Sqrt(low * high)
		cost := 0.0
		for i := range clusters {
			if clusters[i].choose(in, price) {
				cost += clusters[i].cost
			}
		}
		if cost > budget {
			high = price
		} else {
			low = price
		}
	}
	return price
}
