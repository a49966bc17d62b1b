// Package load turns settings into a travel model, in the same way for the command line,
// the node and the simulator.
package load

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/orienteer/orienteer/internal/formats/charts"
	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/internal/formats/depths"
	"github.com/orienteer/orienteer/internal/formats/mavlink"
	"github.com/orienteer/orienteer/internal/gdal"
	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/internal/when"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// Conditions are the settings that [travel.Model.With] can change cheaply. A [when.Schedule] gives them their time.
func Conditions(s settings.Settings) travel.Conditions {
	c := travel.Conditions{
		Unit: travel.Unit(s.BudgetUnit), Speed: s.Speed, VerticalSpeed: s.VerticalSpeed,
		PropulsionPower: s.PropulsionPower, HotelLoad: s.HotelPower, VisitRadius: s.VisitRadius,
		OverGround: s.SpeedControl == settings.OverGround,
	}
	if len(s.Current) == 2 {
		c.Current = travel.Current{East: s.Current[0], North: s.Current[1]}
	}
	if s.TideSpeed > 0 {
		c.Tide.Flood.East, c.Tide.Flood.North = s.Flood()
		c.Tide.Period = s.TidePeriod
	}
	return c
}

// Files is the content of the files that the settings name. It never changes.
type Files struct {
	paths     []string
	shapes    []shapeFile
	occupancy *charts.Map
	network   *charts.Network
	currents  *charts.Currents

	notes, warnings []string
}

// ChartOptions are those for reading a file of land. The area of the survey may be nil.
func ChartOptions(s settings.Settings, area *geo.Area) (charts.Options, error) {
	given, err := crs.Parse(s.CRS)
	if err != nil {
		return charts.Options{}, fmt.Errorf("crs: %w", err)
	}
	return charts.Options{Options: depths.Options{CRS: given, Positive: s.BathymetryPositive, Area: area}, CRSName: s.CRS, MinDepth: s.MinDepth}, nil
}

// Read reads land, water, bathymetry, map, graph and current_file. A large grid of depths or currents is cut to the survey's area, if that is not nil.
func Read(s settings.Settings, area *geo.Area) (f *Files, err error) {
	if s.Graph != "" && s.NamesChart() {
		return nil, errors.New("graph does not go with land, water, bathymetry or map: its edges alone say where the vehicle may go")
	}
	o, err := ChartOptions(s, area)
	if err != nil {
		return nil, err
	}
	f = &Files{paths: slices.Concat(s.Land, s.Water, []string{s.Map, s.Graph, s.CurrentFile, s.Bathymetry})}
	if err := f.readShapes(s, o); err != nil {
		return nil, err
	}
	if s.Map != "" {
		if f.occupancy, err = charts.ReadMap(s.Map); err != nil {
			return nil, fmt.Errorf("map: %w", err)
		}
		f.paths = append(f.paths, f.occupancy.ImagePath)
	}
	if s.Graph != "" {
		if f.network, err = charts.ReadNetwork(s.Graph, o.CRS); err != nil {
			return nil, fmt.Errorf("graph: %w", err)
		}
	}
	if s.CurrentFile != "" {
		if f.currents, err = charts.ReadCurrents(s.CurrentFile, o); err != nil {
			return nil, fmt.Errorf("current_file: %w", err)
		}
		f.notes, f.warnings = append(f.notes, f.currents.Notes...), append(f.warnings, f.currents.Warnings...)
	}
	return f, nil
}

func (f *Files) readShapes(s settings.Settings, o charts.Options) error {
	hasDepths := false
	for _, setting := range []struct {
		name  string
		paths []string
	}{{"land", s.Land}, {"water", s.Water}, {"bathymetry", slices.DeleteFunc([]string{s.Bathymetry}, isEmpty)}} {
		o.Water = setting.name != "land"
		for _, path := range setting.paths {
			shapes, err := charts.ReadShapes(path, o)
			switch {
			case err != nil:
				return fmt.Errorf("%s: %w", setting.name, err)
			case shapes.Depths == nil && setting.name == "bathymetry":
				return fmt.Errorf("bathymetry: %s: it is not a grid of depths or an S-57 chart; give outlines as land or water", path)
			case shapes.Depths != nil && shapes.Depths.Least == 0 && !s.Given("min_depth"):
				f.warnings = append(f.warnings, path+": min_depth is 0, so routes cross any shoal that is under water; set it to the vehicle's draught, and more")
			}
			hasDepths = hasDepths || shapes.Depths != nil
			f.shapes = append(f.shapes, newShapeFile(shapes, o.Water))
			f.notes, f.warnings = append(f.notes, shapes.Notes...), append(f.warnings, shapes.Warnings...)
		}
	}
	if s.MinDepth > 0 && !hasDepths {
		f.warnings = append(f.warnings, "min_depth does nothing, since no file gives depths; set bathymetry")
	}
	return nil
}

// Remarks say how the files were understood, and what was left out or assumed.
func (f *Files) Remarks() (notes, warnings []string) { return f.notes, f.warnings }

// Forecast is the time from which those of current_file are counted. It is unset if that has none.
func (f *Files) Forecast() when.Time {
	if f.currents == nil {
		return when.Time{}
	}
	return f.currents.Origin
}

// Fences are the zones of the files that are an autopilot's fence.
func (f *Files) Fences() (zones []mavlink.Zone) {
	for _, file := range f.shapes {
		zones = append(zones, file.Fences...)
	}
	return zones
}

// Paths lists the files that were read, which no output may replace.
func (f *Files) Paths() []string {
	paths := slices.DeleteFunc(slices.Clone(f.paths), isEmpty)
	for i, path := range paths {
		paths[i], _ = gdal.SplitLayer(path)
	}
	return paths
}

func isEmpty(path string) bool { return path == "" }

// NeedsDatum says whether a file is in degrees, so that [Files.Model] fails without a datum.
func (f *Files) NeedsDatum() bool {
	return slices.ContainsFunc(f.shapes, shapeFile.needsDatum) ||
		f.network != nil && f.network.System.Kind == crs.Geographic || f.currents != nil && f.currents.LonLat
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
	// Geographic says that the sites are known to have come in degrees.
	Geographic bool
	// Grid takes the place of the map file.
	Grid *travel.Grid
	// Fence is the autopilot's, if it has one. It needs a datum, and is of no use to a graph.
	Fence *Fence
}

// under leaves the datum to the settings, if the survey has none.
func (v Survey) under(s settings.Settings) Survey {
	v.Datum = cmp.Or(v.Datum, s.Origin())
	return v
}

// Model prepares the area, which for a large chart takes a second or two.
func (f *Files) Model(s settings.Settings, survey Survey) (_ *travel.Model, err error) {
	if survey = survey.under(s); f.network != nil {
		survey.Fence = nil
	}
	if survey.Datum == nil && (f.NeedsDatum() || survey.Fence != nil) {
		return nil, errors.New("a chart, graph or current file is on the globe, but the sites are in metres: " +
			"set datum to the lat,lon of their origin or, if they are on a map grid, crs to its code")
	}
	if survey.Grid == nil && f.occupancy != nil {
		survey.Grid = f.occupancy.Grid(s.UnknownFree)
	}
	area := travel.Area{Datum: survey.Datum}
	if area.Chart, err = f.chart(s, survey); err != nil {
		return nil, err
	}
	if err := f.checkWayUp(survey); err != nil {
		return nil, fmt.Errorf("bathymetry: %w", err)
	}
	if f.currents != nil {
		if err := checkNotGrid(f.currents.System, f.currents.Bound(), survey.Datum); err != nil {
			return nil, fmt.Errorf("current_file: %s: %w", f.currents.Name, err)
		}
		area.Currents = f.currents.CurrentField
	}
	if f.network != nil {
		if area.Graph, err = graph(f.network, survey); err != nil {
			return nil, fmt.Errorf("graph: %s: %w", f.network.Name, err)
		}
	}
	return travel.New(area, Conditions(s))
}
