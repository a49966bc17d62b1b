package cli

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/orienteer/orienteer/internal/atomicfile"
	"github.com/orienteer/orienteer/internal/bench"
	"github.com/orienteer/orienteer/internal/settings"
)

type benchCommand struct {
	flags                          *settings.Flags
	filter                         bench.Filter
	seeds                          int
	scale                          float64
	alone                          time.Duration
	referencePath, against, output string
	shard                          string
	merge                          bool

	reference bench.Reference
}

func newBenchCommand() *cobra.Command {
	var c benchCommand
	cmd := &cobra.Command{
		Use:   "bench FOLDER",
		Short: "Measure the planner on a folder of benchmark instances",
		Long: `Solve each instance in FOLDER and below it, one at a time, and check each route.
Write every run to a CSV file, with tables (.md) and a plot of reward against
time (.png) beside it. Ctrl-C keeps the runs that are done.

Instances are OPLib (.oplib, .op), Tsiligirides and Chao (.txt), Solomon and Cordeau
with time windows (.txt, for one vehicle) or TSPLIB (.tsp).
A .tsp file gets whole rewards from 1 to 100, the same in every run, and a budget
of 40% of its tour along a Hilbert curve, which is about half its shortest tour.

The reference has the columns instance and best, and perhaps ea4op and
ea4op_seconds. Its rewards hold for unscaled budgets, unless it has a column
budget_scale. An earlier CSV of runs will do, with --against reward.`,
		Example: `  orienteer bench oplib --reference oplib/reference.csv --seeds 3
  orienteer bench oplib --match '*-gen2-*' --min-nodes 401 --deadline 0.1 --budget-scale 0.25
  orienteer bench oplib --max-nodes 2392 --alone 10s --max-cluster-size 25 --seeds 5
  orienteer bench oplib --shard 1/4 -o part1.csv   # and the other three, then
  orienteer bench --merge part?.csv --reference oplib/reference.csv`,
		Args: func(cmd *cobra.Command, args []string) error {
			if c.merge {
				return cobra.MinimumNArgs(1)(cmd, args)
			}
			return arguments("FOLDER")(cmd, args)
		},
		RunE: c.run,
	}
	f := cmd.Flags()
	f.SortFlags = false
	f.StringVarP(&c.output, "output", "o", "bench.csv", "The CSV `file` of runs to write")
	f.StringVar(&c.referencePath, "reference", "", "A CSV `file` of rewards to compare with")
	f.StringVar(&c.against, "against", "best", "The `column` of the reference that gaps are measured to")
	f.BoolVar(&c.merge, "merge", false, "Run nothing, but sum up the CSV files of runs that are given in place of FOLDER")
	f.StringArrayVar(&c.filter.Patterns, "match", nil, "Run only instances whose name, less its extension, fits this `pattern`. May be repeated")
	f.IntVar(&c.filter.MinNodes, "min-nodes", 0, "Run only instances of at least this many nodes")
	f.IntVar(&c.filter.MaxNodes, "max-nodes", 0, "Run only instances of at most this many nodes")
	f.StringVar(&c.shard, "shard", "", "Run only part `I/N` of the instances, counting from 1")
	f.IntVar(&c.seeds, "seeds", 1, "Runs of each instance, on seeds that count up from --seed")
	f.Float64Var(&c.scale, "budget-scale", 1, "Multiply each budget by this `factor`")
	f.DurationVar(&c.alone, "alone", 0, "Run the paper's experiment: the solver alone, for at most this `time`, against the method with --refine=false")
	c.flags = settings.AddFlags(f, settings.Bench)
	groupFlags(cmd, settings.Bench)
	for _, name := range []string{"match", "min-nodes", "max-nodes", "shard", "seeds", "budget-scale", "alone"} {
		cmd.MarkFlagsMutuallyExclusive("merge", name)
	}
	cmd.MarkFlagsMutuallyExclusive("alone", "refine")
	return cmd
}

func (c *benchCommand) run(cmd *cobra.Command, args []string) (err error) {
	if err := c.check(cmd); err != nil {
		return err
	}
	for _, extension := range []string{".csv", ".md", ".png"} {
		if err := atomicfile.CheckTarget(c.beside(extension), append([]string{c.referencePath}, args...)...); err != nil {
			return err
		}
	}
	if c.referencePath != "" {
		if c.reference, err = bench.ReadReference(c.referencePath, c.against); err != nil {
			return err
		}
	}
	gather := c.measure
	if c.merge {
		gather = mergeRuns
	}
	runs, err := gather(cmd, args)
	if len(runs) == 0 {
		return cmp.Or(err, errors.New("there are no runs to sum up"))
	}
	// A file that cannot be written matters more than the interruption.
	return cmp.Or(c.conclude(cmd, runs), err)
}

func (c *benchCommand) check(cmd *cobra.Command) error {
	for _, pattern := range c.filter.Patterns {
		if _, err := filepath.Match(pattern, ""); err != nil {
			return usageErrorf("--match %s: %w", pattern, err)
		}
	}
	for _, row := range settings.For(settings.Bench) {
		if c.merge && cmd.Flags().Changed(row.Flag()) {
			return usageErrorf("--merge runs nothing, so --%s would have no effect", row.Flag())
		}
	}
	switch {
	case !(c.scale > 0 && c.scale <= 1000):
		return usageErrorf("--budget-scale: %g is not above 0 and at most 1000", c.scale)
	case cmd.Flags().Changed("alone") && c.alone <= 0:
		return usageErrorf("--alone: %v is not a positive time", c.alone)
	case cmd.Flags().Changed("against") && c.referencePath == "":
		return usageErrorf("--against needs --reference")
	case extensionOf(c.output) != ".csv":
		return usageErrorf("-o %s: the name must end in .csv", c.output)
	}
	return checkCount("seeds", c.seeds)
}

func (c *benchCommand) beside(extension string) string {
	if extension == ".csv" {
		return c.output
	}
	return strings.TrimSuffix(c.output, filepath.Ext(c.output)) + extension
}

func mergeRuns(cmd *cobra.Command, paths []string) ([]bench.Run, error) {
	runs, repeated, err := bench.ReadRuns(paths...)
	if repeated > 0 {
		warn(cmd, "%d runs repeat earlier ones, and replace them", repeated)
	}
	return runs, err
}

func (c *benchCommand) measure(cmd *cobra.Command, args []string) ([]bench.Run, error) {
	s, err := readSettings(cmd, c.flags)
	if err != nil {
		return nil, err
	}
	instances, err := c.instances(cmd, args[0])
	if err != nil {
		return nil, err
	}
	s.Refine = s.Refine && c.alone == 0
	suite := bench.Suite{
		Setup: bench.Setup{Settings: c.describe(s), BudgetScale: c.scale}, Instances: instances,
		Options: s.Options(), Seeds: c.seeds, AloneTime: c.alone,
	}
	bar := newProgress(cmd, "benchmark", suite.Count())
	var warnings []string
	suite.OnRun = func(run bench.Run, said []string) {
		bar.Add(1)
		bar.Describe(shortList([]string{run.Instance}, 1))
		for _, warning := range said {
			warnings = append(warnings, fmt.Sprintf("%s, seed %d: %s", run.Instance, run.Seed, warning))
		}
	}
	runs, err := suite.Run(cmd.Context())
	bar.Close()
	for _, warning := range shown(warnings) {
		warn(cmd, "%s", warning)
	}
	if err != nil && len(runs) > 0 {
		warn(cmd, "only %d of %d runs were made", len(runs), suite.Count())
	}
	return runs, err
}

// instances deals them out by size, so that shards take about as long as each other.
func (c *benchCommand) instances(cmd *cobra.Command, folder string) (mine []bench.Instance, err error) {
	index, count, err := parseShard(c.shard)
	if err != nil {
		return nil, err
	}
	all, err := bench.Find(cmd.Context(), folder, c.filter)
	if err != nil {
		return nil, err
	}
	for i := max(index-1, 0); i < len(all); i += max(count, 1) {
		mine = append(mine, all[i])
	}
	if len(mine) == 0 {
		return nil, fmt.Errorf("%s has no instance (.oplib, .op, .tsp or .txt) that the flags choose", folder)
	}
	return mine, nil
}

// describe names the deadline and whatever else is not the default, but for the seed.
func (c *benchCommand) describe(s settings.Settings) string {
	var words []string
	for _, row := range settings.For(settings.Bench) {
		value := fmt.Sprint(row.Value(s))
		if row.Name == "deadline" && s.Iterations == 0 || row.Name != "seed" && value != fmt.Sprint(row.Value(settings.Default())) {
			words = append(words, row.Name+"="+value)
		}
	}
	if c.alone > 0 {
		words = append(words, fmt.Sprintf("alone=%g", c.alone.Seconds()))
	}
	return strings.Join(words, " ")
}

func (c *benchCommand) conclude(cmd *cobra.Command, runs []bench.Run) error {
	if missing := c.reference.Missing(runs); c.referencePath != "" && len(missing) > 0 {
		warn(cmd, "%s has no reward, at this budget, for %s", c.referencePath, shortList(missing, 10))
	}
	tables := bench.Summarise(runs, c.reference)
	var faults []error
	write := func(extension string, data []byte, err error) {
		if err == nil {
			err = atomicfile.Write(c.beside(extension), data)
		}
		if faults = append(faults, err); err == nil {
			cmd.PrintErrf("Wrote %s\n", c.beside(extension))
		}
	}
	data, err := bench.CSV(runs, c.reference)
	write(".csv", data, err)
	write(".md", bench.Markdown(tables), nil)
	data, err = bench.Plot(runs, c.reference)
	write(".png", data, err)
	for _, table := range tables {
		for i, row := range table.Rows {
			table.Rows[i] = shown(row)
		}
		faults = append(faults, printColumns(cmd.OutOrStdout(), "\n"+shown([]string{table.Title})[0], table.Rows))
	}
	return errors.Join(faults...)
}
