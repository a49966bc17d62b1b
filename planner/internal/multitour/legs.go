package multitour

import (
	"math/bits"

	"github.com/orienteer/orienteer/planner/internal/fleet"
	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// legs remembers what legs cost vehicles that are alike, for one goroutine. Each has half of the visit at either end.
type legs struct {
	entries      []entry
	stride, mask int32
	in           *fleet.Instance
	like         int
	ceiling      instance.Ceiling
}

// entry has no need of the leg's other end, which its place in the table tells.
type entry struct {
	from int32 // plus one
	cost float64
}

func newLegs(in *fleet.Instance, like, kinds int) *legs {
	nodes := int(in.Size) + 2*len(in.Vehicles)
	size := 1 << max(bits.Len(uint(nodes)), min(bits.Len(uint(nodes*nodes)), bits.Len(uint(tuning.LegsKept/kinds))))
	t := &legs{entries: make([]entry, size), stride: int32(nodes), mask: int32(size - 1), in: in, like: like}
	if nodes*nodes > size {
		t.stride = int32(max(size/nodes, 16) | 1) // The rows overlap, but near nodes have near numbers.
	}
	for _, v := range in.Vehicles {
		if v.Like == like {
			t.ceiling = max(t.ceiling, instance.CeilingOf(v.Problem))
		}
	}
	return t
}

func (t *legs) slot(u, v int32) *entry { return &t.entries[(u*t.stride+v)&t.mask] }

// cost is for legs outside the hot loop, which looks into the slot itself.
func (t *legs) cost(u, v int32) float64 {
	if e := t.slot(u, v); e.from == u+1 {
		return e.cost
	}
	return t.fill(u, v)
}

func (t *legs) fill(u, v int32) float64 {
	in := t.in
	p := in.Vehicles[t.like].Problem
	if terminal := max(u, v) - in.Size; terminal >= 0 {
		p = in.Vehicles[terminal/2].Problem
	}
	from, to, visits := p.StartNode(), p.EndNode(), 0.0
	if u < in.Size {
		from = in.Node(u)
		visits += p.Visit(from)
	}
	if v < in.Size {
		to = in.Node(v)
		visits += p.Visit(to)
	}
	cost := t.ceiling.Bound(instance.Leg(p, from, to) + visits/2)
	*t.slot(u, v) = entry{u + 1, cost}
	return cost
}
