package mavlink

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/orienteer/orienteer/internal/mavlink/autopilot"
	"github.com/orienteer/orienteer/internal/settings"
)

// audited are the parameters of ArduPilot Rover that bear on a mission.
var audited = []string{
	"WP_SPEED", "CRUISE_SPEED", "WP_RADIUS", "TURN_RADIUS", "LOIT_RADIUS", "OA_TYPE",
	"BATT_MONITOR", "BATT_CAPACITY", "BATT_FS_LOW_ACT", "BATT_FS_CRT_ACT",
	"FS_ACTION", "FS_GCS_ENABLE", "FS_THR_ENABLE", "FS_EKF_ACTION",
	"FENCE_ENABLE", "FENCE_TYPE", "FENCE_RADIUS", "FENCE_MARGIN", "FENCE_OPTIONS",
}

// audit compares an autopilot's parameters with the settings.
type audit struct {
	parameters autopilot.Parameters
	settings   *settings.Settings
	volts      float64 // of the first pack; 0 if unknown
	findings   []finding
}

// finding is a sentence that begins with what is at fault, and ends with what to do.
type finding struct{ fault, sentence string }

func (f finding) repeats(other finding) bool { return f.fault == other.fault }

func (a *audit) say(name, format string, args ...any) {
	a.add(fmt.Sprintf("%s is %g", name, a.parameters[name]), format, args...)
}

func (a *audit) add(fault, format string, args ...any) {
	a.findings = append(a.findings, finding{fault, fault + fmt.Sprintf(format, args...)})
}

func (a *audit) isZero(name string) bool {
	value, known := a.parameters[name]
	return known && value == 0
}

func (a *audit) run() []finding {
	if len(a.parameters) == 0 {
		a.add("the autopilot gives no parameters", ", and may be ignoring us: check SYSID_ENFORCE, and whether it wants signed messages")
		return a.findings
	}
	a.motion()
	a.battery()
	a.failsafes()
	// Without a monitor, the battery has no other parameters.
	if missing := slices.DeleteFunc(slices.Clone(audited), func(name string) bool {
		_, known := a.parameters[name]
		return known || strings.HasPrefix(name, "BATT_") && a.isZero("BATT_MONITOR")
	}); len(missing) > 0 {
		a.add("some parameters are not checked", ", since the autopilot does not give them: %s", strings.Join(missing, ", "))
	}
	return a.findings
}

func (a *audit) motion() {
	const tolerance = 0.05
	s, name := a.settings, "WP_SPEED"
	if a.isZero(name) {
		name = "CRUISE_SPEED"
	}
	if speed, known := a.parameters[name]; known && math.Abs(speed-s.Speed) > tolerance*s.Speed {
		a.say(name, " m/s, but speed is %g, so every leg is priced wrongly; make them the same", s.Speed)
	}
	if s.SpeedControl != settings.OverGround {
		a.add("speed_control is water", ", but ArduPilot holds its speed over the ground; set it to ground")
	}
	for _, name := range []string{"WP_RADIUS", "TURN_RADIUS", "LOIT_RADIUS"} {
		if radius, known := a.parameters[name]; known && radius >= s.VisitRadius {
			a.say(name, " m, but visit_radius is %g, so the boat may stop short of a site; set visit_radius to %g or more", s.VisitRadius, radius+1)
		}
	}
	if a.parameters["OA_TYPE"] != 0 {
		a.say("OA_TYPE", ", so the autopilot takes detours that are not in the budget, and its echo cannot confirm a target on them; set it to 0")
	}
}

func (a *audit) battery() {
	// A pack's voltage is within about this share of its nominal one.
	const tolerance, voltageOnly = 0.2, 3
	ours := newBatteries(*a.settings).capacity
	switch theirs := a.parameters["BATT_CAPACITY"] / 1000 * a.volts; {
	case a.isZero("BATT_MONITOR") || a.parameters["BATT_MONITOR"] == voltageOnly:
		a.say("BATT_MONITOR", ", so nothing measures what the battery has left, and much of it is held back; set up a current sensor")
	case a.isZero("BATT_CAPACITY"):
		a.say("BATT_CAPACITY", ", so there is no percentage, and the packs are taken to be full at boot; set it to their mAh")
	case theirs > 0 && ours > 0 && math.Abs(theirs-ours) > tolerance*ours:
		a.say("BATT_CAPACITY", " mAh, or %.0f Wh at %.1f V, but battery_capacity is %g Wh, so the percentage is misread; correct one of them", theirs, a.volts, ours)
	}
	if a.isZero("BATT_FS_LOW_ACT") && a.isZero("BATT_FS_CRT_ACT") {
		a.say("BATT_FS_LOW_ACT", ", so if the planner stops, the boat loiters until it is flat; set it to 3, with BATT_LOW_VOLT or BATT_LOW_MAH")
	}
}

func (a *audit) failsafes() {
	if !a.isZero("FS_ACTION") {
		for _, failsafe := range [][2]string{{"FS_GCS_ENABLE", "shore link"}, {"FS_THR_ENABLE", "radio control"}} {
			if a.parameters[failsafe[0]] != 0 {
				a.say(failsafe[0], ", so losing the %s takes the boat out of GUIDED, and from the mission; set it to 0 to sail out of range", failsafe[1])
			}
		}
	}
	if a.isZero("FS_EKF_ACTION") {
		a.say("FS_EKF_ACTION", ", so the boat sails on when it has lost its position; set it to 1")
	}
}
