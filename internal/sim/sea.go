package sim

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/internal/sim/obstacle"
	"github.com/orienteer/orienteer/internal/sim/scenario"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// sea is the true water and land. It comes from the scenario and the settings, and never from the mission.
type sea struct {
	chart    *travel.Model // with the currents that the settings give, as they really run
	unknown  r2.Vec
	tide     scenario.Tide
	start    op.Point
	outline  travel.Outline
	launched bool // false for a boat that starts ashore, until it reaches the water
}

func newSea(told travel.Conditions, area *travel.Model, outline travel.Outline, drawn scenario.Case) (*sea, error) {
	told.Time, told.Surplus = told.Time-drawn.Forecast.Late, drawn.Forecast.Surplus
	chart, err := area.With(told)
	return &sea{chart: chart, unknown: drawn.Current, tide: drawn.Tide, start: drawn.Start, outline: outline, launched: !geo.Ashore(outline, drawn.Start)}, err
}

func (s *sea) current(at r2.Vec, now float64) r2.Vec {
	known := s.chart.Later(now).CurrentAt(point(at))
	return r2.Add(r2.Add(s.unknown, s.tide.At(now)), r2.Vec{X: known.East, Y: known.North})
}

// grounds says whether the boat's next step meets land. To be launched from the shore is not to ground.
func (s *sea) grounds(from, to r2.Vec) bool {
	if !s.launched {
		s.launched = !geo.Ashore(s.outline, point(to))
		return false
	}
	return s.chart.Crosses(point(from), point(to))
}

// access is the place itself or, if it is ashore or within the clearance, the nearest
// point within reach of it that the boat can come to and keep its clearance.
func (s *sea) access(place op.Point, reach float64) r2.Vec {
	still, err := s.chart.With(travel.Conditions{VisitRadius: reach, Surplus: -1})
	if err != nil {
		return flat(place)
	}
	problem := op.Problem{Start: s.start, Sites: []op.Site{{ID: "place", Position: place}}}
	way := still.Bind(&problem).Way(problem.StartNode(), 0).Points
	if len(way) == 0 {
		return flat(place)
	}
	return flat(way[len(way)-1])
}

// endOf is where the mission must finish, or nil if it may do so anywhere.
func (s *sea) endOf(told settings.Settings, geographic bool) (*op.Point, error) {
	switch told.End.Kind {
	case op.EndAnywhere:
		return nil, nil
	case op.EndAtPoint:
	default:
		return new(s.start), nil
	}
	var datum *travel.Datum
	if own, ok := s.chart.Datum(); ok {
		datum = &own
	}
	at, err := geo.Typed(told.End.At[:2], told.EndIsGeographic(geographic)).Local(datum)
	if err != nil {
		return nil, fmt.Errorf("end: %w (for metres, set end_coordinates to local)", err)
	}
	return &at, nil
}

// moor lays out the obstacles, keeping room round each of the ends. One that would cover or enclose an end is left
// out if chance put it there, and is an error if the scenario did. Chance also puts none within the clearance of land.
func (s *sea) moor(drawn []scenario.Obstacle, ends []r2.Vec, room, clearance float64) (field obstacle.Field, _ error) {
	allFixed := true
	for _, o := range drawn {
		with := append(slices.Clip(field), o.Shape)
		covers := slices.ContainsFunc(ends, func(end r2.Vec) bool { return o.Distance(end) <= room })
		encloses := !covers && slices.ContainsFunc(ends, with.Encloses)
		switch {
		case covers && o.Fixed:
			return nil, fmt.Errorf("line %d: the obstacle comes within %.3g m of the start or the end", o.Line, room)
		case encloses && o.Fixed && allFixed:
			return nil, fmt.Errorf("line %d: the obstacle closes a ring round the start or the end", o.Line)
		case !covers && !encloses && (o.Fixed || !s.nearLand(o.Shape, clearance)):
			field, allFixed = with, allFixed && o.Fixed
		}
	}
	return field, nil
}

func (s *sea) nearLand(shape obstacle.Shape, margin float64) bool {
	ring := shape.Outline(margin)
	for i, p := range ring[1:] {
		if s.chart.Crosses(point(ring[i]), point(p)) || s.chart.Crosses(point(shape.From), point(p)) {
			return true
		}
	}
	return false
}
