// Package travel prices a leg at what the vehicle will really pay: over the ellipsoid, round
// land, along a graph, through a current, and in metres, seconds or watt-hours.
//
// Prepare a [Model] once, and bind it to each problem:
//
//	problem.Costs = model.Bind(&problem)
//
// Where the current changes with time, a method that takes no time prices from [Conditions.Time].
//
// Every point is in local metres; a [Datum] converts latitude and longitude.
// Models and costs never change, and may be used from several goroutines at once.
package travel

import (
	"errors"
	"fmt"
	"sync/atomic"

	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel/internal/globe"
)

// Model is a prepared area, and the conditions in it.
type Model struct {
	*prepared
	conditions Conditions
	field      *field // the area's, unless it is left out
}

// prepared is what models of one area share.
type prepared struct {
	datum    *Datum
	frame    *globe.Frame // nil if the world is flat
	currents *field
	router   router // nil in open water
	memo     atomic.Pointer[memo]
}

// router finds ways where the direct line may not do.
type router interface {
	// bind moves the place of each node to where it is served from, and gives it a key.
	bind(problem *op.Problem, radius float64, places []place, keys []key) routes
}

// routes are a router's ways between the nodes of one problem.
type routes interface {
	// distance is +Inf if there is no way.
	distance(from, to int) float64
	// corners has both ends of a way. Finished ones have every point that is needed to sail it.
	corners(from, to int, finished bool) []place
	// nearby lists sites, among them the k others that are the least distance from a site.
	nearby(site, k int, distance func(from, to int) float64) []int
	symmetric() bool
	onLand(site int) bool
}

// Way is how a leg is sailed.
type Way struct {
	// Points runs from one end to the other through every corner. It is nil if there is no way.
	Points []op.Point
	// Distance is metres over the ground, and Time is seconds, or zero if no speed is set.
	// Cost is in the model's unit. All are +Inf if there is no way.
	Distance, Time, Cost float64
}

var errNoDatum = errors.New("it is in longitude and latitude, which needs a datum")

// New prepares an area, which for a large chart takes a second or two.
func New(area Area, conditions Conditions) (*Model, error) {
	p := &prepared{}
	var err error
	if area.Datum != nil {
		if err := LatLon(*area.Datum).Validate(); err != nil {
			return nil, fmt.Errorf("datum: %w", err)
		}
		p.datum, p.frame = new(*area.Datum), area.Datum.frame()
	}
	if area.Currents != nil {
		if p.currents, err = newField(area.Currents, p.frame); err != nil {
			return nil, fmt.Errorf("current field: %w", err)
		}
	}
	m, err := (&Model{prepared: p}).With(conditions)
	switch {
	case err != nil:
		return nil, err
	case area.Chart != nil && area.Graph != nil:
		return nil, errors.New("an area has a chart or a graph, not both")
	case area.Chart != nil:
		if p.router, err = newChartRouter(area.Chart, m); err != nil {
			return nil, fmt.Errorf("chart: %w", err)
		}
	case area.Graph != nil:
		if p.router, err = newGraphRouter(area.Graph, m); err != nil {
			return nil, fmt.Errorf("graph: %w", err)
		}
	}
	return m, nil
}

// With is the same area in other conditions. It shares all that m has prepared.
func (m *Model) With(conditions Conditions) (*Model, error) {
	if err := conditions.Validate(); err != nil {
		return nil, err
	}
	with := &Model{m.prepared, conditions, m.currents}
	if m.currents != nil && len(m.currents.Times) > 0 && conditions.Surplus == -1 {
		with.field = nil
	}
	if with.field != nil && conditions.Speed == 0 {
		return nil, errNoSpeed
	}
	return with, nil
}

// Conditions are those that the model was made with.
func (m *Model) Conditions() Conditions { return m.conditions }

// Datum is the area's datum, if it has one.
func (m *Model) Datum() (Datum, bool) {
	if m.datum == nil {
		return Datum{}, false
	}
	return *m.datum, true
}

// Straight prices the direct line from a to b, whatever lies between.
func (m *Model) Straight(a, b op.Point) Way {
	from, to := m.place(a), m.place(b)
	if m.Varies() {
		corners, distance := []place{from, to}, m.length(from, to)
		cost, seconds := m.sail(corners, distance, 0)
		return m.priced(corners, distance, seconds, cost)
	}
	corners, distance, seconds := []place{from, to}, m.length(from, to), m.straightTime(from, to)
	if m.thrustVaries() {
		return m.priced(corners, distance, seconds, m.thrustCost(corners, seconds))
	}
	return m.priced(corners, distance, seconds, m.conditions.MovingCost(distance, seconds))
}

// Way is the shortest way from a to b. Either may be on land or inside the clearance,
// and is then joined to the nearest water.
func (m *Model) Way(a, b op.Point) Way {
	if m.router == nil {
		return m.Straight(a, b)
	}
	problem := op.Problem{Start: a, End: op.End{Kind: op.EndAtPoint, Position: b}}
	return m.Bind(&problem).Way(problem.StartNode(), problem.EndNode())
}
