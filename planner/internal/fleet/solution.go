package fleet

import (
	"math"

	"github.com/orienteer/orienteer/planner/op"
)

// Totals are what a team's routes collect and take.
type Totals struct {
	Meetings, Required int
	Reward             float64
	Count              int     // of sites, without places
	Seconds            float64 // of all vehicles together
	Finish             float64
}

// Solution is a route for each vehicle. Its slices are never changed once it has been handed on.
type Solution struct {
	Routes [][]int32
	Starts []float64 // of each rendezvous that is held, on the team's clock
	Totals
}

// drift is how far running sums may stray, as a share.
const drift = 1e-10

// Nothing is worse than any solution.
var Nothing = Solution{Totals: Totals{Meetings: -1}}

// Complete says whether every site is in, so that only time is left to gain.
func (in *Instance) Complete(t Totals) bool {
	return t.Count >= in.Wanted.Count && t.Required >= in.Wanted.Required && t.Reward >= in.Wanted.Reward-drift*in.Scale && t.Meetings >= 0
}

// Beats is [op.TeamScore.Better], except that the finish counts only once every site is in. Until then, spare time anywhere may buy a site.
func (in *Instance) Beats(a, b Totals) bool {
	switch {
	case a.Meetings != b.Meetings:
		return a.Meetings > b.Meetings
	case a.Required != b.Required:
		return a.Required > b.Required
	case math.Abs(a.Reward-b.Reward) > drift*in.Scale:
		return a.Reward > b.Reward
	case in.Complete(a) != in.Complete(b):
		return in.Complete(a)
	case in.Complete(a) && math.Abs(a.Finish-b.Finish) > drift*b.Finish:
		return a.Finish < b.Finish
	}
	return a.Seconds < b.Seconds*(1-drift)
}

// RoutesOf turns a solution's nodes into the team's sites.
func (in *Instance) RoutesOf(s Solution) []op.Route {
	routes := make([]op.Route, len(in.Vehicles))
	for k, nodes := range s.Routes {
		routes[k] = in.Route(nodes)
	}
	return routes
}

// Draft makes a start, which need not fit, from well-formed routes.
func (in *Instance) Draft(routes []op.Route) Solution {
	s := Solution{Routes: make([][]int32, len(routes)), Starts: make([]float64, len(in.Places)), Totals: Nothing.Totals}
	for k, route := range routes {
		s.Routes[k] = in.Nodes(route)
	}
	if len(in.Places) > 0 {
		score, _ := in.Team.Check(routes) // It has the times of routes that are over their budgets too.
		for _, m := range score.Meetings {
			s.Starts[m.Rendezvous] = m.Start
		}
	}
	return s
}
