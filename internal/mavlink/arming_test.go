package mavlink

import (
	"testing"
	"time"

	"github.com/bluenviron/gomavlib/v3/pkg/dialects/common"
	"github.com/stretchr/testify/assert"

	"github.com/orienteer/orienteer/internal/mavlink/autopilot"
)

func TestArmingGivesWayToAnySignOfAnOperator(t *testing.T) {
	const setMode, arm = common.MAV_CMD_DO_SET_MODE, common.MAV_CMD_COMPONENT_ARM_DISARM
	type statuses = []autopilot.Status
	var (
		manual, hold, booting = autopilot.Status{}, autopilot.Status{Mode: 4}, autopilot.Status{Mode: autopilot.Initialising}
		guided                = autopilot.Status{Mode: autopilot.Guided}
		sailing, driven       = autopilot.Status{Mode: autopilot.Guided, Armed: true}, autopilot.Status{Armed: true}
		reboot                = autopilot.Status{Mode: 99} // no heartbeat, but the news that it booted just before the last one
	)
	for name, c := range map[string]struct {
		arm, rearm bool
		heard      statuses
		want       []common.MAV_CMD
	}{
		"not asked":               {false, false, statuses{manual, guided, sailing, manual, reboot}, nil},
		"asked, with one lost":    {true, false, statuses{booting, manual, manual, guided, sailing}, []common.MAV_CMD{setMode, setMode, arm}},
		"switched back":           {true, false, statuses{manual, guided, manual, manual}, []common.MAV_CMD{setMode, arm}},
		"switched elsewhere":      {true, false, statuses{manual, hold, hold}, []common.MAV_CMD{setMode}},
		"disarmed afterwards":     {true, true, statuses{sailing, guided, guided}, nil},
		"already driven":          {true, false, statuses{driven, driven}, nil},
		"reboot":                  {false, true, statuses{sailing, manual, reboot, guided}, []common.MAV_CMD{setMode, arm}},
		"reboot, only --arm":      {true, false, statuses{sailing, manual, reboot, manual}, nil},
		"taken before a reboot":   {false, true, statuses{sailing, manual, manual, reboot, manual}, nil},
		"taken after a reboot":    {false, true, statuses{sailing, driven, reboot, driven}, nil},
		"never ours, then reboot": {false, true, statuses{manual, reboot, manual}, nil},
	} {
		var sent []common.MAV_CMD
		a := arming{wanted: c.arm, again: c.rearm, command: func(command common.MAV_CMD, _, _ float32) { sent = append(sent, command) }, warn: func(string) {}}
		for i, status := range c.heard {
			now := time.Duration(i+1) * orderPeriod
			if status == reboot {
				a.rebooted(now - orderPeriod - time.Second)
			} else {
				a.hear(status, now)
			}
			a.review(now, true, true)
		}
		assert.Equal(t, c.want, sent, name)
	}
}
