package mavlink

import (
	"fmt"
	"time"

	"github.com/bluenviron/gomavlib/v3/pkg/dialects/common"

	"github.com/orienteer/orienteer/internal/mavlink/autopilot"
)

const (
	// orderPeriod leaves time for a heartbeat to show what the last order did.
	orderPeriod = 2 * time.Second
	// mostOrders allows for an autopilot that needs a minute or two to pass its checks.
	mostOrders = 90
)

// arming puts the autopilot in GUIDED and arms it, when that has been asked for. It gives up at any sign of an operator.
type arming struct {
	again   bool // after a reboot
	command func(common.MAV_CMD, float32, float32)
	warn    func(line string)

	status autopilot.Status
	obeyed bool          // the autopilot has been armed in GUIDED
	lost   time.Duration // when it was first seen not to be any more
	// Since then, or since the beginning: it has been seen in some mode, and somebody else has changed that or the arming.
	seen, touched bool

	wanted bool
	orders int
	sent   time.Duration
}

func obeys(s autopilot.Status) bool { return s.Armed && s.Mode == autopilot.Guided }

func (a *arming) hear(s autopilot.Status, now time.Duration) {
	was := a.status
	a.status = s
	switch {
	case obeys(s):
		a.obeyed, a.wanted, a.seen, a.touched = true, false, false, false
		return
	case obeys(was):
		a.lost = now
	}
	switch {
	case s.Mode == autopilot.Initialising:
	case !a.seen:
		a.seen = true
	case s.Mode != was.Mode && (s.Mode != autopilot.Guided || !a.wanted) || s.Armed != was.Armed:
		a.touched = true
	}
}

// rebooted takes when the autopilot booted. It is armed again only if it was the mission's until then.
func (a *arming) rebooted(booted time.Duration) {
	if a.again && a.obeyed && (obeys(a.status) || a.lost >= booted) {
		a.wanted, a.orders = true, 0
	}
}

// review sends the next order, if the mission is ready for it. An autopilot that is armed
// in another mode is left to its operator, unless the mission has yet to start.
func (a *arming) review(now time.Duration, ready, started bool) {
	switch {
	case !a.wanted || !a.seen:
	case a.touched || a.status.Armed && started:
		a.wanted = false
		a.warn(fmt.Sprintf("not arming: the operator has the autopilot, in %v", a.status.Mode))
	case !ready || a.status.Mode == autopilot.Initialising || a.orders > 0 && now-a.sent < orderPeriod:
	case a.orders == mostOrders:
		a.wanted = false
		a.warn("not arming: the autopilot keeps refusing")
	case a.status.Mode != autopilot.Guided:
		a.orders, a.sent = a.orders+1, now
		a.command(common.MAV_CMD_DO_SET_MODE, float32(common.MAV_MODE_FLAG_CUSTOM_MODE_ENABLED), float32(autopilot.Guided))
	default:
		a.orders, a.sent = a.orders+1, now
		a.command(common.MAV_CMD_COMPONENT_ARM_DISARM, 1, 0)
	}
}
