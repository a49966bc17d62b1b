package instance

import (
	"sync/atomic"

	"github.com/orienteer/orienteer/planner/internal/spatial"
	"github.com/orienteer/orienteer/planner/op"
)

const (
	nearest       = 10          // neighbours chosen by distance alone
	maxNeighbours = nearest + 6 // with one in each empty quadrant, the start and the end
)

// Neighbour is a node, as Item, and the cost of the leg to it, as Key.
type Neighbour = spatial.Keyed

// neighbourList is made when first asked for: a short deadline or a tight budget never
// touches most sites. Goroutines that race to make one make the same.
type neighbourList = atomic.Pointer[neighbours]

type neighbours struct {
	count int
	items [maxNeighbours]Neighbour
}

// Near lists the neighbours of u, cheapest first. The caller must not change the list.
func (in *Instance) Near(u int32) []Neighbour {
	list := in.near[u].Load()
	if list == nil {
		list = in.findNeighbours(u)
	}
	return list.items[:list.count]
}

func (in *Instance) findNeighbours(u int32) *neighbours {
	list := &neighbours{}
	found := list.items[: 0 : maxNeighbours-2]
	costs, neighbourly := in.costs.(op.Neighbourly)
	switch {
	case u < in.Size && in.tree != nil:
		found = in.nearInTree(found, u)
	case u < in.Size && neighbourly:
		for _, site := range costs.Nearest(nil, int(in.site[u]), 2*nearest) {
			if v := in.node[site]; v >= 0 && v != u {
				found = spatial.Keep(found, Neighbour{Key: in.Leg(u, v), Item: v})
			}
		}
	default:
		for v := range in.Size {
			if v != u {
				found = spatial.Keep(found, Neighbour{Key: in.Leg(u, v), Item: v})
			}
		}
	}
	if u < in.Size {
		found = in.withTerminals(list.items[:len(found)], u)
	}
	list.count = len(found)
	in.near[u].Store(list)
	return list
}

// nearInTree adds the nearest site of each quadrant that has none, which links clumps to each other.
func (in *Instance) nearInTree(found []Neighbour, u int32) []Neighbour {
	var (
		buffer  [nearest]spatial.Keyed
		covered [5]bool
	)
	for _, v := range in.tree.Nearest(buffer[:0], u) {
		found = spatial.Keep(found, Neighbour{Key: in.Leg(u, v.Item), Item: v.Item})
		covered[in.tree.Quadrant(u, v.Item)] = true
	}
	for quadrant := range 4 {
		if covered[quadrant] {
			continue
		}
		for _, v := range in.tree.NearestIn(buffer[:0:1], u, quadrant) {
			found = spatial.Keep(found, Neighbour{Key: in.Leg(u, v.Item), Item: v.Item})
		}
	}
	return found
}

// withTerminals adds the start and the end where they are no further than a neighbour.
func (in *Instance) withTerminals(found []Neighbour, u int32) []Neighbour {
	reach := float64(in.ceiling)
	if len(found) >= nearest {
		reach = found[len(found)-1].Key
	}
	for _, v := range [...]int32{in.Start, in.End} {
		if leg := in.Leg(u, v); leg <= reach {
			found = spatial.Keep(found, Neighbour{Key: leg, Item: v})
		}
	}
	return found
}

// Known is the neighbours of u if they have been asked for before, and otherwise nothing.
func (in *Instance) Known(u int32) []Neighbour {
	if in.near[u].Load() == nil {
		return nil
	}
	return in.Near(u)
}
