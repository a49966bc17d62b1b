package instance

import (
	"sync/atomic"

	"github.com/orienteer/orienteer/planner/internal/spatial"
	"github.com/orienteer/orienteer/planner/internal/tuning"
	"github.com/orienteer/orienteer/planner/op"
)

const (
	nearest       = tuning.NearestSites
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

// NearAmong fills found, up to its capacity, with the nearest of the sites that pass a test. Keys only order them.
func (in *Instance) NearAmong(found []Neighbour, u int32, passes func(v int32) bool) []Neighbour {
	if in.tree != nil && u < in.Size {
		return in.tree.NearestAmong(found, u, passes)
	}
	found = found[:0]
	for v := range in.Size {
		if v != u && passes(v) {
			found = in.keep(found, u, v)
		}
	}
	return found
}

// FindNeighbours makes the lists before they are asked for, until enough is true.
func (in *Instance) FindNeighbours(enough func() bool) {
	for u := int32(0); u < in.Size && !enough(); u++ {
		in.Near(u)
	}
}

func (in *Instance) findNeighbours(u int32) *neighbours {
	list := &neighbours{}
	found, asBefore := in.nearAsBefore(list.items[:0:maxNeighbours-2], u)
	costs, neighbourly := in.costs.(op.Neighbourly)
	switch {
	case asBefore:
	case u >= in.Size:
		found = in.nearOfAll(found, u)
	case in.embedded:
		found = in.withQuadrants(in.nearInTree(found, u), u)
	case neighbourly:
		found = in.withQuadrants(in.nearByCosts(found, u, costs), u)
	default:
		found = in.nearOfAll(found, u)
	}
	if u < in.Size {
		found = in.withTerminals(list.items[:len(found)], u)
	}
	list.count = len(found)
	in.near[u].Store(list)
	return list
}

func (in *Instance) keep(found []Neighbour, u, v int32) []Neighbour {
	return spatial.Keep(found, Neighbour{Key: in.Leg(u, v), Item: v})
}

func (in *Instance) nearOfAll(found []Neighbour, u int32) []Neighbour {
	for v := range in.Size {
		if v != u {
			found = in.keep(found, u, v)
		}
	}
	return found
}

func (in *Instance) nearInTree(found []Neighbour, u int32) []Neighbour {
	var buffer [nearest]spatial.Keyed
	for _, v := range in.tree.Nearest(buffer[:0], u) {
		found = in.keep(found, u, v.Item)
	}
	return found
}

// nearByCosts asks again for more if many of the sites named are not in the instance.
func (in *Instance) nearByCosts(found []Neighbour, u int32, costs op.Neighbourly) []Neighbour {
	for _, k := range [...]int{nearest, 3 * nearest} {
		sites := costs.Nearest(make([]int, 0, k), int(in.site[u]), k)
		found = found[:0]
		for _, site := range sites {
			if v := in.node[site]; v >= 0 && v != u && len(found) < nearest {
				found = in.keep(found, u, v)
			}
		}
		if len(found) >= tuning.FewestNeighbours || len(sites) < k {
			break
		}
	}
	return found
}

// withQuadrants adds the nearest site of each quadrant that has none, which links clumps to each other.
func (in *Instance) withQuadrants(found []Neighbour, u int32) []Neighbour {
	if in.tree == nil {
		return found
	}
	var (
		buffer  [1]spatial.Keyed
		covered [5]bool
	)
	for _, v := range found {
		covered[in.tree.Quadrant(u, v.Item)] = true
	}
	for quadrant := range 4 {
		if covered[quadrant] {
			continue
		}
		for _, v := range in.tree.NearestIn(buffer[:0], u, quadrant) {
			found = in.keep(found, u, v.Item)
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
