package cli

import (
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/orienteer/orienteer/internal/formats/sites"
	"github.com/orienteer/orienteer/internal/mavlink"
)

func newUploadCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "upload ROUTE",
		Short: "Put a fixed mission on an ArduPilot autopilot, and read it back",
		Long: `Replace the autopilot's mission, and read it back to compare. Switch to AUTO to sail it.

ROUTE is a QGroundControl plan or a waypoints file, which is sent item for item,
or a line in GPX, KML, GeoJSON or a table, which is sent as plain waypoints.`,
		Example: `  orienteer upload route.plan --link udpin:127.0.0.1:14551`,
		Args:    arguments("ROUTE"),
	}
	flags := addLinkFlags(cmd)
	wait := cmd.Flags().Duration("wait", 30*time.Second, "How long to wait for the autopilot")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		connection, err := flags.connection()
		if err != nil {
			return err
		}
		items, warnings, err := sites.ReadMission(args[0], sites.Options{})
		if err != nil {
			return err
		}
		for _, warning := range warnings {
			warn(cmd, "%s", warning)
		}
		console := newConsole(cmd.ErrOrStderr())
		connection.Log = console.log
		system, err := mavlink.Upload(cmd.Context(), connection, items, *wait)
		if console.close(); err != nil {
			return err
		}
		_, err = fmt.Fprintf(cmd.OutOrStdout(), "uploaded home and %d items to system %d, and read them back the same\n", len(items)-1, system)
		return err
	}
	return cmd
}
