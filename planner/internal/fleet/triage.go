package fleet

import (
	"slices"
	"sync"

	"github.com/orienteer/orienteer/planner/internal/instance"
	"github.com/orienteer/orienteer/planner/internal/task"
	"github.com/orienteer/orienteer/planner/op"
)

// Triage sorts out the sites that no vehicle can have or wants.
type Triage struct {
	Candidates []int       // the others
	Serves     [][]bool    // by vehicle and site: it is a candidate for that vehicle
	Reasons    []op.Reason // by site: why it would be skipped; empty for the place of a rendezvous
	Sketches   []op.Route  // a short route for each vehicle, whatever the deadline; they may share sites
	Timed      bool        // there is a clock

	reach []int // by vehicle: how many candidates it has
}

// NewTriage takes O(n) legs for each kind of vehicle.
func NewTriage(team *op.Team, problems []*op.Problem, goroutines int) *Triage {
	n, m := len(team.Sites), len(problems)
	t := &Triage{
		Serves: make([][]bool, m), Reasons: slices.Repeat([]op.Reason{op.NoSensor}, n), Sketches: make([]op.Route, m),
		Timed: len(team.Rendezvous) > 0, reach: make([]int, m),
	}
	for _, r := range team.Rendezvous {
		for _, place := range r.Places {
			t.Reasons[place] = ""
		}
	}
	var mutex sync.Mutex
	kinds := kindsOf(team)
	task.Parallel(len(kinds), goroutines, func(i int) {
		p := problems[kinds[i][0]]
		own := instance.NewTriage(p)
		for _, k := range kinds[i] {
			served := own
			if serves := team.Vehicles[k].Serves; serves != nil {
				served.Candidates = slices.DeleteFunc(slices.Clone(own.Candidates), func(site int) bool { return !serves[site] })
			}
			t.Serves[k], t.reach[k] = make([]bool, n), len(served.Candidates)
			for _, site := range served.Candidates {
				t.Serves[k][site] = true
			}
			if k == kinds[i][0] {
				t.Sketches[k] = served.Sketch(p)
			}
			mutex.Lock()
			t.merge(&own, team.Vehicles[k].Serves)
			mutex.Unlock()
		}
	})
	t.gather()
	return t
}

func (t *Triage) gather() {
	t.Candidates = t.Candidates[:0]
	for site := range t.Reasons {
		if t.isCandidate(site) {
			t.Candidates = append(t.Candidates, site)
		}
	}
}

func (t *Triage) isCandidate(site int) bool {
	return slices.ContainsFunc(t.Serves, func(serves []bool) bool { return serves[site] })
}

// Withdraw takes a vehicle out of the search, and with it the sites of a route.
func (t *Triage) Withdraw(vehicle int, route op.Route) {
	clear(t.Serves[vehicle])
	t.Sketches[vehicle], t.reach[vehicle] = nil, 0
	for _, serves := range t.Serves {
		for _, site := range route {
			serves[site] = false
		}
	}
	t.gather()
}

// Narrowed is a copy whose only candidates are the sites of some routes.
func (t *Triage) Narrowed(routes []op.Route) *Triage {
	narrow := *t
	narrow.Candidates = slices.Concat(routes...)
	return &narrow
}

// Own makes routes that share no site, and have only candidates of their vehicles.
func (t *Triage) Own(routes []op.Route) []op.Route {
	own, taken := make([]op.Route, len(t.Serves)), make([]bool, len(t.Reasons))
	for k, route := range routes {
		for _, site := range route {
			if t.Serves[k][site] && !taken[site] {
				own[k], taken[site] = append(own[k], site), true
			}
		}
	}
	return own
}

// kindsOf groups the vehicles that are alike.
func kindsOf(team *op.Team) (kinds [][]int) {
	for k := range team.Vehicles {
		if i := slices.IndexFunc(kinds, func(kind []int) bool { return alike(&team.Vehicles[kind[0]], &team.Vehicles[k]) }); i >= 0 {
			kinds[i] = append(kinds[i], k)
		} else {
			kinds = append(kinds, []int{k})
		}
	}
	return kinds
}

// merge keeps, for each site, the reason of the vehicle that comes nearest to taking it.
func (t *Triage) merge(own *instance.Triage, serves []bool) {
	t.Timed = t.Timed || own.Timed
	for site, reason := range own.Reasons {
		kept := t.Reasons[site]
		if kept == reason || kept == "" || serves != nil && !serves[site] {
			continue
		}
		if hope(reason) > hope(kept) || hope(reason) == hope(kept) && reason < kept {
			t.Reasons[site] = reason
		}
	}
}

func hope(reason op.Reason) int {
	if reason == op.NoSensor {
		return -2
	}
	return slices.Index([]op.Reason{op.TooFar, op.MissedWindow, op.NoReward, op.NotChosen}, reason)
}
