package cluster

import (
	"math"

	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/spatial"
	"github.com/orienteer/orienteer/planner/op"
)

// member is a site, as its index in the list being clustered, with a key for ordering it.
type member = spatial.Keyed

// space is what k-medians needs to know of the sites. Methods may change members' keys and order.
type space interface {
	// spreadOut keys the members along the direction in which they differ most.
	spreadOut(members []member)
	// rough is a space in which that is quick.
	rough() coordinates
	centre(members []member) centre
	distance(from centre, item int32) float64
	// adjacent lists, for each centre, a few others that are near it.
	adjacent(centres []centre, over func() bool) [][]spatial.Keyed
}

// centre is a median point where there are coordinates, and otherwise a medoid item.
type centre struct {
	point op.Point
	item  int32
}

const adjacentCentres = 4

// spaceOf goes by the sites' points, or by the costs if there are none.
func spaceOf(p *op.Problem, sites []int) space {
	if points := instance.Embedding(p, sites); points != nil {
		return coordinates(points)
	}
	return &costs{p, sites, instance.CeilingOf(p), instance.Positions(p, sites)}
}

// coordinates measure by the L1 norm, which the median minimises.
type coordinates []op.Point

func (c coordinates) rough() coordinates { return c }

func axis(p *op.Point, i int) *float64 { return [...]*float64{&p.X, &p.Y, &p.Z}[i] }

func (c coordinates) spreadOut(members []member) {
	const samples = 64
	low, high := c[members[0].Item], c[members[0].Item]
	for i := 0; i < len(members); i += 1 + len(members)/samples {
		p := c[members[i].Item]
		low = op.Point{X: min(low.X, p.X), Y: min(low.Y, p.Y), Z: min(low.Z, p.Z)}
		high = op.Point{X: max(high.X, p.X), Y: max(high.Y, p.Y), Z: max(high.Z, p.Z)}
	}
	widest := 0
	for i := range 3 {
		if *axis(&high, i)-*axis(&low, i) > *axis(&high, widest)-*axis(&low, widest) {
			widest = i
		}
	}
	c.keyBy(members, widest)
}

func (c coordinates) keyBy(members []member, i int) {
	for m := range members {
		members[m].Key = *axis(&c[members[m].Item], i)
	}
}

func (c coordinates) centre(members []member) (median centre) {
	for i := range 3 {
		c.keyBy(members, i)
		spatial.Select(members, len(members)/2)
		*axis(&median.point, i) = members[len(members)/2].Key
	}
	return median
}

func (c coordinates) distance(from centre, item int32) float64 {
	p := c[item]
	return math.Abs(p.X-from.point.X) + math.Abs(p.Y-from.point.Y) + math.Abs(p.Z-from.point.Z)
}

func (coordinates) adjacent(centres []centre, _ func() bool) [][]spatial.Keyed {
	points := make([]op.Point, len(centres))
	for i := range centres {
		points[i] = centres[i].point
	}
	tree, lists := spatial.New(points), make([][]spatial.Keyed, len(centres))
	for rank, i := range tree.Order {
		lists[i] = tree.Nearest(make([]spatial.Keyed, adjacentCentres), int32(rank))
		for j := range lists[i] {
			lists[i][j].Item = tree.Order[lists[i][j].Item]
		}
	}
	return lists
}

// costs measure by the legs that leave a medoid.
type costs struct {
	problem   *op.Problem
	sites     []int
	ceiling   instance.Ceiling
	positions coordinates
}

func (c *costs) rough() coordinates { return c.positions }

func (c *costs) distance(from centre, item int32) float64 {
	return c.ceiling.Bound(c.problem.Leg(c.sites[from.item], c.sites[item]))
}

// spreadOut keys by the difference of the distances from two members that are far apart.
func (c *costs) spreadOut(members []member) {
	furthest := func(from centre) centre {
		best := 0
		for m := range members {
			if members[m].Key = c.distance(from, members[m].Item); members[m].Key > members[best].Key {
				best = m
			}
		}
		return centre{item: members[best].Item}
	}
	pole := furthest(furthest(centre{item: members[0].Item}))
	for m := range members {
		members[m].Key -= c.distance(pole, members[m].Item)
	}
}

// centre is the medoid of an even sample of the members.
func (c *costs) centre(members []member) (medoid centre) {
	const samples = 12
	stride, least := 1+len(members)/samples, math.Inf(1)
	for i := 0; i < len(members); i += stride {
		candidate, sum := centre{item: members[i].Item}, 0.0
		for j := 0; j < len(members); j += stride {
			sum += c.distance(candidate, members[j].Item)
		}
		if sum < least {
			medoid, least = candidate, sum
		}
	}
	return medoid
}

func (c *costs) adjacent(centres []centre, over func() bool) [][]spatial.Keyed {
	lists := make([][]spatial.Keyed, len(centres))
	for i := 0; i < len(centres) && !over(); i++ {
		lists[i] = make([]spatial.Keyed, 0, adjacentCentres)
		for j := range centres {
			if j != i {
				lists[i] = spatial.Keep(lists[i], spatial.Keyed{Key: c.distance(centres[i], centres[j].item), Item: int32(j)})
			}
		}
	}
	return lists
}
