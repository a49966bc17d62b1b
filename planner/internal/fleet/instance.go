// Package fleet is what the two searches for a team share: the problem as they want it, its solutions,
// and the population in which those are bred.
package fleet

import (
	"math"
	"reflect"
	"slices"
	"sync/atomic"

	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/tuning"
	"github.com/orienteer/orienteer/planner/op"
)

// Instance numbers the sites that some vehicle may take, and the places of meetings. It is safe for concurrent use.
type Instance struct {
	// The nodes, their gains and their neighbours are those of the vehicle that reaches most sites.
	*instance.Instance
	Team     *op.Team
	Vehicles []Vehicle
	Places   [][]int32 // by rendezvous
	// Wanted are the sites that fit some vehicle alone. With a clock there may be more nodes, which a longer route might yet take in.
	Wanted instance.Totals
	Timed  bool // there is a clock

	near []atomic.Pointer[[]int32]
}

// Vehicle is one of the team, on its own clock.
type Vehicle struct {
	Problem *op.Problem
	Serves  []bool // by node; false for a place
	Depart  float64
	Like    int     // the first vehicle with the same costs between sites
	Twin    int     // the first that could sail the same routes
	Pace    float64 // about how many seconds a unit of cost takes under way
}

// New prepares a team, given each vehicle's problem.
func New(team *op.Team, problems []*op.Problem, triage *Triage) *Instance {
	sites, lead := slices.Clone(triage.Candidates), 0
	for _, r := range team.Rendezvous {
		sites = append(sites, r.Places...)
	}
	for k := range problems {
		if triage.reach[k] > triage.reach[lead] {
			lead = k
		}
	}
	in := &Instance{Instance: instance.New(problems[lead], sites), Team: team, Timed: triage.Timed}
	in.near = make([]atomic.Pointer[[]int32], in.Size)
	for u := range in.Size {
		if site := in.Node(u); triage.Reasons[site] == op.NotChosen {
			in.Add(&in.Wanted, u)
		}
	}
	for _, r := range team.Rendezvous {
		in.Places = append(in.Places, in.Nodes(r.Places))
	}
	for k, p := range problems {
		v := Vehicle{Problem: p, Serves: make([]bool, in.Size), Depart: team.Vehicles[k].Depart, Like: k, Twin: k}
		for u := range in.Size {
			v.Serves[u] = triage.Serves[k][in.Node(u)]
		}
		for other := k - 1; other >= 0; other-- {
			if SameCosts(&team.Vehicles[k], &team.Vehicles[other]) {
				v.Like = other
			}
			if alike(&team.Vehicles[k], &team.Vehicles[other]) && slices.Equal(v.Serves, in.Vehicles[other].Serves) {
				v.Twin = other
			}
		}
		v.Pace = in.paceOf(&v)
		in.Vehicles = append(in.Vehicles, v)
	}
	return in
}

// SameCosts says whether two vehicles are known to share their costs.
func SameCosts(a, b *op.Vehicle) bool {
	return a.Costs == nil && b.Costs == nil || a.Costs != nil && reflect.ValueOf(a.Costs).Comparable() && a.Costs == b.Costs
}

// alike says whether two vehicles differ in nothing but their names, and the sites that they may serve.
func alike(a, b *op.Vehicle) bool {
	return SameCosts(a, b) && a.Start == b.Start && a.End == b.End && a.Budget == b.Budget && a.Horizon == b.Horizon && a.Depart == b.Depart && a.ReturnBy == b.ReturnBy
}

// paceOf tries the legs from the start to a few sites, and on to the end.
func (in *Instance) paceOf(v *Vehicle) float64 {
	var costs, seconds float64
	for i := range min(tuning.GuideSamples, int(in.Size)) {
		site := in.Node(int32(i * int(in.Size) / min(tuning.GuideSamples, int(in.Size))))
		for _, leg := range [...][2]int{{v.Problem.StartNode(), site}, {site, v.Problem.EndNode()}} {
			if cost, time := v.Problem.Sail(leg[0], leg[1], 0); cost+time < math.Inf(1) {
				costs, seconds = costs+cost, seconds+time
			}
		}
	}
	if !(costs > 0 && seconds > 0) {
		return 1
	}
	return seconds / costs
}

// Around lists the nodes near to u, nearest first, for a search that needs more than [instance.Instance.Near] has.
// The caller must not change the list.
func (in *Instance) Around(u int32) []int32 {
	if list := in.near[u].Load(); list != nil {
		return *list
	}
	return in.findAround(u)
}

func (in *Instance) findAround(u int32) []int32 {
	list := make([]int32, 0, tuning.TeamNeighbours+4)
	if in.Placed() || int(in.Size) <= tuning.DenseSites {
		for _, v := range in.NearAmong(make([]instance.Neighbour, 0, tuning.TeamNeighbours), u, func(int32) bool { return true }) {
			list = append(list, v.Item)
		}
	}
	for _, v := range in.Near(u) {
		if v.Item < in.Size && !slices.Contains(list, v.Item) {
			list = append(list, v.Item)
		}
	}
	in.near[u].Store(&list)
	return list
}
