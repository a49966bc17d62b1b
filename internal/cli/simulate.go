package cli

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/orienteer/orienteer/internal/field"
	"github.com/orienteer/orienteer/internal/formats/fieldmap"
	"github.com/orienteer/orienteer/internal/report"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/internal/sim"
	"github.com/orienteer/orienteer/internal/sim/scenario"
)

// maxMissions bounds every count of missions, seeds or trials.
const maxMissions = 100_000

type simulateCommand struct {
	flags      *settings.Flags
	strategies []string
	missions   int
	outputs    []string
	json       bool
}

func newSimulateCommand() *cobra.Command {
	var c simulateCommand
	cmd := &cobra.Command{
		Use:   "simulate SCENARIO.yaml",
		Short: "Sail a scenario with the node's mission code and a boat model",
		Long: `Sail a scenario with the node's own mission code and a boat model, and compare
replanning with planning once, greedy nearest-best and a lawnmower pattern.
--strategy replan,launch shows what a tide's forecast adds to the current at launch.
A fleet, from --vehicles or --fleet, is compared with one central planner.

--config takes the place of the scenario's parameter file, and it and the flags
override the scenario's settings. The same --seed and --iterations give the same
run. Exit status 3 means that replanning stranded the vehicle, touched land or
came home late.`,
		Example: `  orienteer simulate sim/scenarios/plume.yaml
  orienteer simulate sim/scenarios/islands.yaml --config my_boat.yaml --missions 50 -o islands.html
  orienteer simulate sim/scenarios/bloom.yaml --strategy replan --missions 1000 --json`,
		Args: arguments("SCENARIO.yaml"),
		RunE: c.run,
	}
	cmd.Flags().StringArrayVarP(&c.outputs, "output", "o", nil,
		"Write a `file`: the report (.html), or the first mission's track (.png, .svg), recording (.jsonl) or map (.csv, .tif). The default, without --json, is report.html")
	cmd.Flags().IntVar(&c.missions, "missions", 1, "How many missions each strategy sails, on seeds from --seed up. The report replays the first")
	cmd.Flags().StringSliceVar(&c.strategies, "strategy", []string{"replan", "once", "greedy", "lawnmower"}, "The strategies to sail, by `name`")
	cmd.Flags().BoolVar(&c.json, "json", false, "Print every mission's outcome as JSON")
	c.flags = settings.AddFlags(cmd.Flags(), settings.Simulate)
	groupFlags(cmd, settings.Simulate)
	return cmd
}

func (c *simulateCommand) run(cmd *cobra.Command, args []string) error {
	strategies, err := c.check()
	if err != nil {
		return err
	}
	simulator, err := loadSimulator(cmd, args[0], c.flags)
	if err != nil {
		return err
	}
	if simulator.IsFleet() && !cmd.Flags().Changed("strategy") {
		if strategies = []sim.Strategy{sim.Replan}; simulator.Suits(sim.Central) == nil {
			strategies = append(strategies, sim.Central)
		}
	}
	for _, strategy := range strategies {
		if err := simulator.Suits(strategy); err != nil {
			return usageErrorf("--strategy: %w", err)
		}
	}
	if err := c.checkOutputs(simulator); err != nil {
		return err
	}
	bar := newProgress(cmd, "sailing", c.missions*len(strategies))
	all, err := simulator.Compare(cmd.Context(), strategies, simulator.Settings.Options().Seed, c.missions, func() { bar.Add(1) })
	if bar.Close(); err != nil {
		return fmt.Errorf("%s: %w", args[0], err)
	}
	page, err := simulator.Page(all)
	if err != nil {
		return err
	}
	if c.json {
		err = printOutcomes(cmd.OutOrStdout(), all)
	} else {
		err = printComparison(cmd.OutOrStdout(), simulator, page.Comparison)
	}
	if err == nil {
		err = writeReportFiles(cmd, c.outputs, page, all[0].Recordings)
	}
	if err == nil && warnOfFaults(cmd, all) {
		return errInfeasible
	}
	return err
}

func (c *simulateCommand) check() (strategies []sim.Strategy, err error) {
	if len(c.outputs) == 0 && !c.json {
		c.outputs = []string{"report.html"}
	}
	for _, name := range c.strategies {
		strategy, err := sim.StrategyNamed(name)
		if err != nil {
			return nil, usageErrorf("--strategy: %w", err)
		}
		strategies = append(strategies, strategy)
	}
	if len(strategies) == 0 {
		return nil, usageErrorf("--strategy names none")
	}
	return strategies, checkCount("missions", c.missions)
}

// checkOutputs finds, before the missions, what would keep a file from being written after them.
func (c *simulateCommand) checkOutputs(simulator *sim.Simulator) error {
	var paths []string
	for _, path := range c.outputs {
		switch kind := extensionOf(path); {
		case slices.Contains(fieldmap.Extensions, kind) && !simulator.Settings.Mapping().IsOn():
			return usageErrorf("-o %s: the map of a field needs --correlation-length", path)
		case kind == ".jsonl" && simulator.IsFleet():
			for _, name := range simulator.Names() {
				paths = append(paths, pathOf(path, name))
			}
		default:
			paths = append(paths, path)
		}
	}
	return checkReportFiles(paths, append(simulator.Inputs(), c.flags.Config()), ".jsonl")
}

func checkCount(flag string, n int) error {
	if n < 1 || n > maxMissions {
		return usageErrorf("--%s: %d is outside the range 1 to %d", flag, n, maxMissions)
	}
	return nil
}

// loadSimulator reads a scenario, and applies the parameter file and the flags to it.
func loadSimulator(cmd *cobra.Command, path string, flags *settings.Flags) (*sim.Simulator, error) {
	sc, err := scenario.Read(path)
	if err != nil {
		return nil, err
	}
	s, warnings, err := scenarioSettings(cmd, sc, flags)
	if err != nil {
		return nil, err
	}
	remark(cmd, sc.Notes, slices.Concat(sc.Warnings, warnings, s.UnsafeFor(settings.Simulate, s.NamesChart())))
	simulator, err := sim.New(sc, s)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	notes, warnings := simulator.Remarks()
	remark(cmd, notes, warnings)
	return simulator, nil
}

func scenarioSettings(cmd *cobra.Command, sc *scenario.Scenario, flags *settings.Flags) (settings.Settings, []string, error) {
	if flags.Config() == "" {
		return flags.Over(sc.Settings)
	}
	given, warnings, err := flags.Settings()
	if err != nil {
		return given, nil, err
	}
	s, kept, err := sc.Under(given)
	if len(kept) > 0 {
		cmd.PrintErrf("%s: the scenario sets %s, as %s does not\n", sc.Name, strings.Join(kept, ", "), flags.Config())
	}
	return s, warnings, err
}

func printComparison(out io.Writer, simulator *sim.Simulator, rows []report.Row) error {
	s := simulator.Settings
	table := [][]string{{"strategy", "missions", "reward", "s.d.", "budget used", "stranded", "touched land"}}
	for _, row := range rows {
		table = append(table, []string{
			row.Name, fmt.Sprint(row.Missions), number(row.Mean), number(row.Spread),
			fmt.Sprintf("%.1f%%", 100*row.Used), fmt.Sprint(row.Stranded), fmt.Sprint(row.Grounded),
		})
	}
	for i, row := range rows {
		headings, cells := mapColumns(row.Map, s.SurveyGoal)
		if table[i+1] = append(table[i+1], cells...); i == 0 {
			table[0] = append(table[0], headings...)
		}
	}
	what := "a budget of " + quantity(s.Budget, string(s.BudgetUnit))
	if simulator.IsFleet() {
		what = "a fleet"
	}
	return printColumns(out, fmt.Sprintf("%s: %s, with %s", simulator.Scenario.Name, what, simulator.Effort()), table)
}

// mapColumns are those that suit a survey's goal. There are none without a map.
func mapColumns(m *report.MapRow, aim field.Aim) (headings, cells []string) {
	if m == nil {
		return nil, nil
	}
	if headings, cells = []string{"variance left"}, []string{fmt.Sprintf("%.1f%%", 100*m.VarianceLeft)}; !m.Judged {
		return headings, cells
	}
	headings, cells = append(headings, "map error"), append(cells, fmt.Sprintf("%.3f", m.Error))
	if aim == field.Contour {
		return append(headings, "misclassified"), append(cells, fmt.Sprintf("%.1f%%", 100*m.Misclassified))
	}
	return append(headings, "peak found after"), append(cells, quantity(math.Round(m.PeakMetres), "m"))
}

func printColumns(out io.Writer, title string, table [][]string) error {
	text := title + "\n\n"
	for _, row := range table {
		text += strings.TrimRight(strings.Join(row, "\t"), "\t") + "\n"
	}
	columns := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	_, err := io.WriteString(columns, text)
	return errors.Join(err, columns.Flush())
}

func printOutcomes(out io.Writer, all []sim.Series) error {
	type entry struct {
		report.Row
		Outcomes []sim.Outcome `json:"outcomes"`
	}
	entries := map[string]entry{}
	for _, series := range all {
		entries[series.Strategy.Name] = entry{series.Row(), series.Outcomes}
	}
	return json.NewEncoder(out).Encode(entries)
}

// warnOfFaults names the first seeds on which replanning failed, so that they can be looked at.
func warnOfFaults(cmd *cobra.Command, all []sim.Series) (found bool) {
	const most = 10
	count := 0
	for _, series := range all {
		for _, outcome := range series.Outcomes {
			if fault := outcome.Fault(); fault != "" && series.Strategy.Name == sim.Replan.Name && count < most {
				warn(cmd, "the vehicle %s with --seed %d", fault, outcome.Seed)
				count++
			}
		}
	}
	return count > 0
}
