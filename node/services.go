//go:build ros

package node

import (
	"errors"

	"github.com/orienteer/orienteer/internal/driver"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/node/internal/msg"
	"github.com/orienteer/orienteer/node/internal/rcl"
)

// serve offers the operator's commands, each under its action's name.
func serve(n *rcl.Node, d *driver.Driver) error {
	do := func(c mission.Command) msg.Outcome {
		done, err := d.Do(c)
		if err != nil {
			return msg.Outcome{Message: err.Error()}
		}
		return msg.Outcome{Success: true, Message: done}
	}
	var errs []error
	for _, action := range []mission.Action{mission.Start, mission.Replan, mission.Pause, mission.Resume, mission.ReturnHome, mission.Reset} {
		errs = append(errs, rcl.Serve(n, "~/"+string(action), func(*msg.Trigger) msg.Outcome {
			return do(mission.Command{Action: action})
		}))
	}
	for _, action := range []mission.Action{mission.MarkVisited, mission.MarkSkipped} {
		errs = append(errs, rcl.Serve(n, "~/"+string(action), func(r *msg.MarkSite) msg.Outcome {
			return do(mission.Command{Action: action, Site: r.ID})
		}))
	}
	return errors.Join(errs...)
}
