package mapping

import (
	"math"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/field"
	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
)

// Within the search, lengths are in correlation lengths.
const (
	// The process sees targets and earlier samples gathered in cells of these sides, and the proxy sees targets in larger ones.
	targetCell, sampleCell, proxyCell = 0.6, 0.5, 0.75
	// piece is the longest stretch of track that two samples stand for.
	piece = 1.2
	// leastNoise keeps the search from counting on differences finer than its own cells.
	leastNoise = 1e-3
)

// mass is something at a point: the weight of some targets, or a number of samples.
type mass struct {
	at     orb.Point
	amount float64
}

// cloud is masses that can be searched.
type cloud struct {
	*field.Index
	amounts []float64 // by rank
}

// gather joins the masses of each cell at their centre.
func gather(masses []mass, side float64) (joined []mass) {
	cells := map[[2]int64]int{}
	for _, m := range masses {
		if !(m.amount > 0) {
			continue
		}
		cell := field.Cell(m.at, side)
		if i, known := cells[cell]; known {
			sum := &joined[i]
			sum.amount += m.amount
			sum.at = between(sum.at, m.at, m.amount/sum.amount)
		} else {
			cells[cell], joined = len(joined), append(joined, m)
		}
	}
	return joined
}

func newCloud(masses []mass, side float64) cloud {
	masses = gather(masses, side)
	points := make([]orb.Point, len(masses))
	for i, m := range masses {
		points[i] = m.at
	}
	c := cloud{field.NewIndex(points, side), make([]float64, len(masses))}
	for rank, i := range c.Order {
		c.amounts[rank] = masses[i].amount
	}
	return c
}

// scene is what the chains of a search share. It does not change.
type scene struct {
	length, noise float64
	spacing       float64 // zero samples at sites alone
	vehicles      []vehicle
	team          *op.Team

	points []orb.Point // of the sites
	fixed  []bool      // by site: it is required, or the place of a rendezvous
	open   []bool      // by site: some vehicle can come to it
	sites  *field.Index
	pitch  float64 // between sites

	targets, samples cloud // for the process
	residues         cloud // for the proxy: the weighted variance that is left
	expected         []mass
}

func newScene(team *op.Team, o *Objective, sorted []planner.Skip) *scene {
	s := &scene{length: o.Kernel.Length, noise: max(o.Kernel.Noise, leastNoise), spacing: o.Spacing / o.Kernel.Length, team: team}
	for _, site := range team.Sites {
		s.points, s.fixed = append(s.points, s.scaled(Flat(site.Position))), append(s.fixed, site.Required)
	}
	s.open = make([]bool, len(team.Sites))
	for _, skip := range sorted {
		s.open[skip.Site] = skip.Reason == op.NotChosen
	}
	for _, r := range team.Rendezvous {
		for _, place := range r.Places {
			s.fixed[place] = true
		}
	}
	s.pitch = max(field.Pitch(s.points), 0.01)
	s.sites = field.NewIndex(s.points, s.pitch)
	var weights, residues, earlier []mass
	for _, t := range o.Targets {
		weights, residues = append(weights, mass{s.scaled(t.At), t.Weight}), append(residues, mass{s.scaled(t.At), t.Weight * t.Variance})
	}
	for _, p := range o.Earlier {
		earlier = append(earlier, mass{s.scaled(p), 1})
	}
	for _, p := range o.Expected {
		s.expected = append(s.expected, mass{s.scaled(p), 1})
	}
	s.targets, s.residues, s.samples = newCloud(weights, targetCell), newCloud(residues, proxyCell), newCloud(append(earlier, s.expected...), sampleCell)
	for k := range team.Vehicles {
		s.vehicles = append(s.vehicles, newVehicle(s, k))
	}
	return s
}

func (s *scene) scaled(p orb.Point) orb.Point { return orb.Point{p[0] / s.length, p[1] / s.length} }

// vehicle is one of a team, as the search sees it.
type vehicle struct {
	op.Problem
	*scene
	serves  []bool
	corners func(from, to int) []op.Point // nil if all legs are straight
	// plain says that a route fits if its legs and visits add up to no more than the budget.
	plain bool
	// rate is about the cost of a correlation length, and visit that of a visit.
	rate, visit float64
}

func newVehicle(s *scene, k int) vehicle {
	v := vehicle{Problem: s.team.Problem(k), scene: s, serves: s.team.Vehicles[k].Serves}
	if costs, ok := v.Costs.(interface{ Corners(from, to int) []op.Point }); ok {
		v.corners = costs.Corners
	}
	v.plain = !v.HasClock() && v.Horizon == 0 && len(s.team.Rendezvous) == 0
	const tries = 16
	var cost, length, visits float64
	for try := range min(tries, len(v.Sites)) {
		site := try * len(v.Sites) / min(tries, len(v.Sites))
		if leg := v.Leg(v.StartNode(), site); leg < math.Inf(1) {
			cost, length = cost+leg, length+math.Sqrt(field.Squared(v.at(v.StartNode()), s.points[site]))
		}
		visits += v.Visit(site) / float64(min(tries, len(v.Sites)))
	}
	if v.rate, v.visit = cost/length, visits; !(v.rate > 0 && v.rate < math.Inf(1)) {
		v.rate = s.length
	}
	return v
}

func (v *vehicle) at(node int) orb.Point {
	if node < len(v.points) {
		return v.points[node]
	}
	return v.scaled(Flat(v.Position(node)))
}

// stride is the length of a typical move.
func (v *vehicle) stride() float64 { return max(1, v.pitch) }

// cost is that of the legs of a path, and of the visits after its first node.
func (v *vehicle) cost(path []int) (cost float64) {
	for i := 1; i < len(path); i++ {
		if cost += v.Leg(path[i-1], path[i]); path[i] < len(v.Sites) {
			cost += v.Visit(path[i])
		}
	}
	return cost
}

// sample appends the samples that a path takes after its first node.
func (v *vehicle) sample(samples []mass, path ...int) []mass {
	for i := 1; i < len(path); i++ {
		from, to := path[i-1], path[i]
		switch {
		case v.spacing == 0:
			if to < len(v.Sites) {
				samples = append(samples, mass{v.points[to], 1})
			}
		case to != v.EndNode() || v.End.Kind != op.EndAnywhere && v.Horizon == 0: // beyond a horizon, the way home is not yet meant
			samples = v.sampleLeg(samples, from, to)
		}
	}
	return samples
}

func (v *vehicle) sampleLeg(samples []mass, from, to int) []mass {
	at := v.at(from)
	if v.corners != nil {
		for _, corner := range v.corners(from, to) {
			next := v.scaled(Flat(corner))
			samples, at = v.sampleLine(samples, at, next), next
		}
	}
	return v.sampleLine(samples, at, v.at(to))
}

// sampleLine stands for a line's samples by the Gauss-Legendre points of its pieces, which keep their spread, whatever the spacing.
func (v *vehicle) sampleLine(samples []mass, a, b orb.Point) []mass {
	const gauss, mostPieces = 0.2113248654, 10_000
	length := math.Sqrt(field.Squared(a, b))
	pieces := min(math.Ceil(length/piece), mostPieces)
	count := length / (2 * pieces * v.spacing)
	for i := 0.0; i < pieces; i++ {
		samples = append(samples, mass{between(a, b, (i+gauss)/pieces), count}, mass{between(a, b, (i+1-gauss)/pieces), count})
	}
	return samples
}
