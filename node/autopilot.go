//go:build ros

package node

import (
	"errors"

	"github.com/orienteer/orienteer/internal/driver"
	"github.com/orienteer/orienteer/node/internal/msg"
	"github.com/orienteer/orienteer/node/internal/rcl"
	"github.com/orienteer/orienteer/planner/travel"
)

// followAutopilot gives the driver what MAVROS says of the autopilot, if its messages are installed.
func followAutopilot(in *inputs) error {
	if !installed[msg.AutopilotState](in.executor, "no autopilot is followed") {
		return nil
	}
	return errors.Join(
		listen(in, "autopilot_state", rcl.Reliable, func(_ string, m *msg.AutopilotState) error {
			in.driver.Autopilot(driver.Autopilot{Silent: !m.Connected, Armed: m.Armed, Mode: m.Mode, Guided: m.Mode == "GUIDED"})
			return nil
		}),
		listen(in, "autopilot_target", latestQoS, func(_ string, m *msg.AutopilotTarget) error {
			in.driver.Target(travel.LatLon{Lat: m.Latitude, Lon: m.Longitude})
			return nil
		}),
	)
}
