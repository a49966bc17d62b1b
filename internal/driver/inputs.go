package driver

import (
	"fmt"
	"time"

	"github.com/orienteer/orienteer/internal/driver/chart"
	"github.com/orienteer/orienteer/internal/driver/journal"
	"github.com/orienteer/orienteer/internal/driver/place"
	"github.com/orienteer/orienteer/internal/load"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/when"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// Heartbeat is how often time should be charged, and deferred work done, when nothing arrives.
const Heartbeat = 100 * time.Millisecond

// leastRewind is how far stamps must go back to show a simulator's reset, rather than messages out of order.
const leastRewind = time.Second

// Follows says whether a pose from a source would be used. A driver keeps to one until it falls silent.
func (d *Driver) Follows(source string) bool { return d.locator.follows(source) }

// Pose gives the position in the planning frame. The stamp only orders poses and spaces them in time; it may be zero.
func (d *Driver) Pose(source string, stamp time.Duration, at op.Point) error {
	d.tick()
	rewound := d.locator.stamp - leastRewind
	if d.settings.ResetWithClock && d.Follows(source) && stamp < rewound && d.locator.time.Now() < rewound && at.Validate() == nil {
		if _, err := d.Do(mission.Command{Action: mission.Reset}); err != nil {
			return err
		}
		d.mission.SwapBattery()
		d.mission.Relocate(at)
		d.locator.stamp = stamp
	}
	return d.locator.pose(source, stamp, at)
}

// Fix gives the position if no pose does. Beside a pose, it only ties the frame to the globe.
func (d *Driver) Fix(source string, stamp time.Duration, fix travel.LatLon) error {
	d.tick()
	return d.locator.fix(source, stamp, fix)
}

// Battery gives what one pack reports. The stamp only shows that a simulator was reset, which the poses may show sooner or later; it may be zero.
func (d *Driver) Battery(stamp time.Duration, r mission.BatteryReading) error {
	d.tick()
	if d.settings.ResetWithClock && stamp < d.batteryStamp-leastRewind {
		d.mission.SwapBattery()
	}
	d.batteryStamp = stamp
	return d.mission.Battery(r)
}

// Current gives the measured current, in place of the setting.
func (d *Driver) Current(c travel.Current) error {
	d.tick()
	return d.mission.SetCurrent(c.East, c.North)
}

// Map gives an occupancy grid, in place of the setting. If no chart can be made with it, it is refused later, in the journal.
func (d *Driver) Map(m *chart.Map) {
	d.chart.SetMap(m)
	d.warnIfUnsafe()
}

// Fence gives the autopilot's fence, as a part of the chart. Nil takes it away.
func (d *Driver) Fence(f *load.Fence) {
	d.chart.SetFence(f)
	d.warnIfUnsafe()
}

// Sites keeps a batch until it can be placed. If it is then unusable, it is refused in the journal.
func (d *Driver) Sites(b place.Batch) error {
	d.tick()
	return d.sites.add(b, d.anchor.datum)
}

// Windows replaces the windows of all sites, by their ids.
func (d *Driver) Windows(windows map[string]when.Window) error {
	d.tick()
	return d.mission.Times().SetWindows(windows)
}

// outcomes say what each action has done. Those that mark a site take its id.
var outcomes = map[mission.Action]string{
	mission.Start:       "started",
	mission.Replan:      "replanning",
	mission.Pause:       "paused",
	mission.Resume:      "carrying on",
	mission.ReturnHome:  "returning home",
	mission.Reset:       "starting a new mission from here, on the whole budget",
	mission.MarkVisited: "site %.60q is visited",
	mission.MarkSkipped: "site %.60q is skipped",
}

// Do carries out the operator's command, and says what was done. Either that or the error goes in the journal.
func (d *Driver) Do(c mission.Command) (done string, err error) {
	d.tick()
	if err := d.mission.Do(c); err != nil {
		d.journal.Complain(journal.Refused, string(c.Action), err)
		return "", err
	}
	if done = outcomes[c.Action]; c.Action == mission.MarkVisited || c.Action == mission.MarkSkipped {
		done = fmt.Sprintf(done, c.Site)
	}
	if c.Action != mission.Replan { // A script may call that in a loop.
		line := string(c.Action) + ": " + done
		d.journal.Logf(journal.Info, "%s", line)
		d.recorder.note(line)
	}
	if c.Action == mission.Reset {
		d.journal.Forget()
		d.locator.reset()
	}
	return done, nil
}
