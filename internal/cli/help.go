package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/orienteer/orienteer/internal/settings"
)

// arguments requires one argument for each name, and says which is missing.
func arguments(names ...string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) < len(names):
			return fmt.Errorf("%s needs %s", cmd.Name(), strings.Join(names[len(args):], " and "))
		case len(args) > len(names):
			return fmt.Errorf("%s takes %s, but %q follows; a point has no blanks, as in 38.95,-76.40, and a switch takes =, as in --refine=false",
				cmd.Name(), strings.Join(names, " and "), args[len(names)])
		}
		return nil
	}
}

// groupFlags makes a command's help list its many flags under the headings of the settings table,
// and lets the shell complete those that have choices.
func groupFlags(cmd *cobra.Command, face settings.Face) {
	groupOf := map[string]string{}
	for _, row := range settings.For(face) {
		groupOf[row.Flag()] = row.Group
		if len(row.Choices) > 0 {
			// It fails only for a flag that the command has left out.
			_ = cmd.RegisterFlagCompletionFunc(row.Flag(), cobra.FixedCompletions(row.Choices, cobra.ShellCompDirectiveNoFileComp))
		}
	}
	cmd.SetUsageFunc(func(cmd *cobra.Command) error {
		headings, sets := []string{}, map[string]*pflag.FlagSet{}
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			heading, grouped := groupOf[flag.Name]
			if !grouped {
				heading = "Flags"
			}
			if sets[heading] == nil {
				headings, sets[heading] = append(headings, heading), pflag.NewFlagSet(heading, pflag.ContinueOnError)
				sets[heading].SortFlags = false
			}
			sets[heading].AddFlag(flag)
		})
		const columns = 100
		cmd.Printf("Usage:\n  %s\n\nExamples:\n%s\n", cmd.UseLine(), cmd.Example)
		for _, heading := range headings {
			cmd.Printf("\n%s:\n%s", heading, sets[heading].FlagUsagesWrapped(columns))
		}
		return nil
	})
}
