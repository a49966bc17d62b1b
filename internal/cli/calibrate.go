package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/orienteer/orienteer/internal/bench"
	"github.com/orienteer/orienteer/internal/settings"
)

func newCalibrateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "calibrate",
		Short: "Measure how large a cluster the solver can take on this machine",
		Long: `Measure max_cluster_size, the method's Nmax, and print the YAML to paste.

It is the largest size of random clusters at which the solver, given tcluster,
comes on average within the tolerance of a search that has ten times as long.
Run it on the vehicle's computer, under the load that it will have at sea.`,
		Example: `  orienteer calibrate --tcluster 5ms
  orienteer calibrate --solver exact --tcluster 100ms
  orienteer calibrate --config examples/highs.yaml`,
		Args: cobra.NoArgs,
	}
	f := cmd.Flags()
	f.SortFlags = false
	problems := f.Int("problems", 12, "Random clusters of each size")
	tolerance := f.Float64("tolerance", 0.01, "Share of the reward that the solver may miss")
	flags := settings.AddFlags(f, settings.Bench, "deadline", "iterations", "max_cluster_size", "refine")
	groupFlags(cmd, settings.Bench)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		if !(*tolerance >= 0 && *tolerance < 1) {
			return usageErrorf("--tolerance: %g is not a share from 0 to under 1", *tolerance)
		}
		if err := checkCount("problems", *problems); err != nil {
			return err
		}
		s, err := readSettings(cmd, flags)
		if err != nil {
			return err
		}
		return calibrate(cmd, s, bench.Calibration{Options: s.Options(), Problems: *problems, Tolerance: 100 * *tolerance})
	}
	return cmd
}

func calibrate(cmd *cobra.Command, s settings.Settings, c bench.Calibration) (err error) {
	bar := newProgress(cmd, "calibrating", 0)
	c.OnTrial = func(trial bench.Trial) {
		bar.Close()
		verdict := map[bool]string{true: "passes", false: "too large"}[trial.Passed]
		cmd.PrintErrf("%5d sites: gap %6.2f%% in %7.2f ms, %s\n", trial.Size, trial.Gap, 1000*trial.Seconds, verdict)
		if len(trial.Failures) > 0 {
			warn(cmd, "the solver failed on %d of %d clusters: %v", len(trial.Failures), c.Problems, trial.Failures[0])
		}
		bar = newProgress(cmd, "calibrating", 0)
	}
	s.MaxClusterSize, err = c.Run(cmd.Context())
	bar.Close()
	switch {
	case err != nil:
		return err
	case s.MaxClusterSize == 0:
		return fmt.Errorf("the %s solver does not manage even the smallest clusters in a tcluster of %v", s.Solver, s.ClusterTime)
	}
	names := []string{"tcluster", "max_cluster_size", "solver"}
	if s.Solver == "command" {
		names = append(names, "solver_command")
	}
	_, err = cmd.OutOrStdout().Write(s.Marshal(names...))
	return err
}
