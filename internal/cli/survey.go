package cli

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/orienteer/orienteer/internal/formats/sites"
	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/internal/load"
	"github.com/orienteer/orienteer/internal/settings"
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

	files     *load.Files // nil until they have been read
	benchmark bool        // it brings its own costs, and has no model
	model     *travel.Model
	costs     *travel.Costs
}

// newSurvey places the sites, the start and the end.
func newSurvey(cmd *cobra.Command, in surveyInputs) (*survey, error) {
	if err := in.settleGrid(cmd); err != nil {
		return nil, err
	}
	list, s, start := in.list, in.settings, chooseStart(cmd, in.list, in.settings)
	v := &survey{name: "Plan", settings: s, files: in.files, geographic: list.Geographic(), benchmark: list.Benchmark != nil}
	if len(s.Datum) >= 2 {
		v.datum = &travel.Datum{Lat: s.Datum[0], Lon: s.Datum[1]}
	}
	if list.Benchmark != nil {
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
			v.problem.Sites = append(v.problem.Sites, placed)
		} else if v.beyond = append(v.beyond, site.ID); site.Required || len(v.beyond) == len(list.Sites) {
			return nil, err
		}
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

func (v *survey) adoptBenchmark(problem *op.Problem, start geo.Position) error {
	s := &v.settings
	v.problem, s.BatteryCapacity = *problem, 0 // its costs are in no battery's unit
	switch {
	case s.BudgetUnit != settings.Metres || s.NamesChart() || len(s.Current) > 0 || s.Graph+s.CurrentFile != "":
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
		return nil
	}
	bar := newProgress(cmd, "preparing the chart", 0)
	defer bar.Close()
	given := load.Survey{Datum: v.datum, Sites: v.problem.Sites, Start: v.problem.Start, Geographic: v.geographic}
	v.model, err = interruptible(cmd.Context(), func() (*travel.Model, error) { return v.files.Model(v.settings, given) })
	if err != nil {
		return err
	}
	v.costs = v.model.Bind(&v.problem)
	v.problem.Costs = v.costs
	bar.Close()
	remark(cmd, nil, v.files.Review(v.settings, given))
	v.warnIfAshore(cmd, "start", v.problem.Start)
	if v.problem.End.Kind == op.EndAtPoint {
		v.warnIfAshore(cmd, "end", v.problem.End.Position)
	}
	return nil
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

// ways has a leg to each site of a route and, unless the end is open, one to the end.
func (v *survey) ways(route op.Route) []travel.Way {
	if !v.benchmark {
		return v.costs.Ways(route)
	}
	p := &v.problem
	nodes := slices.Concat([]int{p.StartNode()}, route)
	if p.End.Kind != op.EndAnywhere {
		nodes = append(nodes, p.EndNode())
	}
	ways := make([]travel.Way, len(nodes)-1)
	for i := range ways {
		cost := p.Leg(nodes[i], nodes[i+1])
		ways[i] = travel.Way{Points: []op.Point{p.Position(nodes[i]), p.Position(nodes[i+1])}, Distance: cost, Cost: cost}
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
