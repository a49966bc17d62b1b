package autopilot

import (
	"fmt"

	"github.com/bluenviron/gomavlib/v3/pkg/dialects/common"
)

// Mode is one of ArduPilot Rover's.
type Mode uint32

// The modes that matter here.
const (
	Auto         Mode = 10
	Guided       Mode = 15
	Initialising Mode = 16
)

var modeNames = map[Mode]string{
	0: "MANUAL", 1: "ACRO", 3: "STEERING", 4: "HOLD", 5: "LOITER", 6: "FOLLOW", 7: "SIMPLE", 8: "DOCK", 9: "CIRCLE",
	Auto: "AUTO", 11: "RTL", 12: "SMART_RTL", Guided: "GUIDED", Initialising: "INITIALISING",
}

func (m Mode) String() string {
	if name, ok := modeNames[m]; ok {
		return name
	}
	return fmt.Sprintf("mode %d", uint32(m))
}

// Status is what a heartbeat says.
type Status struct {
	Armed bool
	Rover bool // Mode means nothing otherwise
	Mode  Mode
}

// StatusOf goes by the mode's number. The heartbeat's own flag for guided is also set in AUTO and RTL.
func StatusOf(h *common.MessageHeartbeat) Status {
	return Status{Armed: h.BaseMode&common.MAV_MODE_FLAG_SAFETY_ARMED != 0, Rover: isRover(h), Mode: Mode(h.CustomMode)}
}

func isRover(h *common.MessageHeartbeat) bool {
	return h.Type == common.MAV_TYPE_SURFACE_BOAT || h.Type == common.MAV_TYPE_GROUND_ROVER
}
