package cli

import (
	"cmp"
	"errors"
	"fmt"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/orienteer/orienteer/internal/area"
	"github.com/orienteer/orienteer/internal/driver"
	"github.com/orienteer/orienteer/internal/formats/sites"
	"github.com/orienteer/orienteer/internal/load"
	"github.com/orienteer/orienteer/internal/mavlink"
	"github.com/orienteer/orienteer/internal/measured"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/settings"
)

func newRunCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "run [SITES]",
		Short: "Steer an ArduPilot boat round the sites, over MAVLink",
		Long: `Run the mission on an ArduPilot boat or rover, with no ROS. It starts when you arm
the autopilot in GUIDED, and any other mode takes the boat back. SITES is read again
whenever it changes. With --area it may be left out.

Whoever reaches the link can steer the boat: listen on loopback, or use --signing-key.`,
		Example: `  orienteer run stations.csv --link udpin:127.0.0.1:14551 --config blueboat.yaml
  orienteer run stations.csv --link serial:/dev/ttyAMA0:115200 --config boat.yaml --land coast.geojson`,
		Args: sitesOrArea(),
	}
	var o mavlink.Options
	linkFlags := addLinkFlags(cmd)
	cmd.Flags().BoolVar(&o.Arm, "arm", false, "Switch to GUIDED and arm, once, when the route is ready")
	cmd.Flags().BoolVar(&o.Rearm, "rearm", false, "Do so again if the autopilot reboots while the mission has the boat")
	cmd.Flags().BoolVar(&o.NewMission, "new-mission", false, "Set aside the mission in the state file, and start from here on the whole budget")
	cmd.Flags().BoolVar(&o.Once, "once", false, "Exit when the mission is finished")
	flags := settings.AddFlags(cmd.Flags(), settings.Node, "sites_file", "watch_sites_file", "autostart", "wait_for_sampler", "pause_failsafe",
		"sensor_type", "battery_scale", "frame_id", "path_spacing", "use_sim_time", "start_type_description_service", "settings_version")
	groupFlags(cmd, settings.Node)
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		if o.Connection, err = linkFlags.connection(); err != nil {
			return err
		}
		if o.Settings, err = readSettings(cmd, flags); err != nil {
			return err
		}
		if err := prepareRun(cmd, &o, firstOf(args)); err != nil {
			return err
		}
		return run(cmd, o)
	}
	return cmd
}

// prepareRun finds what is wrong with the files before there is a boat to wait for.
func prepareRun(cmd *cobra.Command, o *mavlink.Options, sitesPath string) (err error) {
	s := &o.Settings
	if s.WaitForSampler {
		warn(cmd, "wait_for_sampler is ignored, since only the node hears from a sampler; a stay lasts the site's service time")
	}
	s.SitesFile, s.WatchSitesFile, s.Autostart, s.WaitForSampler = sitesPath, true, false, false
	switch {
	case !s.HasBudget():
		return usageErrorf("there is no budget: give --budget, or --config with your boat's parameter file")
	case sitesPath+s.Area == "":
		return usageErrorf("run needs SITES, or --area")
	case sitesPath == "-":
		return usageErrorf("SITES must be a file, which is read again when it changes")
	}
	o.CheckSites = func(list sites.List) error {
		switch {
		case list.Benchmark != nil:
			return errors.New(sitesPath + ": a benchmark instance is no place to sail")
		case !list.Geographic() && len(s.Datum) == 0:
			return usageErrorf("%s is in metres: give --datum, the lat,lon of their origin, or --crs if they are on a map grid", cmp.Or(sitesPath, s.Area))
		}
		return nil
	}
	list, err := interruptible(cmd.Context(), func() (sites.List, error) { return readAhead(*s) })
	if err == nil {
		err = o.CheckSites(list)
	}
	if err != nil {
		return err
	}
	if o.Charts, err = interruptible(cmd.Context(), func() (*load.Files, error) { return load.Read(*s, nil) }); err != nil {
		return err
	}
	return cmp.Or(mavlink.CheckSensor(s.SensorValue), driver.CheckAlone(*s), driver.CheckTargets(*s, o.Charts.Paths()))
}

// readAhead reads the sites, the area and the earlier measurements, as the driver will. It gives the first two.
func readAhead(s settings.Settings) (listed sites.List, err error) {
	var laid sites.List
	if s.SitesFile != "" {
		listed, err = sites.Read(s.SitesFile, sites.OptionsFrom(s))
	}
	if s.Area != "" && err == nil {
		laid, err = area.Sites(s)
	}
	if err == nil {
		_, err = measured.Read(s)
	}
	if err != nil {
		return listed, err
	}
	return area.Join(listed, laid)
}

func run(cmd *cobra.Command, o mavlink.Options) error {
	// Losing the terminal, as when the boat sails out of range, must not end a mission.
	signal.Ignore(syscall.SIGHUP, syscall.SIGPIPE)
	defer spareMemory()()
	console := newConsole(cmd.ErrOrStderr())
	o.Log, o.Progress = console.log, func(p *mission.Plan) {
		if p.State != mission.Waiting {
			console.status(progressWords(p))
		}
	}
	plan, err := mavlink.Run(cmd.Context(), o)
	if console.close(); plan == nil {
		return err
	}
	var s summary
	s.line("Mission", "%s", plan.State)
	s.line("Visited", "%s, for a reward of %s", countSites(len(plan.Visited)), number(plan.Collected))
	s.line("Spent", "%s, with %s left", quantity(plan.Spent, string(plan.Unit)), quantity(plan.Remaining, string(plan.Unit)))
	_, printErr := fmt.Fprint(cmd.OutOrStdout(), s.String())
	return errors.Join(err, printErr)
}

func progressWords(p *mission.Plan) string {
	next := "home"
	if len(p.Route) > 0 {
		next = shortList(p.Route[:1], 1)
	}
	counts := fmt.Sprintf("%d visited, %d to go, %s left", len(p.Visited), len(p.Route), quantity(p.Remaining, string(p.Unit)))
	switch p.State {
	case mission.Ready:
		return fmt.Sprintf("ready: %s for %s; arm in GUIDED to start", countSites(len(p.Route)), quantity(p.Cost, string(p.Unit)))
	case mission.Finished:
		return fmt.Sprintf("%s: %s", p.State, counts)
	}
	return fmt.Sprintf("%s: %s; next %s", p.State, counts, next)
}
