// Package route owns the route that the vehicle follows, and keeps it priced and within the budget
// between solves.
package route

import (
	"iter"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/orienteer/orienteer/internal/mission/budget"
	"github.com/orienteer/orienteer/internal/mission/guidance"
	"github.com/orienteer/orienteer/internal/mission/track"
	"github.com/orienteer/orienteer/internal/voyage"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// leg names the way between two sites, which can be kept for as long as the name stays the same.
type leg struct {
	model    *travel.Model
	from, to guidance.Place
}

func placeOf(s op.Site) guidance.Place { return guidance.Place{ID: s.ID, Position: s.Position} }

func legBetween(model *travel.Model, from, to op.Site) leg {
	return leg{model, placeOf(from), placeOf(to)}
}

// Stop is a site on a route, and the way to it from the one before, once that has been found.
type Stop struct {
	op.Site
	leg leg
	way travel.Way
}

// step is a way to a site, and the stay there.
func step(model *travel.Model, way voyage.Spend, s op.Site) voyage.Step {
	stay := voyage.Spend{Cost: model.HoldingCost(s.Position, s.ServiceTime), Seconds: s.ServiceTime}
	return voyage.Step{Leg: way, Stay: stay, Reward: s.Reward, Required: s.Required}
}

func spend(way travel.Way) voyage.Spend { return voyage.Spend{Cost: way.Cost, Seconds: way.Time} }

// Stops finds the ways of a solve's route, but for those that known has already. Any goroutine may call it.
func Stops(model *travel.Model, problem *op.Problem, costs *travel.Costs, order op.Route, known []Stop) []Stop {
	ways := make(map[leg]travel.Way, len(known))
	for i := range known {
		ways[known[i].leg] = known[i].way
	}
	stops := make([]Stop, len(order))
	for i, site := range order {
		at := &stops[i]
		if at.Site = problem.Sites[site]; i == 0 {
			continue
		}
		at.leg = legBetween(model, stops[i-1].Site, at.Site)
		var ok bool
		if at.way, ok = ways[at.leg]; !ok {
			at.way = costs.Way(order[i-1], site)
		}
	}
	return stops
}

// Route is a priced way from the vehicle to the end. Its slices are never changed in place.
type Route struct {
	Stops    []Stop
	Approach guidance.Approach // to the first stop, or else to the end
	Reward   float64

	home     budget.Way // from the first stop to the end
	closing  travel.Way // from the last stop to the end
	rest     float64    // the cost of all but the approach
	required int
	timing   timing
}

func chord(from, to op.Point) r2.Vec { return r2.Vec{X: to.X - from.X, Y: to.Y - from.Y} }

// Cost is that of the ways and the stays, as the travel model prices them.
func (r *Route) Cost() float64 { return r.Approach.Cost() + r.rest }

// Score is what the route collects and spends.
func (r *Route) Score() op.Score {
	return op.Score{Reward: r.Reward, Cost: r.Cost(), Required: r.required}
}

// Target is the id of the next site, or empty.
func (r *Route) Target() string {
	if len(r.Stops) == 0 {
		return ""
	}
	return r.Stops[0].ID
}

// IDs are those of the stops, in order.
func (r *Route) IDs() (ids []string) {
	for i := range r.Stops {
		ids = append(ids, r.Stops[i].ID)
	}
	return ids
}

// Planned is the set of the stops' ids.
func (r *Route) Planned() map[string]bool {
	ids := make(map[string]bool, len(r.Stops))
	for i := range r.Stops {
		ids[r.Stops[i].ID] = true
	}
	return ids
}

// rank is a site's place on the route, or -1.
func (r *Route) rank(id string) int {
	for i := range r.Stops {
		if r.Stops[i].ID == id {
			return i
		}
	}
	return -1
}

// Corners gives every point of the path after the vehicle.
func (r *Route) Corners() iter.Seq[op.Point] {
	return func(yield func(op.Point) bool) {
		points := r.Approach.Ahead()
		for i := range len(r.Stops) + 1 {
			for _, p := range points {
				if !yield(p) {
					return
				}
			}
			if points = r.closing.Points; i+1 < len(r.Stops) {
				points = r.Stops[i+1].way.Points
			}
			points = points[min(1, len(points)):]
		}
	}
}

// Onward is the chord of the given length of path that follows its next point, or of as much as there is.
func (r *Route) Onward(metres float64) (onward r2.Vec) {
	var from *op.Point
	for corner := range r.Corners() {
		if from != nil {
			leg := chord(*from, corner)
			if r2.Norm(leg) >= metres {
				return r2.Add(onward, r2.Scale(metres, r2.Unit(leg)))
			}
			onward, metres = r2.Add(onward, leg), metres-r2.Norm(leg)
		}
		from = &corner
	}
	return onward
}

// Covers says whether p lies within radius of the part of the path that a step to it from the vehicle could have covered.
func (r *Route) Covers(vehicle, p op.Point, radius float64) bool {
	from, step, covered := vehicle, vehicle.Distance(p), 0.0
	for corner := range r.Corners() {
		if track.Offset(p, from, corner) <= max(radius, step/10) {
			return true
		}
		if covered += from.Distance(corner); covered > 3*step {
			break
		}
		from = corner
	}
	return false
}
