package cli

import (
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"

	"github.com/spf13/cobra"

	"github.com/orienteer/orienteer/internal/atomicfile"
	"github.com/orienteer/orienteer/internal/formats/sites"
	"github.com/orienteer/orienteer/internal/gazebo"
	"github.com/orienteer/orienteer/internal/load"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
)

// mostBoats is how many a world may have.
const mostBoats = 10

type worldCommand struct {
	settings    *settings.Flags
	folder      string
	trueCurrent string
}

func newWorldCommand() *cobra.Command {
	var c worldCommand
	cmd := &cobra.Command{
		Use:   "world SITES -o FOLDER",
		Short: "Make a Gazebo world of a survey",
		Long: `Write a Gazebo Harmonic world with the sites, the land and a catamaran at the start,
and the bridge file and parameters that go with it. --vehicles puts several side by side.
Without a budget, the boat gets enough to visit every site.`,
		Example: `  orienteer world sites.csv --land coast.geojson -o bay
  orienteer world stations.xlsx --start 38.95,-76.40 --budget 200Wh --hotel-power 120 --true-current 0.3,0 -o bay
  make gazebo WORLD=bay`,
		Args: arguments("SITES"),
		RunE: c.run,
	}
	cmd.Flags().SortFlags = false
	cmd.Flags().StringVarP(&c.folder, "output", "o", "", "The `folder` to write")
	cmd.Flags().StringVar(&c.trueCurrent, "true-current", "", "The water's `east,north` velocity, if it is not the --current that the planner is told")
	c.settings = settings.AddFlags(cmd.Flags(), settings.Plan, "graph", "current_file", "moos_grid", "fleet", "sensors", "rendezvous")
	groupFlags(cmd, settings.Plan)
	return cmd
}

func (c *worldCommand) run(cmd *cobra.Command, args []string) error {
	if c.folder == "" {
		return usageErrorf("give the folder to write, as in -o bay")
	}
	v, err := c.survey(cmd, args[0])
	if err != nil {
		return err
	}
	water := v.settings
	if c.trueCurrent != "" {
		if err := water.Set("current", c.trueCurrent); err != nil {
			return usageErrorf("--true-current: %w", err)
		}
	}
	world := v.world(cmd)
	world.Current = load.Conditions(water).Current
	folder, err := filepath.Abs(c.folder)
	if err != nil {
		return err
	}
	// The name is a part of Gazebo's topics.
	if world.Name = filepath.Base(folder); !regexp.MustCompile(`^[A-Za-z]\w*$`).MatchString(world.Name) || world.Name == "world" {
		world.Name = "survey"
	}
	files, err := world.Files()
	if err != nil {
		return err
	}
	if err := writeFolder(c.folder, files, append(v.files.Paths(), args[0], c.settings.Config())); err != nil {
		return err
	}
	cmd.PrintErrf("wrote %s: %s, and a budget of %s\n", c.folder, countSites(len(world.Sites)), v.quantity(v.settings.Budget))
	return nil
}

func (c *worldCommand) survey(cmd *cobra.Command, path string) (*survey, error) {
	base, err := gazebo.Defaults()
	if err != nil {
		return nil, err
	}
	s, warnings, err := c.settings.Over(base)
	if remark(cmd, nil, warnings); err != nil {
		return nil, err
	}
	list, err := readSites(cmd, path, sites.OptionsFrom(s))
	switch {
	case err != nil:
		return nil, err
	case list.Benchmark != nil || s.Graph+s.CurrentFile != "" || s.TideSpeed > 0:
		return nil, usageErrorf("a world has open water and one current, so it takes no benchmark, graph, tide or current_file")
	case s.Fleet != "" || s.Vehicles > mostBoats:
		return nil, usageErrorf("a world has up to %d like boats, from --vehicles", mostBoats)
	case s.Depart.Until.IsSet():
		return nil, usageErrorf("--depart: a world has one time of departure, not a range")
	}
	v, err := newSurvey(cmd, surveyInputs{list: list, settings: s})
	if err == nil {
		err = v.load(cmd, &planFlags{settings: c.settings}, path)
	}
	if err == nil && !s.HasBudget() {
		err = v.affordAll(cmd)
	}
	return v, err
}

// affordAll sets a budget that is enough for every site that can be reached, with some to spare.
func (v *survey) affordAll(cmd *cobra.Command) error {
	const spare, unlimited = 1.5, 1e12
	v.problem.Budget = unlimited
	result, err := planner.Solve(cmd.Context(), v.problem, planner.Options{Iterations: 2000})
	if err != nil {
		return err
	}
	return v.settings.Set("budget", math.Ceil(min(unlimited, spare*result.Cost/(1-v.settings.Reserve))))
}

// world moves the survey so that it starts at the origin, and brings its sites to the surface.
func (v *survey) world(cmd *cobra.Command) gazebo.World {
	move := func(p op.Point) op.Point { return op.Point{X: p.X - v.problem.Start.X, Y: p.Y - v.problem.Start.Y} }
	w := gazebo.World{Sites: slices.Clone(v.problem.Sites), End: op.End{Kind: v.problem.End.Kind}, Chart: v.model.Outline(), Settings: v.settings}
	if w.End.Kind == op.EndAtPoint {
		w.End.Position = move(v.problem.End.Position)
	}
	if slices.ContainsFunc(w.Sites, func(s op.Site) bool { return s.Position.Z != 0 }) {
		warn(cmd, "the boat does not dive, so the sites are brought to the surface")
	}
	if len(v.beyond) > 0 {
		warn(cmd, "left out, as too far round the globe: %s", shortList(v.beyond, 10))
	}
	if len(w.Sites) > gazebo.MostBuoys {
		warn(cmd, "only the %d best sites get a buoy; the planner has them all", gazebo.MostBuoys)
	}
	for i := range w.Sites {
		w.Sites[i].Position = move(w.Sites[i].Position)
	}
	for _, lines := range []*[][]op.Point{&w.Chart.Shores, &w.Chart.Lines} {
		moved := make([][]op.Point, len(*lines))
		for i, line := range *lines {
			for _, p := range line {
				moved[i] = append(moved[i], move(p))
			}
		}
		*lines = moved
	}
	return w
}

// writeFolder writes nothing if any file would replace an input.
func writeFolder(folder string, files []gazebo.File, inputs []string) error {
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return err
	}
	for _, file := range files {
		if err := atomicfile.CheckTarget(filepath.Join(folder, file.Name), inputs...); err != nil {
			return err
		}
	}
	for _, file := range files {
		if err := atomicfile.Write(filepath.Join(folder, file.Name), file.Content); err != nil {
			return err
		}
	}
	return nil
}
