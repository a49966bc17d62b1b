// Package deal shares the sites of a large problem among a team, cluster by cluster.
package deal

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/orienteer/orienteer/planner/internal/cluster"
	"github.com/orienteer/orienteer/planner/internal/construct"
	"github.com/orienteer/orienteer/planner/internal/fleet"
	"github.com/orienteer/orienteer/planner/internal/random"
	"github.com/orienteer/orienteer/planner/internal/stop"
	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// Deal is the sites of each vehicle, and the clusters by which they were dealt.
type Deal struct {
	Shares   [][]int
	Clusters [][]int
}

// Dealer deals one instance.
type Dealer struct {
	*fleet.Instance
	Workers, Goroutines int
	Random              random.Source
}

// Deal solves the small team problem whose sites are clusters. Those that no route enters go to the vehicle that passes
// nearest. A site that its cluster's vehicle cannot take goes to the nearest that can.
func (d *Dealer) Deal(ctx context.Context, limit stop.Limit) Deal {
	lists := d.divide(ctx, limit.Share(0.5))
	clusters := construct.Measure(d.Instance.Instance, lists, d.Goroutines, stop.Limit{})
	routes := d.solveCoarse(clusters, limit.Rest(0.5/float64(d.Workers)))
	deal := Deal{Shares: make([][]int, len(d.Vehicles))}
	for i := range clusters {
		order := d.byNearness(clusters, routes, i)
		for _, u := range clusters[i].Nodes() {
			if rank := slices.IndexFunc(order, func(k int) bool { return d.Vehicles[k].Serves[u] }); rank >= 0 {
				deal.Shares[order[rank]] = append(deal.Shares[order[rank]], d.Node(u))
			}
		}
		deal.Clusters = append(deal.Clusters, d.Route(clusters[i].Nodes()))
	}
	return deal
}

// divide makes clusters of the nodes that are no places.
func (d *Dealer) divide(ctx context.Context, limit stop.Limit) (lists [][]int32) {
	size := 1 + int(d.Size)/min(tuning.MostDealt, tuning.FewestDealt+tuning.DealtEach*len(d.Vehicles))
	if d.Placed() {
		lists = cluster.Voronoi(d.Instance.Instance, size, &d.Random)
	} else {
		ctx, cancel := limit.Context(ctx)
		defer cancel()
		for _, sites := range (cluster.KMedians{}).Cluster(ctx, d.Problem, d.Sites(), size) {
			lists = append(lists, d.Nodes(sites))
		}
	}
	for i := range lists {
		lists[i] = slices.DeleteFunc(lists[i], func(u int32) bool { return d.Gain[u] == 0 })
	}
	return slices.DeleteFunc(lists, func(list []int32) bool { return len(list) == 0 })
}

// byNearness orders the vehicles by how near their coarse routes, or else their starts, come to a cluster.
func (d *Dealer) byNearness(clusters []construct.Cluster, routes [][]int, i int) []int {
	u, _, _ := clusters[i].Summary()
	order, gaps := make([]int, len(routes)), make([]float64, len(routes))
	for k, route := range routes {
		order[k], gaps[k] = k, math.Inf(1)
		for _, other := range route {
			v, _, _ := clusters[other].Summary()
			if gaps[k] = min(gaps[k], d.gap(u, v)); other == i {
				gaps[k] = -1
			}
		}
		if p := d.Vehicles[k].Problem; len(route) == 0 && d.Placed() {
			gaps[k] = p.Start.Distance(p.Position(d.Node(u)))
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(gaps[a], gaps[b]) })
	return order
}

// gap goes by points where there are any, since long legs round land take long to price.
func (d *Dealer) gap(u, v int32) float64 {
	if !d.Placed() {
		return d.Leg(u, v)
	}
	return d.Point(u).Distance(d.Point(v))
}
