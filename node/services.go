//go:build ros

package node

import (
	"errors"
	"fmt"

	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/node/internal/msg"
	"github.com/orienteer/orienteer/node/internal/rcl"
)

// serve offers the operator's commands.
func (n *node) serve() error {
	return errors.Join(
		n.serveTrigger(mission.Replan, "replanning"),
		n.serveTrigger(mission.Pause, "paused"),
		n.serveTrigger(mission.Resume, "carrying on"),
		n.serveTrigger(mission.ReturnHome, "returning home"),
		n.serveTrigger(mission.Reset, "starting a new mission from here, on the whole budget"),
		n.serveMark(mission.MarkVisited, "visited"),
		n.serveMark(mission.MarkSkipped, "skipped"),
	)
}

func (n *node) serveTrigger(action mission.Action, done string) error {
	return rcl.Serve(n.Node, "~/"+string(action), func(*msg.Trigger) msg.Outcome { return n.command(mission.Command{Action: action}, done) })
}

func (n *node) serveMark(action mission.Action, how string) error {
	return rcl.Serve(n.Node, "~/"+string(action), func(r *msg.MarkSite) msg.Outcome {
		return n.command(mission.Command{Action: action, Site: r.ID}, fmt.Sprintf("site %.60q is %s", r.ID, how))
	})
}

func (n *node) command(c mission.Command, done string) msg.Outcome {
	name := string(c.Action)
	n.tick()
	if err := n.mission.Do(c); err != nil {
		n.Complain(name, err)
		return msg.Outcome{Message: err.Error()}
	}
	if name != "replan" { // A script may call that in a loop.
		n.Logf(rcl.Info, "%s: %s", name, done)
		n.recordNote(name + ": " + done)
	}
	return msg.Outcome{Success: true, Message: done}
}
