// Package load turns settings into a travel model, in the same way for the command line,
// the node and the simulator.
package load

import (
	"errors"
	"fmt"
	"slices"

	"github.com/orienteer/orienteer/internal/formats/charts"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// Conditions are the settings that [travel.Model.With] can change cheaply.
func Conditions(s settings.Settings) travel.Conditions {
	c := travel.Conditions{
		Unit: travel.Unit(s.BudgetUnit), Speed: s.Speed, VerticalSpeed: s.VerticalSpeed,
		PropulsionPower: s.PropulsionPower, HotelLoad: s.HotelPower, VisitRadius: s.VisitRadius,
		OverGround: s.SpeedControl == settings.OverGround,
	}
	if len(s.Current) == 2 {
		c.Current = travel.Current{East: s.Current[0], North: s.Current[1]}
	}
	return c
}

// Files is the content of the files that the settings name. It never changes.
type Files struct {
	paths       []string
	land, water []*charts.Shapes
	occupancy   *charts.Map
	network     *charts.Network
	currents    *travel.CurrentField
}

// Read reads land, water, map, graph and current_file.
func Read(s settings.Settings) (f *Files, err error) {
	if s.Graph != "" && (s.Map != "" || len(s.Land)+len(s.Water) > 0) {
		return nil, errors.New("graph does not go with land, water or map: its edges alone say where the vehicle may go")
	}
	f = &Files{paths: slices.Concat(s.Land, s.Water, []string{s.Map, s.Graph, s.CurrentFile})}
	if f.land, err = readShapes(s.Land); err != nil {
		return nil, fmt.Errorf("land: %w", err)
	}
	if f.water, err = readShapes(s.Water); err != nil {
		return nil, fmt.Errorf("water: %w", err)
	}
	if s.Map != "" {
		if f.occupancy, err = charts.ReadMap(s.Map); err != nil {
			return nil, fmt.Errorf("map: %w", err)
		}
		f.paths = append(f.paths, f.occupancy.ImagePath)
	}
	if s.Graph != "" {
		if f.network, err = charts.ReadNetwork(s.Graph); err != nil {
			return nil, fmt.Errorf("graph: %w", err)
		}
	}
	if s.CurrentFile != "" {
		if f.currents, err = charts.ReadCurrents(s.CurrentFile); err != nil {
			return nil, fmt.Errorf("current_file: %w", err)
		}
	}
	return f, nil
}

func readShapes(paths []string) (all []*charts.Shapes, err error) {
	all = make([]*charts.Shapes, len(paths))
	for i, path := range paths {
		if all[i], err = charts.ReadShapes(path); err != nil {
			return nil, err
		}
	}
	return all, nil
}

// Paths lists the files that were read, which no output may replace.
func (f *Files) Paths() []string {
	return slices.DeleteFunc(slices.Clone(f.paths), func(path string) bool { return path == "" })
}

// NeedsDatum says whether a file is in degrees, so that [Files.Model] fails without a datum.
func (f *Files) NeedsDatum() bool {
	return slices.ContainsFunc(slices.Concat(f.land, f.water), (*charts.Shapes).InDegrees) ||
		f.network != nil && f.network.LonLat || f.currents != nil && f.currents.LonLat
}

// NeedsSites says whether the model depends on the sites' ids and positions, as a graph's does.
func (f *Files) NeedsSites() bool { return f.network != nil }

// Survey is what a model takes from elsewhere than the settings.
type Survey struct {
	// Datum is the origin of the local frame. Nil leaves it to the datum setting, and without
	// that the world is flat.
	Datum *travel.Datum
	// Sites place the graph's nodes that bear their ids. Start places the node named "start".
	Sites []op.Site
	Start op.Point
	// Grid takes the place of the map file.
	Grid *travel.Grid
	// Fence is the autopilot's, if it has one. It needs a datum, and is of no use to a graph.
	Fence *Fence
}

// Model prepares the area, which for a large chart takes a second or two.
func (f *Files) Model(s settings.Settings, survey Survey) (*travel.Model, error) {
	if survey.Datum == nil && len(s.Datum) >= 2 {
		survey.Datum = &travel.Datum{Lat: s.Datum[0], Lon: s.Datum[1]}
	}
	if survey.Datum == nil && f.NeedsDatum() {
		return nil, errors.New("a chart, graph or current file is in latitude and longitude, but the sites are in metres: set datum to the lat,lon of their origin")
	}
	if survey.Grid == nil && f.occupancy != nil {
		survey.Grid = f.occupancy.Grid(s.UnknownFree)
	}
	area := travel.Area{Datum: survey.Datum, Currents: f.currents}
	var err error
	if area.Chart, err = f.chart(survey, s.Clearance); err != nil {
		return nil, err
	}
	if survey.Fence != nil && f.network == nil {
		if area.Chart, err = survey.Fence.addTo(area.Chart, survey.Datum, s.Clearance); err != nil {
			return nil, fmt.Errorf("the autopilot's fence: %w", err)
		}
	}
	if f.network != nil {
		if area.Graph, err = graph(f.network, survey); err != nil {
			return nil, fmt.Errorf("graph: %s: %w", f.network.Name, err)
		}
	}
	return travel.New(area, Conditions(s))
}
