// Package op is the vocabulary of the orienteering problem: sites, problems,
// costs and routes, and the one check that every route must pass.
//
// Positions are metres east, north and up. Costs and the budget share one unit,
// which the problem's [Costs] choose. A cost equal to the budget fits it.
// Times are seconds from departure, and a site may be reached at the moment when it closes.
package op

import (
	"cmp"
	"fmt"
	"math"
)

// Point is a position: X east, Y north, Z up.
type Point struct{ X, Y, Z float64 }

// Distance is the length of the straight line from p to q.
func (p Point) Distance(q Point) float64 {
	dx, dy, dz := p.X-q.X, p.Y-q.Y, p.Z-q.Z
	// The conversions forbid fused multiply-add, so that every CPU rounds alike.
	return math.Sqrt(float64(dx*dx) + float64(dy*dy) + float64(dz*dz))
}

// Validate reports a coordinate that is not a finite number of a usable size.
func (p Point) Validate() error {
	for i, v := range [...]float64{p.X, p.Y, p.Z} {
		if !(math.Abs(v) <= maxMagnitude) {
			return fmt.Errorf("%c is %g, not a number within ±%g", "xyz"[i], v, maxMagnitude)
		}
	}
	return nil
}

// maxMagnitude bounds coordinates, rewards and times, so that no sum or square of them overflows.
const maxMagnitude = 1e15

// Site is a place that may be visited once for its reward.
type Site struct {
	ID          string // unique and not empty
	Position    Point
	Reward      float64 // zero or more
	ServiceTime float64 // seconds spent at the site; [Costs.Visit] prices it
	Required    bool    // goes before any amount of reward

	// Service must begin between Open and Close, and a vehicle that is early waits.
	// A Close of zero is never, and a negative one has passed.
	Open, Close float64
}

// EndKind says where a route finishes.
type EndKind int

// The kinds of end.
const (
	EndAtStart  EndKind = iota // a round trip
	EndAtPoint                 // finishes at [End.Position]
	EndAnywhere                // finishes at its last site
)

// End is where a route finishes. The zero value returns to the start.
type End struct {
	Kind     EndKind
	Position Point // used by EndAtPoint alone
}

// Problem asks for the sites, in order, that give the most reward within Budget.
//
// Its nodes are numbered: site i is node i, and [Problem.StartNode] and
// [Problem.EndNode] follow the sites.
type Problem struct {
	Sites  []Site
	Start  Point
	End    End
	Budget float64

	// Horizon, if positive, caps the cost up to the last site. The end must still be
	// within Budget from there.
	Horizon float64

	// ReturnBy is the time by which the end must be reached. Zero sets no limit, and a negative one has passed.
	ReturnBy float64

	// BaseReward is collected by every route, as a benchmark's depot score is.
	BaseReward float64

	// Costs prices legs and visits. Nil means straight lines, and visits that cost nothing.
	Costs Costs
}

// StartNode is the number of the start.
func (p *Problem) StartNode() int { return len(p.Sites) }

// EndNode is the number of the end, whatever its kind.
func (p *Problem) EndNode() int { return len(p.Sites) + 1 }

// Position is where a node lies. An end that is not at a point is placed at the start.
func (p *Problem) Position(node int) Point {
	switch {
	case node < len(p.Sites):
		return p.Sites[node].Position
	case node == p.EndNode() && p.End.Kind == EndAtPoint:
		return p.End.Position
	}
	return p.Start
}

// Leg is the cost of going from one node to another, with the kind of end applied.
func (p *Problem) Leg(from, to int) float64 {
	if to = p.destination(from, to); from == to {
		return 0
	}
	if p.Costs == nil {
		return p.Position(from).Distance(p.Position(to))
	}
	return p.Costs.Leg(from, to)
}

// destination is the node at which a leg really ends.
func (p *Problem) destination(from, to int) int {
	switch {
	case to != p.EndNode() || p.End.Kind == EndAtPoint:
		return to
	case p.End.Kind == EndAnywhere:
		return from
	}
	return p.StartNode()
}

// Visit is the cost of serving a site.
func (p *Problem) Visit(site int) float64 {
	if p.Costs == nil {
		return 0
	}
	return p.Costs.Visit(site)
}

// Validate reports the first thing that makes the problem meaningless.
func (p *Problem) Validate() error {
	if err := p.validateLimits(); err != nil {
		return err
	}
	if err := ValidateSites(p.Sites); err != nil {
		return err
	}
	return p.validateCosts()
}

func (p *Problem) validateLimits() error {
	if !(p.Budget >= 0) || math.IsInf(p.Budget, 0) {
		return fmt.Errorf("budget is %g, not a finite number of zero or more", p.Budget)
	}
	if err := cmp.Or(checkAmount("horizon", p.Horizon), checkAmount("base reward", p.BaseReward), checkTime("time to return by", p.ReturnBy)); err != nil {
		return err
	}
	if err := p.Start.Validate(); err != nil {
		return fmt.Errorf("start: %w", err)
	}
	if p.End.Kind < EndAtStart || p.End.Kind > EndAnywhere {
		return fmt.Errorf("end: unknown kind %d", p.End.Kind)
	}
	if err := p.Position(p.EndNode()).Validate(); err != nil {
		return fmt.Errorf("end: %w", err)
	}
	return nil
}

func (p *Problem) validateCosts() error {
	if costs, ok := p.Costs.(Bound); ok {
		if err := costs.Prices(p); err != nil {
			return fmt.Errorf("costs: %w", err)
		}
	}
	return nil
}

// ValidateSites reports the first bad site of a list, by its id, and the cause.
func ValidateSites(sites []Site) error {
	seen := make(map[string]struct{}, len(sites))
	for i := range sites {
		s := &sites[i]
		if s.ID == "" {
			return fmt.Errorf("site %d of %d has no id", i+1, len(sites))
		}
		seen[s.ID] = struct{}{}
		if len(seen) <= i {
			return fmt.Errorf("site %q: the id appears twice", s.ID)
		}
		if err := cmp.Or(s.Position.Validate(), checkAmount("reward", s.Reward), checkAmount("service time", s.ServiceTime), s.checkWindow()); err != nil {
			return fmt.Errorf("site %q: %w", s.ID, err)
		}
	}
	return nil
}

func checkAmount(name string, v float64) error {
	switch {
	case v < 0:
		return fmt.Errorf("%s is negative (%g)", name, v)
	case !(v <= maxMagnitude):
		return fmt.Errorf("%s is %g, not a number up to %g", name, v, maxMagnitude)
	}
	return nil
}
