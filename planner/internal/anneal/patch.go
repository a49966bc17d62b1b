package anneal

import (
	"math"

	"github.com/orienteer/orienteer/planner/internal/local"
	"github.com/orienteer/orienteer/planner/internal/tour"
	"github.com/orienteer/orienteer/planner/internal/tuning"
)

// patch is some free nodes that lie together.
type patch struct {
	nodes []int32
	marks []uint32
	mark  uint32
}

// gather lists up to so many free nodes round a free node, spreading through the first few of each one's neighbours.
func (p *patch) gather(t *tour.Tour, u int32, size, few int) []int32 {
	p.mark++
	p.nodes, p.marks[u] = append(p.nodes[:0], u), p.mark
	for i := 0; i < len(p.nodes); i++ {
		near := t.Near(p.nodes[i])
		t.Work++
		for _, v := range near[:min(len(near), few)] {
			if len(p.nodes) >= size {
				return p.nodes
			}
			if t.Nodes[v.Item].State == tour.Off && p.marks[v.Item] != p.mark {
				p.nodes, p.marks[v.Item] = append(p.nodes, v.Item), p.mark
			}
		}
	}
	return p.nodes
}

// insertPatch makes an insertion, and then those of a patch round it, whether or not each pays its way: a clump
// can be worth a detour that none of its sites is worth alone. It stops once the cost is over a cap.
func insertPatch(c *Chain, first local.Insertion, size int, costCap float64) {
	last := first.Node
	nodes := c.patch.gather(c.Tour, last, size, 3+c.Random.Below(8))
	if !first.Apply(c.Tour) {
		return
	}
	for _, v := range nodes[1:] {
		if c.Cost > costCap {
			return
		}
		if at := local.InsertionNear(c.Tour, v, last); (len(nodes) < 4 || tuning.PatchLoss*c.Margin(v) > at.Detour) && at.Apply(c.Tour) {
			last = v
		}
	}
}

// insertPatchNear inserts a patch that lies a short walk from u or, now and then, anywhere.
func insertPatchNear(c *Chain, u int32) {
	size := c.Random.Scale(1, tuning.PatchSize)
	for v, steps := u, 0; steps < tuning.PatchWalk && !c.Random.Chance(tuning.RoamChance); steps++ {
		if v = c.sampler.anyNear(v); c.Nodes[v].State == tour.Off {
			insertPatch(c, local.InsertionNear(c.Tour, v, u), size, math.Inf(1))
			return
		} else if c.Nodes[v].State == tour.On {
			u = v
		}
	}
	v, ok := c.sampler.anyOff()
	if !ok {
		return
	}
	at := local.Cheaper(local.InsertionAlong(c.Tour, v, u, tuning.RoamLinks), local.InsertionNear(c.Tour, v, u))
	if at.Detour < float64(2*size+2)*max(c.Margin(v), c.MeanLeg()) {
		insertPatch(c, at, size, math.Inf(1))
	}
}
