package mavlink

import (
	"context"
	"errors"
	"fmt"

	"github.com/bluenviron/gomavlib/v3/pkg/dialects/common"
	"golang.org/x/sync/errgroup"

	"github.com/orienteer/orienteer/internal/load"
	"github.com/orienteer/orienteer/internal/mavlink/autopilot"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/planner/travel"
)

// setup is how an autopilot is set up.
type setup struct {
	parameters autopilot.Parameters
	fence      *load.Fence // in force; nil if there is none
	fenceOff   bool
	fenceFault error // why the fence is not known
}

// readSetup fails only if the link does. A parameter that gets no answer keeps the value that it had before.
// The fence may have been switched on by other means than its parameter.
func readSetup(ctx context.Context, a *autopilot.Autopilot, before autopilot.Parameters, switchedOn bool) (s setup, _ error) {
	var reading errgroup.Group
	reading.Go(func() (err error) {
		s.parameters, err = a.Parameters(ctx, audited)
		return err
	})
	items, fault := a.Download(ctx, common.MAV_MISSION_TYPE_FENCE)
	s.fenceFault = fault
	if err := reading.Wait(); err != nil {
		return s, err
	}
	for name, value := range before {
		if _, known := s.parameters[name]; !known {
			s.parameters[name] = value
		}
	}
	if enabled, known := s.parameters["FENCE_ENABLE"]; known && enabled == 0 && !switchedOn {
		s.fenceOff, s.fenceFault = true, nil
		return s, nil
	}
	var home *travel.LatLon
	if s.fenceFault == nil && fenceHas(s.parameters, homeCircle) {
		home = &travel.LatLon{}
		if *home, s.fenceFault = a.Home(ctx); s.fenceFault != nil {
			s.fenceFault = fmt.Errorf("its home, round which FENCE_RADIUS lies: %w", s.fenceFault)
			home = nil
		}
	}
	if errors.Is(s.fenceFault, autopilot.ErrSilent) {
		return s, s.fenceFault
	}
	var err error
	s.fence, err = newFence(s.parameters, items, home)
	s.fenceFault = errors.Join(s.fenceFault, err)
	return s, ctx.Err()
}

// findings lists what disagrees with the settings, or is unsafe.
func (s *setup) findings(ours *settings.Settings, volts float64) []finding {
	a := audit{parameters: s.parameters, settings: ours, volts: volts}
	switch {
	case s.fenceOff:
		a.say("FENCE_ENABLE", ", so only the planner's own chart keeps the boat off the land, and no stored fence is used; draw one, and set it to 1")
	case s.fenceFault != nil:
		a.add("the fence cannot be read whole", ", so routes may lead across it: %v", s.fenceFault)
	case s.fence != nil && ours.Graph != "":
		a.add("the fence is not used", ", since graph alone says where the vehicle may go")
	}
	return a.run()
}
