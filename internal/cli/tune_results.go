package cli

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/orienteer/orienteer/internal/atomicfile"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/internal/tune"
)

// beside is the output's name with another extension.
func (c *tuneCommand) beside(extension string) string {
	return strings.TrimSuffix(c.output, filepath.Ext(c.output)) + extension
}

func (c *tuneCommand) checkOutputs() error {
	inputs := []string{c.flags.Config()}
	for _, simulator := range c.simulators {
		inputs = append(inputs, simulator.Inputs()...)
	}
	for _, path := range []string{c.output, c.beside(".csv"), c.beside(".png")} {
		if err := atomicfile.CheckTarget(path, inputs...); err != nil {
			return err
		}
	}
	return nil
}

// conclude prints the best trials and writes the files. Without a winner there is no parameter file.
func (c *tuneCommand) conclude(cmd *cobra.Command, findings *tune.Findings) error {
	const shown = 10
	table := findings.Table(c.ranges)
	if err := printColumns(cmd.OutOrStdout(), findings.Conclusion(), table[:min(len(table), 1+shown)]); err != nil {
		return err
	}
	for _, file := range []struct {
		path    string
		content func() ([]byte, error)
	}{
		{c.beside(".csv"), func() ([]byte, error) { return findings.CSV(c.ranges) }},
		{c.beside(".png"), findings.Plot},
		{c.output, func() ([]byte, error) { return c.tunedFile(cmd, findings) }},
	} {
		data, err := file.content()
		if err == nil {
			err = atomicfile.Write(file.path, data)
		}
		if err != nil {
			return err
		}
		cmd.PrintErrf("Wrote %s\n", file.path)
	}
	return nil
}

// tunedFile is the parameter file, with the winner's values and those of the flags that it was tuned under.
func (c *tuneCommand) tunedFile(cmd *cobra.Command, findings *tune.Findings) ([]byte, error) {
	if findings.Winner < 0 {
		return nil, errInfeasible
	}
	winner := findings.Rows[findings.Winner].Values
	tuned := c.simulators[0].Settings
	if err := tuned.Apply(winner); err != nil {
		return nil, err
	}
	names := slices.Collect(maps.Keys(winner))
	for _, row := range settings.For(settings.Simulate) {
		if cmd.Flags().Changed(row.Flag()) || row.Name == "iterations" && c.onClock {
			names = append(names, row.Name)
		}
	}
	given, err := os.ReadFile(c.flags.Config())
	if err != nil {
		return nil, err
	}
	node := cmd.Flag("node").Value.String()
	file, err := settings.Parse(given, node)
	if err != nil {
		return nil, err
	}
	data, err := tuned.Rewrite(given, node, withUnits(names, file)...)
	return append(fmt.Appendf(nil, "# Written by orienteer tune. %s\n", findings.Conclusion()), data...), err
}

// withUnits adds the settings that must be written with the named ones, for each amount in a file to keep its meaning.
func withUnits(names []string, file settings.File) []string {
	if slices.Contains(names, "budget") || slices.Contains(names, "budget_unit") {
		names = append(names, "budget_unit")
		for _, amount := range []string{"budget", "horizon", "battery_capacity"} {
			if file.Values[amount] != nil {
				names = append(names, amount)
			}
		}
	}
	if slices.Contains(names, "battery_capacity") || slices.Contains(names, "battery_unit") {
		names = append(names, "battery_capacity", "battery_unit")
	}
	return names
}
