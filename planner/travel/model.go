// Package travel prices a leg at what the vehicle will really pay: over the ellipsoid, round
// land, along a graph, through a current, and in metres, seconds or watt-hours.
//
// Prepare a [Model] once, and bind it to each problem:
//
//	problem.Costs = model.Bind(&problem)
//
// Every point is in local metres; a [Datum] converts latitude and longitude.
// Models and costs never change, and may be used from several goroutines at once.
package travel

import (
	"errors"
	"math"

	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel/internal/globe"
)

// Model is a prepared area, and the conditions in it.
type Model struct {
	datum      *Datum
	frame      *globe.Frame
	conditions Conditions
}

// Way is how a leg is sailed.
type Way struct {
	// Points runs from one end to the other through every corner. It is nil if there is no way.
	Points []op.Point
	// Distance is metres over the ground, and Time is seconds, or zero if no speed is set.
	// Cost is in the model's unit. All are +Inf if there is no way.
	Distance, Time, Cost float64
}

// New prepares an area, which for a large chart takes a second or two.
func New(area Area, conditions Conditions) (*Model, error) {
	if area.Chart != nil || area.Graph != nil || area.Currents != nil {
		return nil, errors.New("charts, graphs and current fields are not supported")
	}
	m := &Model{}
	if area.Datum != nil {
		if err := LatLon(*area.Datum).Validate(); err != nil {
			return nil, err
		}
		m.datum, m.frame = new(*area.Datum), area.Datum.frame()
	}
	return m.With(conditions)
}

// With is the same area in other conditions. It shares all that m has prepared.
func (m *Model) With(conditions Conditions) (*Model, error) {
	if err := conditions.Validate(); err != nil {
		return nil, err
	}
	next := *m
	next.conditions = conditions
	return &next, nil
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
	w := m.straight(a, b)
	if !math.IsInf(w.Cost, 1) {
		w.Points = []op.Point{a, b}
	}
	return w
}

func (m *Model) straight(a, b op.Point) Way {
	d, dz := m.frame.Distance(m.frame.Ground(a.X, a.Y), m.frame.Ground(b.X, b.Y)), b.Z-a.Z
	w := Way{Distance: math.Sqrt(d*d + dz*dz)}
	if m.conditions.Speed > 0 {
		w.Time = passage(b.X-a.X, b.Y-a.Y, dz, m.conditions.Current, m.conditions.Speed)
		if w.Time > 0 {
			w.Time *= w.Distance / a.Distance(b)
		}
	}
	w.Cost = m.conditions.MovingCost(w.Distance, w.Time)
	return w
}

// Way is the shortest way from a to b.
func (m *Model) Way(a, b op.Point) Way { return m.Straight(a, b) }

// Crosses says whether the direct line from a to b touches land.
func (m *Model) Crosses(a, b op.Point) bool { return false }

// Outline is the chart as it is drawn.
type Outline struct {
	Shores     [][]op.Point
	Lines      [][]op.Point
	LandBeyond bool
}

// Outline is empty without a chart.
func (m *Model) Outline() Outline { return Outline{} }

// CurrentAt is the current at a point.
func (m *Model) CurrentAt(op.Point) Current { return m.conditions.Current }
