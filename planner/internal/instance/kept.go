package instance

import (
	"slices"

	"github.com/orienteer/orienteer/planner/internal/spatial"
	"github.com/orienteer/orienteer/planner/internal/tuning"
	"github.com/orienteer/orienteer/planner/op"
)

// Roster lets a later problem find its sites in an earlier one, whose list must not change.
type Roster []op.Site

// Find gives, for each of the roster's sites, its number in a problem, or -1. It matches ids and positions
// in order, in one pass, so it finds no site that follows a new one.
func (r Roster) Find(p *op.Problem) []int32 {
	numbers, next := make([]int32, len(r)), 0
	for i := range r {
		if numbers[i] = -1; next < len(p.Sites) && r[i].Position == p.Sites[next].Position && r[i].ID == p.Sites[next].ID {
			numbers[i], next = int32(next), next+1
		}
	}
	return numbers
}

// Kept is an instance's neighbour lists, those that it has yet to make included, for a later instance.
type Kept struct {
	roster Roster
	site   []int32
	near   []neighbourList
}

// recalled is an earlier instance's lists, and how its nodes match ours.
type recalled struct {
	near         []neighbourList
	theirs, ours []int32 // by our node, and by theirs; -1 if there is none
}

// Keep holds on to nothing but the lists and the problem's sites.
func (in *Instance) Keep() *Kept { return &Kept{in.Problem.Sites, in.site, in.near} }

// Recall takes up the lists of an earlier instance, if that had all of our sites. It must come before any use of the instance.
func (in *Instance) Recall(k *Kept) {
	if k == nil {
		return
	}
	r, numbers := &recalled{k.near, make([]int32, in.Size), slices.Repeat([]int32{-1}, len(k.near))}, k.roster.Find(in.Problem)
	found := int32(0)
	for old, site := range k.site {
		if numbers[site] >= 0 && in.node[numbers[site]] >= 0 {
			u := in.node[numbers[site]]
			r.theirs[u], r.ours[old], found = int32(old), u, found+1
		}
	}
	if found == in.Size {
		in.recalled = r
	}
}

// nearAsBefore prices the neighbours that u had. They will not do if many have gone, or if a leg has changed so much that the chart must have.
func (in *Instance) nearAsBefore(found []Neighbour, u int32) (_ []Neighbour, ok bool) {
	r := in.recalled
	if r == nil || u >= in.Size {
		return found, false
	}
	list := r.near[r.theirs[u]].Load()
	if list == nil {
		return found, false
	}
	for _, old := range list.items[:list.count] {
		if v := r.ours[old.Item]; v >= 0 {
			leg := in.Leg(u, v)
			if leg > tuning.StaleRatio*old.Key {
				return found[:0], false
			}
			found = spatial.Keep(found, Neighbour{Key: leg, Item: v})
		}
	}
	if len(found) < tuning.FewestNeighbours {
		return found[:0], false
	}
	return found, true
}
