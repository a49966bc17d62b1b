package testcase

import (
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/orienteer/orienteer/planner/op"
)

// Hull is costs on a plane, in a unit and at a speed of its own, with a steady current along x.
type Hull struct {
	Problem           *op.Problem
	Speed, Drift      float64
	Moving, Lingering float64 // the cost of a second
}

// Sail implements [op.Timed].
func (h *Hull) Sail(from, to int, _ float64) (cost, seconds float64) {
	a, b := h.Problem.Position(from), h.Problem.Position(to)
	seconds = (a.Distance(b) - h.Drift*(b.X-a.X)) / h.Speed
	return h.Moving * seconds, seconds
}

// Leg implements [op.Costs].
func (h *Hull) Leg(from, to int) float64 {
	cost, _ := h.Sail(from, to, 0)
	return cost
}

// Visit implements [op.Costs].
func (h *Hull) Visit(site int) float64 { return h.Lingering * h.Problem.Sites[site].ServiceTime }

// Stay implements [op.Timed].
func (h *Hull) Stay(_ int, _, seconds float64) float64 { return h.Lingering * seconds }

// Timescale implements [op.Timed].
func (*Hull) Timescale() float64 { return 0 }

// Symmetric implements [op.Symmetric].
func (h *Hull) Symmetric() bool { return h.Drift == 0 }

// Embedding implements [op.Embedded].
func (h *Hull) Embedding() []op.Point { return (&Tidal{Problem: h.Problem}).Embedding() }

// TeamKind says what a generated team has beyond unlike vehicles.
type TeamKind struct {
	Vehicles, Rendezvous int
	Windows              bool
	Plenty               float64 // scales the budgets; zero means 1
}

// Team has n sites as in Plane, and vehicles that differ in start, end, budget, unit, speed and the sites that they serve.
// Each rendezvous is of two vehicles, and has two places.
func Team(seed uint64, n int, kind TeamKind) op.Team {
	r, plane := rand.New(rand.NewPCG(seed, 5)), Plane(seed, n)
	point := func() op.Point { return op.Point{X: 100 * r.Float64(), Y: 100 * r.Float64()} }
	span := plane.Budget / float64(kind.Vehicles)
	team := op.Team{Sites: plane.Sites}
	for i := range team.Sites {
		s := &team.Sites[i]
		if s.ServiceTime, s.Required = 5*r.Float64(), seed%3 == 0 && r.IntN(max(4, n/4)) == 0; kind.Windows && r.IntN(2) == 0 {
			s.Open = span * r.Float64()
			s.Close = s.Open + span*(0.1+0.6*r.Float64())
		}
	}
	for i := range kind.Rendezvous {
		first, opens := r.IntN(kind.Vehicles), span*r.Float64()
		m := op.Rendezvous{Name: "meeting " + strconv.Itoa(i), Vehicles: []int{first, (first + 1) % kind.Vehicles}}
		place := op.Site{ServiceTime: 10 * r.Float64(), Open: opens, Close: float64(r.IntN(3)) * (opens + 30)}
		for range 2 {
			place.ID, place.Position = "place "+strconv.Itoa(len(team.Sites)), point()
			m.Places, team.Sites = append(m.Places, len(team.Sites)), append(team.Sites, place)
		}
		team.Rendezvous = append(team.Rendezvous, m)
	}
	for k := range kind.Vehicles {
		v := op.Vehicle{Name: "boat " + strconv.Itoa(k), Start: point(), End: op.End{Kind: op.EndKind(r.IntN(3)), Position: point()}}
		own := &op.Problem{Sites: team.Sites, Start: v.Start, End: v.End}
		own.Costs = &Hull{own, 0.7 + r.Float64(), 0.3 * float64(seed%2), 0.1 + 5*r.Float64(), 0}
		hull := own.Costs.(*Hull)
		hull.Lingering = hull.Moving * float64(r.IntN(3)) / 2
		v.Costs, v.Budget = hull, own.Leg(own.StartNode(), own.EndNode())+hull.Moving*span*(0.6+r.Float64())*max(kind.Plenty, 1)
		if r.IntN(3) == 0 {
			for range team.Sites {
				v.Serves = append(v.Serves, r.IntN(4) > 0)
			}
		}
		if r.IntN(4) == 0 {
			v.Depart = 20 * r.Float64()
		}
		team.Vehicles = append(team.Vehicles, v)
	}
	return team
}

// BruteForceTeam is the best score, by [op.Team.Check] alone, of all ways to give sites and places to the vehicles, in all orders.
func BruteForceTeam(team *op.Team) op.TeamScore {
	routes := make([]op.Route, len(team.Vehicles))
	best, _ := team.Check(routes)
	guests := map[int][]int{}
	for _, r := range team.Rendezvous {
		for _, place := range r.Places {
			guests[place] = r.Vehicles
		}
	}
	var extend func(k int)
	extend = func(k int) {
		if k == len(routes) {
			if score, err := team.Check(routes); err == nil && score.Better(best) {
				best = score
			}
			return
		}
		// Detours and waits only add to a route, so one that does not fit alone leads nowhere.
		if _, err := new(team.Problem(k)).Check(routes[k]); err != nil {
			return
		}
		extend(k + 1)
		for site := range team.Sites {
			taken := slices.ContainsFunc(routes, func(route op.Route) bool { return slices.Contains(route, site) })
			if !taken && guests[site] == nil || slices.Contains(guests[site], k) && !slices.Contains(routes[k], site) {
				routes[k] = append(routes[k], site)
				extend(k)
				routes[k] = routes[k][:len(routes[k])-1]
			}
		}
	}
	extend(0)
	return best
}
