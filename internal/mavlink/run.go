// Package mavlink is the front end that runs a mission on ArduPilot Rover over MAVLink, with no ROS.
// It translates between the autopilot's messages and internal/driver. docs/ardupilot.md describes what it does.
package mavlink

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/bluenviron/gomavlib/v3/pkg/dialects/common"

	"github.com/orienteer/orienteer/internal/driver"
	"github.com/orienteer/orienteer/internal/driver/journal"
	"github.com/orienteer/orienteer/internal/formats/sites"
	"github.com/orienteer/orienteer/internal/load"
	"github.com/orienteer/orienteer/internal/mavlink/autopilot"
	"github.com/orienteer/orienteer/internal/mavlink/link"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/settings"
)

// Connection says how to reach an autopilot.
type Connection struct {
	Address link.Address
	Key     *link.Key // nil for no signing
	System  uint8     // 0 takes the lowest that suits
	// Log is called from any goroutine, and must not wait.
	Log journal.Log
}

// connect waits for the autopilot. The caller closes the link.
func (c Connection) connect(ctx context.Context, wanted autopilot.Wanted) (*link.Link, *autopilot.Autopilot, error) {
	l, err := link.Open(link.Options{Address: c.Address, Key: c.Key, Warn: func(line string) { c.Log(journal.Warn, line) }})
	if err != nil {
		return nil, nil, err
	}
	c.Log(journal.Info, fmt.Sprintf("waiting for an autopilot on %v", c.Address))
	wanted.System, wanted.Tell = c.System, func(line string) { c.Log(journal.Info, line) }
	a, err := autopilot.Find(ctx, l, wanted)
	if err != nil {
		l.Close()
		return nil, nil, err
	}
	c.Log(journal.Info, fmt.Sprintf("found ArduPilot as system %d", a.System))
	return l, a, nil
}

// ambiguity is nil if no other system would have suited.
func ambiguity(a *autopilot.Autopilot) error {
	if len(a.Others) == 0 {
		return nil
	}
	return fmt.Errorf("the link has other vehicles than system %d: %v; --system chooses one", a.System, a.Others)
}

// Options say what to run.
type Options struct {
	Connection
	Settings settings.Settings
	Charts   *load.Files
	// CheckSites may refuse the file of sites, each time that it is read.
	CheckSites func(sites.List) error

	Arm, Rearm bool // at the start, and after a reboot
	NewMission bool
	Once       bool // return when the mission has finished

	// Progress is given each new plan.
	Progress func(*mission.Plan)
}

// Run steers until ctx ends. It gives the last plan, or nil if the mission never began.
func Run(ctx context.Context, o Options) (*mission.Plan, error) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	l, a, err := o.connect(ctx, autopilot.Wanted{Rover: true, Component: common.MAV_COMP_ID_ONBOARD_COMPUTER})
	if errors.Is(err, context.Canceled) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	defer l.Close()
	if err := ambiguity(a); err != nil && o.Arm {
		return nil, fmt.Errorf("not arming: %w", err)
	}
	posted := make(chan func())
	p := newPilot(o, a, func(do func()) {
		select {
		case posted <- do:
		case <-ctx.Done():
		}
	})
	if err := ambiguity(a); err != nil {
		p.warn(err.Error())
	}
	heartbeat := time.NewTicker(driver.Heartbeat)
	defer heartbeat.Stop()
	for err == nil && ctx.Err() == nil && (!o.Once || !p.finished()) {
		select {
		case <-ctx.Done():
		case <-heartbeat.C:
		case do := <-posted:
			do()
		case m := <-a.Messages():
			p.hear(m)
			for range len(a.Messages()) {
				p.hear(<-a.Messages())
			}
		}
		err = p.act(ctx)
	}
	return p.close(), err
}
