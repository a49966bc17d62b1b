package instance

import (
	"math"

	"github.com/orienteer/orienteer/planner/op"
)

// Totals are what a path spends and collects.
type Totals struct {
	Cost     float64
	Reward   float64
	Required int // sites
	Count    int // of all sites
}

// Changed is t once a part of its path has gone from one set of totals to another.
func (t Totals) Changed(before, after Totals) Totals {
	return Totals{
		t.Cost + (after.Cost - before.Cost), t.Reward + (after.Reward - before.Reward),
		t.Required + after.Required - before.Required, t.Count + after.Count - before.Count,
	}
}

// Objective says what visits are worth. Totals count required sites apart from the reward, and [Objective.Better]
// puts them first. A move needs one number to set against its cost, and for that alone they get a price.
type Objective struct {
	// Gain is, by node, the value that adding it brings and that removing it loses.
	Gain []float64
	// All is the totals of every site, at no cost.
	All Totals
	// Scale is all rewards together, or 1 if there are none.
	Scale float64

	reward   []float64
	required []bool
}

func newObjective(sites []op.Site, siteOf []int32) Objective {
	n := len(siteOf) + 2
	o := Objective{Gain: make([]float64, n), reward: make([]float64, n), required: make([]bool, n)}
	for u, site := range siteOf {
		o.reward[u], o.required[u] = sites[site].Reward, sites[site].Required
		o.Add(&o.All, int32(u))
	}
	if o.Scale = o.All.Reward; o.Scale == 0 {
		o.Scale = 1
	}
	for u := range siteOf {
		var alone Totals
		o.Add(&alone, int32(u))
		o.Gain[u] = o.Value(alone)
	}
	return o
}

// IsRequired says whether a node's site is required.
func (o *Objective) IsRequired(u int32) bool { return o.required[u] }

// Add counts a visit to u in some totals, but not its cost.
func (o *Objective) Add(t *Totals, u int32) {
	t.Reward, t.Count = t.Reward+o.reward[u], t.Count+1
	if o.required[u] {
		t.Required++
	}
}

// Take undoes [Objective.Add].
func (o *Objective) Take(t *Totals, u int32) {
	t.Reward, t.Count = t.Reward-o.reward[u], t.Count-1
	if o.required[u] {
		t.Required--
	}
}

// Value is the reward, with each required site priced above all rewards together.
func (o *Objective) Value(t Totals) float64 {
	return t.Reward + float64(2*o.Scale*float64(t.Required))
}

// Better prefers more required sites, then more reward, then less cost, by more than the drift of running sums.
func (o *Objective) Better(a, b Totals) bool {
	switch {
	case a.Required != b.Required:
		return a.Required > b.Required
	case math.Abs(a.Reward-b.Reward) > 1e-12*o.Scale:
		return a.Reward > b.Reward
	}
	return a.Cost < b.Cost*(1-1e-10)
}

// Sum adds up a path from nothing, without its two ends' visits. A link between End and Start inside it is free.
func (in *Instance) Sum(path []int32) (sums Totals) {
	for i := 1; i < len(path); i++ {
		u, v := path[i-1], path[i]
		if u < in.Size || v < in.Size || len(path) == 2 {
			sums.Cost += in.Leg(u, v)
		}
		if i < len(path)-1 {
			sums.Cost += in.Visit[v]
			in.Add(&sums, v)
		}
	}
	return sums
}
