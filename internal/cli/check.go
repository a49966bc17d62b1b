package cli

import (
	"errors"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/orienteer/orienteer/internal/audit"
	"github.com/orienteer/orienteer/internal/formats/sites"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/planner/op"
)

func newCheckCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check [SITES] ROUTE...",
		Short: "Score a route made elsewhere, and compare it with ours",
		Long: `Score a route, say where it breaks the budget or a window or crosses land, and show
what our plan would gain on the same budget. Without --budget, that is the route's own cost.

ROUTE is a mission, a GPX, KML or GeoJSON line, a table of positions, the output
of plan --json, or a list of site ids. Positions are joined by straight lines,
and ids by the shortest way. A fleet has a ROUTE for each vehicle, or one JSON
for all. With --area and one ROUTE, SITES may be left out.
The exit status is 3 if the route breaks a rule.`,
		Example: `  orienteer check stations.csv mission.plan --budget 40km --land coast.geojson
  orienteer check sites.csv order.txt --budget 350 -o both.png -o better.csv`,
		Args: func(cmd *cobra.Command, args []string) error {
			for len(args) > 2 && isFile(args[len(args)-1]) {
				args = args[:len(args)-1]
			}
			return sitesOrArea("ROUTE")(cmd, args)
		},
	}
	flags := addPlanFlags(cmd, "Write our route to this `file`, as plan does; a picture shows both routes. May be repeated")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if len(args) == 1 {
			return runCheck(cmd, flags, "", args)
		}
		return runCheck(cmd, flags, args[0], args[1:])
	}
	return cmd
}

func isFile(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func runCheck(cmd *cobra.Command, flags *planFlags, sitesPath string, routePaths []string) error {
	s, err := readSettings(cmd, flags.settings)
	if err != nil {
		return err
	}
	if s.Depart.Until.IsSet() {
		return usageErrorf("--depart: a route is checked for one time of departure, not for a range")
	}
	in, routes, err := readCheck(cmd, s, flags.outputs, sitesPath, routePaths)
	switch {
	case err != nil:
		return err
	case len(routes) > 1 || in.isFleet():
		return runFleetCheck(cmd, flags, in, routes, append([]string{sitesPath}, routePaths...))
	}
	v, err := newSurvey(cmd, in)
	if err != nil {
		return err
	}
	route, routePath := v.onOwnGrid(routes[0]), routePaths[0]
	if err := v.load(cmd, flags, sitesPath, routePath); err != nil {
		return err
	}
	if err := v.learn(cmd, v.model); err != nil {
		return err
	}
	if !v.settings.HasBudget() {
		v.problem.Budget = v.settings.Endurance()
	}
	c := comparison{}
	if c.theirs, err = v.audit(cmd, route); err != nil {
		return fmt.Errorf("%s: %w", routePath, err)
	}
	if err := v.reweigh(&forecast{knowledge: v.field}, &c.theirs); err != nil {
		return err
	}
	if !v.settings.HasBudget() {
		if math.IsInf(c.theirs.Cost, 1) {
			return usageErrorf("the route has a leg that cannot be sailed, so its cost cannot serve as the budget: give --budget")
		}
		v.problem.Budget, v.settings.Budget, v.settings.Reserve = c.theirs.Cost, c.theirs.Cost, 0
		v.capBudget(cmd)
	}
	if c.plan, err = v.solve(cmd, c.theirs.Visited); err != nil {
		return err
	}
	if err := c.warnIfOverdrawn(cmd, &route); err != nil {
		return err
	}
	printErr := printResult(cmd, flags.json, c.report(), c.summary)
	if err := errors.Join(printErr, c.write(cmd, flags.outputs, c.picture()), c.forecast.write(cmd, flags.maps)); err != nil || c.theirs.OK() {
		return err
	}
	return errInfeasible
}

// readCheck reads the files. Without --start, a first route that tells where it starts is believed.
func readCheck(cmd *cobra.Command, s settings.Settings, outputs []string, sitesPath string, routePaths []string) (in surveyInputs, routes []sites.Route, err error) {
	if in, err = readSurvey(cmd, sitesPath, s); err != nil {
		return in, nil, err
	}
	options, list := sites.OptionsFrom(s), in.list
	if options.Near = nil; list.Geographic() {
		options.Near = new(list.Sites[0].Position.LatLon())
	}
	for _, path := range routePaths {
		more, err := sites.ReadRoutes(path, list.Geographic(), options)
		if err != nil {
			return in, nil, err
		}
		for _, route := range more {
			remark(cmd, nil, route.Warnings)
		}
		routes = append(routes, more...)
	}
	in.onGlobe = slices.ContainsFunc(outputs, needsDatum)
	route := routes[0]
	if n := len(route.Points); n > 0 && list.Benchmark == nil && (route.HasStart || route.Geographic() || n > 1 && route.Points[0] == route.Points[n-1]) {
		if route.Geographic() == list.Geographic() {
			in.list.Home = &route.Points[0]
		} else if !route.Geographic() {
			in.gridStart = &route.Points[0]
		}
	}
	return in, routes, nil
}

// onOwnGrid gives a route in a projected system the metres of that, if the survey has stayed in them.
func (v *survey) onOwnGrid(route sites.Route) sites.Route {
	if v.datum == nil && len(route.OnGrid) > 0 {
		route.Points = route.OnGrid
	}
	return route
}

// audit follows a route's line if it has one, and else its ids.
func (v *survey) audit(cmd *cobra.Command, route sites.Route) (audit.Report, error) {
	order, err := v.siteOrder(route.IDs)
	if err != nil {
		return audit.Report{}, err
	}
	// On a graph and in a benchmark, a leg's cost is not that of its line.
	byLine := !v.benchmark && v.settings.Graph == ""
	if len(route.Points) == 0 || route.IDs != nil && !byLine {
		return audit.Order(&v.problem, order, v.way), nil
	}
	if v.benchmark {
		return audit.Report{}, errors.New("a route for a benchmark is a list of node numbers, not of positions")
	}
	line, err := v.localLine(route)
	if err != nil {
		return audit.Report{}, err
	}
	report := audit.Line(&v.problem, v.model, line)
	if !byLine {
		order = report.Visited
	} else if passed := slices.Sorted(slices.Values(report.Visited)); slices.ContainsFunc(order, func(site int) bool {
		_, found := slices.BinarySearch(passed, site)
		return !found
	}) {
		warn(cmd, "the path does not pass every site that the route lists, so only the list is checked")
	} else {
		return report, nil
	}
	return audit.Order(&v.problem, order, v.way), nil
}

// reweigh gives an audited route the reward that it adds to a forecast, if rewards are correlated.
func (v *survey) reweigh(f *forecast, report *audit.Report) (err error) {
	if f.knowledge == nil {
		return nil
	}
	var path []op.Point
	for _, leg := range report.Legs {
		path = append(path, leg.Points...)
	}
	visited := slices.DeleteFunc(slices.Clone(report.Visited), func(site int) bool { return site >= len(v.problem.Sites) })
	report.Reward, err = f.add(path, v.problem.Sites, visited)
	return err
}

func (v *survey) localLine(route sites.Route) (line []op.Point, err error) {
	if v.geographic && !route.Geographic() && len(v.settings.Datum) == 0 {
		return nil, usageErrorf("it is in metres, but the sites are in latitude and longitude: give --datum, the lat,lon of its origin")
	}
	line = make([]op.Point, len(route.Points))
	for i, p := range route.Points {
		if line[i], err = v.local(p); err != nil {
			return nil, err
		}
	}
	return line, nil
}

// siteOrder looks ids up. At either end of the list may stand the start or the end:
// as those words or, in a benchmark, as the depot's number.
func (v *survey) siteOrder(ids []string) (op.Route, error) {
	index := make(map[string]int, len(v.problem.Sites))
	for i, site := range v.problem.Sites {
		index[site.ID] = i
	}
	if len(ids) == 1 {
		if _, found := index[ids[0]]; !found {
			ids = strings.Fields(ids[0]) // one line, with blanks between the ids
		}
	}
	var order op.Route
	for i, id := range ids {
		site, found := index[id]
		switch {
		case found:
			order = append(order, site)
		case (i == 0 || i == len(ids)-1) && (id == "start" || id == "end" || slices.Contains(v.depots, id)):
		default:
			return nil, fmt.Errorf("stop %d, %q, is not among the sites", i+1, id)
		}
	}
	return order, nil
}
