// Package cli is the orienteer command line. Results go to standard output; progress,
// notes and warnings go to standard error.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/orienteer/orienteer/internal/version"
)

// The exit statuses.
const (
	exitOK          = 0
	exitBadInput    = 1
	exitBadUsage    = 2
	exitInfeasible  = 3
	exitInterrupted = 130 // as shells report SIGINT
)

// errInfeasible ends a command that has printed a result which breaks the budget or a rule.
var errInfeasible = errors.New("infeasible")

// usageError is a fault in the command line itself, as against the files that it names.
type usageError struct{ error }

func usageErrorf(format string, args ...any) error {
	return usageError{fmt.Errorf(format, args...)}
}

// commands lists the subcommands.
func commands() []*cobra.Command {
	return []*cobra.Command{
		newPlanCommand(),
		newCheckCommand(),
		newConvertCommand(),
		newRunCommand(),
		newUploadCommand(),
		newSimulateCommand(),
		newTuneCommand(),
		newReportCommand(),
		newWorldCommand(),
		newCalibrateCommand(),
		newBenchCommand(),
	}
}

// Run carries out a command line and returns its exit status.
// When ctx ends, a command finishes early with the best result that it has.
func Run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := newRootCommand()
	root.SetArgs(append([]string{}, args...)) // cobra takes nil for os.Args
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	started := false
	noteStart(root, &started)

	cmd, err := root.ExecuteContextC(ctx)
	switch {
	case err == nil:
		return exitOK
	case errors.Is(err, errInfeasible):
		return exitInfeasible
	case errors.Is(err, context.Canceled):
		root.PrintErrln("orienteer: interrupted")
		return exitInterrupted
	case !started || errors.As(err, &usageError{}):
		root.PrintErrf("orienteer: %v\nSee '%s --help'.\n", err, cmd.CommandPath())
		return exitBadUsage
	}
	root.PrintErrf("orienteer: %v\n", err)
	return exitBadInput
}

// noteStart sets started when a command's own work begins. Cobra's errors have no type,
// but all come before that, and all are faults of usage.
func noteStart(cmd *cobra.Command, started *bool) {
	if run := cmd.RunE; run != nil {
		cmd.RunE = func(cmd *cobra.Command, args []string) error {
			*started = true
			return run(cmd, args)
		}
	}
	for _, sub := range cmd.Commands() {
		noteStart(sub, started)
	}
}

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "orienteer",
		Short: "Choose which sampling sites to visit, and in what order, within a budget",
		Long: `Orienteer chooses which sampling sites to visit, and in what order, to collect
the most reward on a budget of distance, time or energy.

Exit status: 0 done, 1 bad input, 2 bad usage, 3 infeasible.`,
		Example: `  orienteer plan sites.csv --budget 350
  orienteer plan stations.xlsx --start 38.95,-76.40 --budget 40km -o route.gpx
  orienteer check stations.xlsx route.gpx --budget 40km`,
		Version:       version.String(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(commands()...)
	return root
}

// warn writes a warning to standard error.
func warn(cmd *cobra.Command, format string, args ...any) {
	cmd.PrintErrf("warning: %s%s\n", cmd.Annotations[subject], fmt.Sprintf(format, args...))
}

const subject = "subject of warnings"

// warningsOf begins each warning with a vehicle's name, if that is needed, until restore is called.
func warningsOf(cmd *cobra.Command, vehicle string, needed bool) (restore func()) {
	if needed {
		cmd.Annotations = map[string]string{subject: shown([]string{vehicle})[0] + ": "}
	}
	return func() { delete(cmd.Annotations, subject) }
}
