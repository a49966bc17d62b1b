package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/internal/sim"
	"github.com/orienteer/orienteer/internal/tune"
)

// usualRanges leave out reserve, which is the user's own choice of risk, and horizon, which has the budget's unit.
var usualRanges = []string{"deadline=5ms..200ms", "tcluster=0.2ms..10ms", "max_cluster_size=10..100", "replan_period=10..300", "switch_margin=0..0.1"}

type tuneCommand struct {
	flags                  *settings.Flags
	rangeTexts             []string
	trials, seeds, heldOut int
	tolerance              float64
	output, folder, shard  string
	merge                  bool

	simulators []*sim.Simulator
	ranges     []tune.Range
	onClock    bool // an iteration limit has been lifted
}

func newTuneCommand() *cobra.Command {
	var c tuneCommand
	cmd := &cobra.Command{
		Use:   "tune --config PARAMETERS.yaml SCENARIO.yaml...",
		Short: "Search for the settings that collect the most on some scenarios",
		Long: `Search for the settings that collect the most reward on some scenarios, confirm
them on other seeds, and write a copy of the parameter file that has them, with a
table and a plot. Settings that ever strand the vehicle or touch land cannot win.

After Ctrl-C, the same command carries on from where it stopped.

These can be given a range: ` + strings.Join(tune.Tunable, ", ") + ".",
		Example: `  orienteer tune --config my_boat.yaml sim/scenarios/*.yaml
  orienteer tune --config my_boat.yaml survey.yaml --range reserve=2%..10% --range horizon=0,2km,5km
  orienteer tune --config my_boat.yaml survey.yaml --shard 3/16   # on each machine, then
  orienteer tune --config my_boat.yaml survey.yaml --merge`,
		Args: cobra.MinimumNArgs(1),
		RunE: c.run,
	}
	f := cmd.Flags()
	f.StringArrayVar(&c.rangeTexts, "range", usualRanges, "A setting to tune, as `name=low..high` or name=a,b,c. Repeat it for each")
	f.IntVar(&c.trials, "trials", 24, "How many combinations of values to try")
	f.IntVar(&c.seeds, "seeds", 4, "Missions of each scenario for each trial")
	f.IntVar(&c.heldOut, "held-out", 12, "Missions of each scenario, on other seeds, that confirm the winner")
	f.Float64Var(&c.tolerance, "tolerance", 0.01, "Share of the best reward that may be given up for less CPU time")
	f.StringVarP(&c.output, "output", "o", "tuned.yaml", "The parameter `file` to write. The table (.csv) and the plot (.png) go beside it")
	f.StringVar(&c.folder, "trials-dir", "", "The `folder` that keeps finished missions. The default is the output's name with .trials")
	f.StringVar(&c.shard, "shard", "", "Run only part `I/N` of the search, counting from 1, and write nothing but its trials")
	f.BoolVar(&c.merge, "merge", false, "Join the shards in the trials folder, confirm the winner and write the results")
	c.flags = settings.AddFlags(f, settings.Simulate)
	groupFlags(cmd, settings.Simulate)
	cmd.MarkFlagsMutuallyExclusive("shard", "merge")
	cobra.CheckErr(cmd.MarkFlagRequired("config"))
	return cmd
}

func (c *tuneCommand) run(cmd *cobra.Command, args []string) error {
	index, count, err := c.check()
	if err != nil {
		return err
	}
	if err := c.load(cmd, args); err != nil {
		return err
	}
	study, err := c.study()
	if err != nil {
		return err
	}
	closeBar := func() {}
	study.OnStage = func(name string, total, done int) func() {
		closeBar()
		cmd.PrintErrf("%s: %d missions, %d done before\n", name, total, done)
		bar := newProgress(cmd, name, total)
		bar.Add(done)
		closeBar = bar.Close
		return func() { bar.Add(1) }
	}
	var findings *tune.Findings
	if count > 0 {
		err = study.RunShard(cmd.Context(), index-1, count)
	} else {
		findings, err = study.Run(cmd.Context(), c.merge)
	}
	closeBar()
	switch {
	case errors.Is(err, context.Canceled):
		cmd.PrintErrf("The finished missions are kept in %s. The same command resumes.\n", study.Folder)
	case err == nil && findings != nil:
		return c.conclude(cmd, findings)
	}
	return err
}

// check gives the shard's index and count, or zeros.
func (c *tuneCommand) check() (index, count int, err error) {
	if index, count, err = parseShard(c.shard); err != nil {
		return 0, 0, err
	}
	switch {
	case !(c.tolerance >= 0 && c.tolerance < 1):
		err = usageErrorf("--tolerance: %g is not a share from 0 to under 1", c.tolerance)
	case !strings.HasSuffix(c.output, ".yaml") && !strings.HasSuffix(c.output, ".yml"):
		err = usageErrorf("-o %s: the name must end in .yaml", c.output)
	case c.trials*c.seeds > 10*maxMissions:
		err = usageErrorf("--trials times --seeds is over the limit of %d", 10*maxMissions)
	}
	return index, count, cmp.Or(checkCount("trials", c.trials), checkCount("seeds", c.seeds), checkCount("held-out", c.heldOut), err)
}

func (c *tuneCommand) load(cmd *cobra.Command, paths []string) error {
	var bases []settings.Settings
	for _, path := range paths {
		simulator, err := loadSimulator(cmd, path, c.flags)
		if err != nil {
			return err
		}
		c.simulators, bases = append(c.simulators, simulator), append(bases, simulator.Settings)
	}
	var err error
	if c.ranges, err = tune.ParseRanges(c.rangeTexts, bases...); err != nil {
		return usageErrorf("--range: %w", err)
	}
	timed := slices.ContainsFunc(c.ranges, func(r tune.Range) bool { return r.Name == "deadline" || r.Name == "tcluster" })
	for _, simulator := range c.simulators {
		if timed && simulator.Settings.Iterations > 0 {
			simulator.Settings.Iterations, c.onClock = 0, true
		}
	}
	if c.onClock {
		warn(cmd, "solves run on the clock, as deadline and tcluster mean nothing under an iteration limit")
	}
	return c.checkOutputs()
}

func (c *tuneCommand) study() (*tune.Study, error) {
	first := c.simulators[0]
	study := &tune.Study{
		Trials: tune.Design(c.ranges, c.trials, first.Settings.Options().Seed), Scenarios: len(c.simulators),
		Sail: c.sail, Parallel: first.Parallel(),
		FirstSeed: first.Settings.Options().Seed, Seeds: c.seeds, HeldOut: c.heldOut, Tolerance: c.tolerance,
		Folder: cmp.Or(c.folder, c.beside(".trials")),
	}
	for _, simulator := range c.simulators {
		fingerprint, err := simulator.Fingerprint()
		if err != nil {
			return nil, err
		}
		study.Fingerprint += fingerprint
		study.Parallel = min(study.Parallel, simulator.Parallel())
	}
	return study, nil
}

func (c *tuneCommand) sail(ctx context.Context, trial tune.Trial, scenario int, seed uint64) (tune.Result, error) {
	simulator := *c.simulators[scenario]
	if err := simulator.Settings.Apply(trial); err != nil {
		return tune.Result{}, err
	}
	outcome, err := simulator.Sail(ctx, sim.Replan, seed, nil)
	if err != nil {
		return tune.Result{}, fmt.Errorf("%s: %w", simulator.Scenario.Name, err)
	}
	return tune.Result{Reward: outcome.Reward, CPU: outcome.SolveSeconds * float64(simulator.Threads()), Used: outcome.Used, Fault: outcome.Fault()}, nil
}
