package cli

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/orienteer/orienteer/internal/formats/sites"
	"github.com/orienteer/orienteer/internal/formats/tsplib"
	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/internal/load"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/internal/when"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// survey is a file of sites and the settings, made into a problem in local metres.
type survey struct {
	name       string // as a title
	settings   settings.Settings
	problem    op.Problem
	geographic bool          // the sites came in latitude and longitude
	datum      *travel.Datum // nil on a plane
	beyond     []string      // ids of sites too far round the globe to be in the problem

	laid  map[string]bool // the ids of the area's sites
	field *knowledge      // nil if rewards add up

	grid    *sites.Grid   // in whose coordinates a point may be typed; nil if there is none, or if the problem is in them
	needs   []geo.Sensors // of each site
	windows []when.Window // of each site, as they were written; nil if none has one
	clock   when.Clock
	cutoff  bool // the time to return by is the end of the forecast

	files     *load.Files // nil until they have been read
	benchmark bool        // it brings its own costs, and has no model
	depots    []string    // of a benchmark
	model     *travel.Model
	costs     *travel.Costs
}

// newSurvey places the sites, the start and the end.
func newSurvey(cmd *cobra.Command, in surveyInputs) (*survey, error) {
	if err := in.settleGrid(cmd); err != nil {
		return nil, err
	}
	list, s, start := in.list, in.settings, chooseStart(cmd, in.list, in.settings)
	v := &survey{name: "Plan", settings: s, files: in.files, laid: in.laid, grid: list.Grid, geographic: list.Geographic(), benchmark: list.Benchmark != nil}
	if v.datum = s.Origin(); list.Benchmark != nil {
		return v, v.adoptBenchmark(list.Benchmark, start)
	}
	if v.geographic {
		if err := start.Validate(); err != nil {
			return nil, fmt.Errorf("--start is lat,lon for these sites: %w", err)
		}
		if v.datum == nil {
			v.datum = new(travel.Datum(start.LatLon()))
		}
	}
	for _, site := range list.Sites {
		if placed, err := site.Local(v.datum); err == nil {
			v.problem.Sites, v.windows, v.needs = append(v.problem.Sites, placed), append(v.windows, site.Window), append(v.needs, site.Needs)
		} else if v.beyond = append(v.beyond, site.ID); site.Required || len(v.beyond) == len(list.Sites) {
			return nil, err
		}
	}
	if !slices.ContainsFunc(v.windows, when.Window.IsSet) {
		v.windows = nil
	}
	return v, v.placeEnds(start)
}

// chooseStart is --start, or else the start that the file names, or else the origin.
// On the globe that is the datum or, failing all, the first site.
func chooseStart(cmd *cobra.Command, list sites.List, s settings.Settings) geo.Position {
	switch {
	case len(s.Start) > 0:
		return geo.Typed(s.Start, list.Geographic())
	case list.Benchmark != nil:
		return geo.Metres(list.Benchmark.Start)
	case list.Home != nil:
		return *list.Home
	case !list.Geographic():
		return geo.Position{}
	case len(s.Datum) >= 2:
		return geo.Typed(s.Datum[:2], true)
	}
	first := list.Sites[0]
	warn(cmd, "no --start, so the route begins at the first site, %q (%v)", first.ID, first.Position)
	return geo.Degrees(first.Position.LatLon())
}

func (v *survey) local(p geo.Position) (op.Point, error) {
	local, err := p.Local(v.datum)
	if errors.Is(err, geo.ErrNoDatum) {
		err = usageErrorf("it is in latitude and longitude, but the sites are in metres: give --datum, the lat,lon of their origin")
	}
	return local, err
}

// places are the start, the end and the sites, of a survey that has a datum.
func (v *survey) places() []travel.LatLon {
	places := []travel.LatLon{v.datum.ToGeo(v.problem.Start), v.datum.ToGeo(v.problem.Position(v.problem.EndNode()))}
	for _, site := range v.problem.Sites {
		places = append(places, v.datum.ToGeo(site.Position))
	}
	return places
}

// area is that to which large files are cut: round the survey, and some more points. It is nil if there is no need, or no datum.
func (v *survey) area(more ...op.Point) *geo.Area {
	if !v.settings.NamesChart() && v.settings.CurrentFile == "" || v.datum == nil {
		return nil
	}
	places := v.places()
	for _, p := range more {
		places = append(places, v.datum.ToGeo(p))
	}
	return new(geo.Around(places...).WithDetours())
}

func (v *survey) placeEnds(start geo.Position) (err error) {
	s := v.settings
	v.problem.Budget, v.problem.Horizon = s.Budget-s.Reserved(), s.Horizon
	if v.problem.Start, err = v.local(start); err != nil {
		return fmt.Errorf("--start: %w", err)
	}
	if v.benchmark && !s.Given("end") {
		return nil
	}
	v.problem.End = op.End{Kind: s.End.Kind}
	if s.End.Kind == op.EndAtPoint {
		if v.problem.End.Position, err = v.local(geo.Typed(s.End.At, s.EndIsGeographic(v.geographic))); err != nil {
			return fmt.Errorf("--end: %w", err)
		}
	}
	return nil
}

func (v *survey) adoptBenchmark(problem *tsplib.Instance, start geo.Position) error {
	s := &v.settings
	v.problem, v.depots, s.BatteryCapacity = problem.Problem, problem.Depots, 0 // its costs are in no battery's unit
	switch {
	case s.BudgetUnit != settings.Metres || s.NamesChart() || len(s.Current) > 0 || s.Graph+s.CurrentFile != "" || s.TideSpeed > 0:
		return usageErrorf("a benchmark brings its own costs, so it takes no chart, graph or current, and no budget of time or energy")
	case problem.Costs != nil && (len(s.Start) > 0 || s.End.Kind == op.EndAtPoint):
		return usageErrorf("this benchmark's costs are tied to its depot, so it takes no --start, and no --end but start or open")
	case !s.Given("budget"):
		s.Budget = problem.Budget
	}
	return v.placeEnds(start)
}

// prepare gives the problem its costs, which with a large chart takes a while.
func (v *survey) prepare(cmd *cobra.Command) (err error) {
	if v.benchmark {
		return v.depart(v.settings.Clock())
	}
	if err := v.makeModel(cmd); err != nil {
		return err
	}
	if err := v.dropLand(cmd, v.model); err != nil {
		return err
	}
	if err := v.depart(v.settings.Clock()); err != nil {
		return err
	}
	remark(cmd, nil, v.files.Review(v.settings, v.given()))
	v.warnIfEndsAshore(cmd)
	return nil
}

func (v *survey) given() load.Survey {
	return load.Survey{Datum: v.datum, Sites: v.problem.Sites, Start: v.problem.Start, Geographic: v.geographic}
}

func (v *survey) makeModel(cmd *cobra.Command) (err error) {
	bar := newProgress(cmd, "preparing the chart", 0)
	defer bar.Close()
	files, s, given := v.files, v.settings, v.given()
	v.model, err = interruptible(cmd.Context(), func() (*travel.Model, error) { return files.Model(s, given) })
	return err
}

func (v *survey) warnIfEndsAshore(cmd *cobra.Command) {
	v.warnIfAshore(cmd, "start", v.problem.Start)
	if v.problem.End.Kind == op.EndAtPoint {
		v.warnIfAshore(cmd, "end", v.problem.End.Position)
	}
}

func (v *survey) warnIfAshore(cmd *cobra.Command, what string, p op.Point) {
	const step = 0.001 // metres
	if v.model.Crosses(p, op.Point{X: p.X + step, Y: p.Y}) {
		warn(cmd, "the %s, %s, is on land by the chart, so the route runs between it and the nearest water", what, v.describe(p))
	}
}

// unit is that of costs and the budget.
func (v *survey) unit() string {
	if v.benchmark {
		return "units"
	}
	return string(v.settings.BudgetUnit)
}

// way is the leg between two nodes, from a time.
func (v *survey) way(from, to int, at float64) travel.Way {
	p := &v.problem
	if !v.benchmark {
		return v.costs.WayAt(from, to, at)
	}
	cost, seconds := p.Sail(from, to, at)
	if _, timed := p.Costs.(op.Timed); !timed && p.ReturnBy == 0 {
		seconds = 0
	}
	return travel.Way{Points: []op.Point{p.Position(from), p.Position(to)}, Distance: cost, Time: seconds, Cost: cost}
}

// ways has a leg to each site of a route and, unless the end is open, one to the end.
func (v *survey) ways(route op.Route) (ways []travel.Way) {
	if !v.benchmark {
		return v.costs.Ways(route)
	}
	at := v.problem.StartNode()
	for _, site := range route {
		ways, at = append(ways, v.way(at, site, 0)), site
	}
	if v.problem.End.Kind != op.EndAnywhere {
		ways = append(ways, v.way(at, v.problem.EndNode(), 0))
	}
	return ways
}

func (v *survey) ids(indices []int) []string {
	ids := make([]string, len(indices))
	for i, site := range indices {
		ids[i] = v.problem.Sites[site].ID
	}
	return ids
}

// describe writes a local position as the user would type it.
func (v *survey) describe(p op.Point) string {
	if v.geographic {
		place := v.datum.ToGeo(p)
		return fmt.Sprintf("%.6f,%.6f", place.Lat, place.Lon)
	}
	return number(p.X) + "," + number(p.Y)
}
