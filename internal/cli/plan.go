package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/orienteer/orienteer/internal/formats/routes"
	"github.com/orienteer/orienteer/internal/mapping"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// planFlags are those that plan and check share.
type planFlags struct {
	settings *settings.Flags
	outputs  []string
	maps     []string
	json     bool
	plot     string // of reward against departure
}

func addPlanFlags(cmd *cobra.Command, outputHelp string) *planFlags {
	f := &planFlags{}
	cmd.Flags().SortFlags = false
	cmd.Flags().StringArrayVarP(&f.outputs, "output", "o", nil, outputHelp)
	cmd.Flags().StringArrayVar(&f.maps, "map-out", nil, "Write the field's mean, and the uncertainty that the route will leave, to this `file`: .csv or .tif. May be repeated")
	cmd.Flags().BoolVar(&f.json, "json", false, "Print the result as one JSON object")
	f.settings = settings.AddFlags(cmd.Flags(), settings.Plan)
	groupFlags(cmd, settings.Plan)
	return f
}

func newPlanCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "plan [SITES]",
		Short: "Plan a route through a file of sites",
		Long: `Plan the route that collects the most reward within the budget.

SITES is CSV, TSV, xlsx, GeoJSON, GPX, KML, KMZ, YAML, JSON, a QGroundControl
plan, a waypoints file or a benchmark instance; with GDAL, also a shapefile or a
GeoPackage. "-" reads standard input. With --area, SITES may be left out.
Ctrl-C stops the search and gives the best route so far.`,
		Example: `  orienteer plan sites.csv --budget 350
  orienteer plan stations.xlsx --start 38.95,-76.40 --budget 20nmi -o route.gpx -o brief.html
  orienteer plan sites.csv --budget 3h --speed 1.5 --current 0.3,0 --land coast.geojson
  orienteer plan sites.csv --config boat.yaml --end open --json
  orienteer plan --area bay.geojson --spacing 25 --correlation-length 80 --budget 4km --map-out left.tif
  orienteer plan sites.csv --budget 3h --vehicles 3 --rendezvous 'every: 30min' -o mission.csv
  orienteer plan sites.csv --budget 5h --depart 06:00..12:00 --tide-speed 1kn --tide-direction 70 --tide-time 09:30`,
		Args: sitesOrArea(),
	}
	flags := addPlanFlags(cmd, "Write the route to this `file`, in the format of its extension: "+extensionList()+". May be repeated")
	clusters := cmd.Flags().Bool("draw-clusters", false, "Outline the clusters in a .png or .svg")
	cmd.Flags().StringVar(&flags.plot, "depart-plot", "", "With a range in --depart, plot reward against departure in this PNG `file`")
	cmd.RunE = func(cmd *cobra.Command, args []string) error { return runPlan(cmd, flags, firstOf(args), *clusters) }
	return cmd
}

var errNoBudget = usageErrorf("give a budget, such as --budget 350, --budget 12km, --budget 3h or --budget 800Wh")

func runPlan(cmd *cobra.Command, flags *planFlags, path string, drawClusters bool) error {
	s, err := readSettings(cmd, flags.settings)
	if err != nil {
		return err
	}
	if flags.plot != "" && (!s.Depart.Until.IsSet() || extensionOf(flags.plot) != ".png") {
		return usageErrorf("--depart-plot needs a name that ends in .png, and a range such as --depart 06:00..12:00")
	}
	in, err := readSurvey(cmd, path, s)
	if err != nil {
		return err
	}
	in.onGlobe = slices.ContainsFunc(flags.outputs, needsDatum)
	if in.isFleet() {
		return runFleetPlan(cmd, flags, in, path, drawClusters)
	}
	v, err := newSurvey(cmd, in)
	if err != nil {
		return err
	}
	if !v.settings.HasBudget() {
		return errNoBudget
	}
	if err := v.load(cmd, flags, path); err != nil {
		return err
	}
	if err := v.learn(cmd, v.model); err != nil {
		return err
	}
	var p *plan
	if s.Depart.Until.IsSet() {
		p, err = v.solveForDeparture(cmd)
	} else {
		p, err = v.solve(cmd, nil)
	}
	if err != nil {
		return err
	}
	if err := p.warnIfOverdrawn(cmd, nil); err != nil {
		return err
	}
	picture := p.picture()
	if drawClusters {
		picture.Clusters = p.Clusters
	}
	// The result is printed even if a file cannot be written, so that the search is not lost.
	printErr := printResult(cmd, flags.json, p.report(), p.summary)
	if err := errors.Join(printErr, p.write(cmd, flags.outputs, picture), p.departures.write(cmd, flags.plot), p.forecast.write(cmd, flags.maps)); err != nil || p.Status == planner.OK {
		return err
	}
	return errInfeasible
}

// load reads the charts and prepares the costs, once it is clear that the outputs can be written.
func (v *survey) load(cmd *cobra.Command, flags *planFlags, inputs ...string) (err error) {
	if v.files == nil {
		if v.files, err = readCharts(cmd, v.settings, v.area()); err != nil {
			return err
		}
	}
	if err := v.checkFiles(cmd, flags, flags.outputs, inputs); err != nil {
		return err
	}
	v.checkSettings(cmd)
	return v.prepare(cmd)
}

// checkFiles names the survey after its first input, and refuses outputs that cannot be written.
func (v *survey) checkFiles(cmd *cobra.Command, flags *planFlags, outputs, inputs []string) error {
	if first := cmp.Or(firstOf(inputs), v.settings.Area); first != "" && first != "-" {
		v.name += " for " + filepath.Base(first)
	}
	inputs = slices.Concat(inputs, []string{flags.settings.Config(), v.settings.SitesFile, v.settings.Fleet}, v.files.Paths(), v.settings.MappingFiles())
	if flags.plot != "" {
		outputs = append(slices.Clip(outputs), flags.plot)
	}
	return cmp.Or(checkOutputs(outputs, v.datum != nil, inputs), v.checkMaps(flags.maps, slices.Concat(inputs, outputs)), checkNotStdin(cmd, slices.Concat(outputs, flags.maps)))
}

// checkSettings holds the budget to the battery, and warns of unsafe settings.
func (v *survey) checkSettings(cmd *cobra.Command) {
	v.capBudget(cmd)
	if !v.benchmark {
		for _, sentence := range v.settings.UnsafeFor(settings.Plan, v.settings.NamesChart()) {
			warn(cmd, "%s", sentence)
		}
	}
}

// plan is a solved survey.
type plan struct {
	*survey
	planner.Result
	itinerary  routes.Itinerary
	departures *departures // nil unless there was a range
	forecast   *forecast   // nil if rewards add up
}

func (v *survey) solve(cmd *cobra.Command, warmStart op.Route) (*plan, error) {
	options := v.settings.Options()
	options.WarmStart = warmStart
	bar := newSolveProgress(cmd, options)
	options.OnImprove = func(best planner.Improvement) {
		bar.Describe(fmt.Sprintf("planning: reward %s, %d sites", number(best.Reward), len(best.Route)))
	}
	result, err := v.search(cmd.Context(), options)
	bar.Close()
	if err != nil {
		return nil, err
	}
	warnOfSolve(cmd, result.Warnings, result.Stop)
	p := v.planOf(result)
	p.warnOfUnreachable(cmd)
	if p.warnIfCutOff(cmd); v.field != nil {
		p.forecast = &forecast{knowledge: v.field}
		p.Reward, err = p.forecast.add(p.path(), v.problem.Sites, p.Route)
	}
	return p, err
}

func (v *survey) search(ctx context.Context, options planner.Options) (planner.Result, error) {
	if v.field == nil {
		return planner.Solve(ctx, v.problem, options)
	}
	result, err := mapping.Solve(ctx, mapping.Alone(v.problem), v.field.objective, mapping.Options{Options: options, Warm: []op.Route{options.WarmStart}})
	if err != nil {
		return planner.Result{}, err
	}
	return result.Alone(), nil
}

func newSolveProgress(cmd *cobra.Command, options planner.Options) *progress {
	if options.Iterations > 0 {
		options.Deadline = 0
	}
	return newTimedProgress(cmd, "planning", options.Deadline)
}

func warnOfSolve(cmd *cobra.Command, warnings []string, stop planner.Stop) {
	for _, warning := range warnings {
		warn(cmd, "%s", warning)
	}
	if stop == planner.Cancelled {
		warn(cmd, "interrupted: this is the best route so far")
	}
}

func (v *survey) planOf(result planner.Result) *plan {
	straight := func(a, b op.Point, at float64) travel.Way {
		return v.model.Later(min(at, math.MaxFloat32)).Straight(a, b)
	}
	return &plan{survey: v, Result: result, itinerary: routes.Itinerary{
		Stops: routes.Sail(&v.problem, result.Route, v.ways(result.Route), straight), Timed: v.problem.HasClock(), Clock: v.clock,
		Datum: v.datum, Unit: v.unit(), Speed: v.settings.Speed, VisitRadius: v.settings.VisitRadius,
		SetsSpeed: v.settings.Given("speed") || v.settings.BudgetUnit != settings.Metres || v.problem.HasClock(), Fences: v.files.Fences(), MOOSGrid: v.settings.MOOSGrid,
	}}
}

// warnOfUnreachable leaves out an area's sites that lie within the clearance, as some do on any shore.
func (p *plan) warnOfUnreachable(cmd *cobra.Command) {
	ashore := map[int]bool{}
	for _, skip := range p.Skipped {
		ashore[skip.Site] = skip.Reason == op.OnLand && p.laid[p.problem.Sites[skip.Site].ID]
	}
	if stranded := slices.DeleteFunc(p.unreachable(), func(site int) bool { return ashore[site] }); len(stranded) > 0 {
		warn(cmd, "cannot reach %s: %s", countSites(len(stranded)), shortList(p.ids(stranded), 40))
	}
}

// unreachable lists the sites that no budget would bring into the route.
func (p *plan) unreachable() []int {
	var found []int
	for _, skip := range p.Skipped {
		if !slices.Contains([]op.Reason{op.TooFar, op.NotChosen, op.NoReward, op.MissedWindow, op.NoSensor}, skip.Reason) {
			found = append(found, skip.Site)
		}
	}
	return found
}
