package autopilot

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/bluenviron/gomavlib/v3/pkg/dialects/common"

	"github.com/orienteer/orienteer/internal/mavlink/link"
)

// rollCall is how long other vehicles are listened for once one has been heard. Each sends a heartbeat every second.
const rollCall = 2200 * time.Millisecond

// Wanted says which autopilot to look for, and how to appear to it.
type Wanted struct {
	System uint8 // 0 takes the lowest that suits
	Rover  bool  // only a boat or a rover suits
	// Component is our own id. Our system id is the vehicle's, so that a ground station shows what we say,
	// and so that our heartbeat does not stand in for that station's in the autopilot's failsafe.
	Component common.MAV_COMPONENT
	// Tell is told of each autopilot that is passed over.
	Tell func(line string)
}

// Find waits for an autopilot, and stays in touch with it until ctx ends.
func Find(ctx context.Context, l *link.Link, w Wanted) (*Autopilot, error) {
	suited, told := map[uint8]link.Packet{}, map[uint8]bool{}
	beat := time.NewTicker(time.Second / 2)
	defer beat.Stop()
	var called <-chan time.Time
	for {
		select {
		case <-ctx.Done():
			return nil, context.Cause(ctx)
		case <-beat.C: // The other end of udpout may not speak until it is spoken to.
			l.Send(link.Packet{System: cmp.Or(w.System, 1), Component: uint8(w.Component), Message: heartbeat})
		case <-called:
			systems := slices.Sorted(maps.Keys(suited))
			return follow(ctx, l, suited[systems[0]], w.Component, systems[1:]), nil
		case p := <-l.Packets():
			h, ok := p.Message.(*common.MessageHeartbeat)
			if !ok || h.Autopilot == common.MAV_AUTOPILOT_INVALID || h.Type == common.MAV_TYPE_GCS || p.System == 0 {
				continue
			}
			switch why := w.objection(p.System, h); {
			case why == "" && w.System != 0:
				return follow(ctx, l, p, w.Component, nil), nil
			case why == "":
				if suited[p.System] = p; called == nil {
					called = time.After(rollCall)
				}
			case !told[p.System]:
				told[p.System] = true
				w.Tell(fmt.Sprintf("passing over system %d, %s", p.System, why))
			}
		}
	}
}

func (w Wanted) objection(system uint8, h *common.MessageHeartbeat) string {
	switch {
	case w.System != 0 && system != w.System:
		return fmt.Sprintf("which is not system %d", w.System)
	case h.Autopilot != common.MAV_AUTOPILOT_ARDUPILOTMEGA:
		return fmt.Sprintf("which is not ArduPilot but %v", h.Autopilot)
	case w.Rover && !isRover(h):
		return fmt.Sprintf("which is not a boat or a rover but %v", h.Type)
	}
	return ""
}
