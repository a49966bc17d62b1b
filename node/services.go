//go:build ros

package node

import (
	"errors"
	"fmt"

	"github.com/orienteer/orienteer/node/internal/msg"
	"github.com/orienteer/orienteer/node/internal/rcl"
)

// serve offers the operator's commands.
func (n *node) serve() error {
	m := n.mission
	return errors.Join(
		n.serveTrigger("replan", "replanning", sure(m.Replan)),
		n.serveTrigger("pause", "paused", sure(m.Pause)),
		n.serveTrigger("resume", "carrying on", sure(m.Resume)),
		n.serveTrigger("return_home", "returning home", m.ReturnHome),
		n.serveTrigger("reset", "starting a new mission from here, on the whole budget", sure(m.Reset)),
		n.serveMark("visited", m.MarkVisited),
		n.serveMark("skipped", m.MarkSkipped),
	)
}

func sure(do func()) func() error {
	return func() error {
		do()
		return nil
	}
}

func (n *node) serveTrigger(name, done string, do func() error) error {
	return rcl.Serve(n.Node, "~/"+name, func(*msg.Trigger) msg.Outcome { return n.command(name, done, do) })
}

func (n *node) serveMark(how string, mark func(id string) error) error {
	name := "mark_" + how
	return rcl.Serve(n.Node, "~/"+name, func(r *msg.MarkSite) msg.Outcome {
		return n.command(name, fmt.Sprintf("site %.60q is %s", r.ID, how), func() error { return mark(r.ID) })
	})
}

func (n *node) command(name, done string, do func() error) msg.Outcome {
	n.tick()
	if err := do(); err != nil {
		n.Complain(name, err)
		return msg.Outcome{Message: err.Error()}
	}
	if name != "replan" { // A script may call that in a loop.
		n.Logf(rcl.Info, "%s: %s", name, done)
		n.recordNote(name + ": " + done)
	}
	return msg.Outcome{Success: true, Message: done}
}
