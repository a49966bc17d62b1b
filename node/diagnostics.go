//go:build ros

package node

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/orienteer/orienteer/internal/driver"
	"github.com/orienteer/orienteer/internal/driver/journal"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/node/internal/convert"
	"github.com/orienteer/orienteer/node/internal/executor"
	"github.com/orienteer/orienteer/node/internal/frames"
	"github.com/orienteer/orienteer/node/internal/msg"
	"github.com/orienteer/orienteer/node/internal/rcl"
)

// diagnostics publishes the driver's health, and names the topics of what it is waiting for.
type diagnostics struct {
	executor  *executor.Executor
	driver    *driver.Driver
	inputs    *inputs
	publisher *rcl.Publisher[msg.DiagnosticArray]

	// The wait that was last logged.
	waiting string
	logged  time.Time
}

func openDiagnostics(e *executor.Executor, d *driver.Driver, in *inputs) (err error) {
	g := &diagnostics{executor: e, driver: d, inputs: in}
	g.publisher, err = rcl.Advertise[msg.DiagnosticArray](e.Node, "/diagnostics", rcl.Reliable)
	e.Every(time.Second, g.publish)
	return err
}

func (g *diagnostics) publish() {
	h := g.driver.Health()
	lacks := convert.Lacks{Waiting: g.waitingFor(&h)}
	if stale, ok := errors.AsType[frames.StaleError](g.inputs.pose.lack); ok {
		lacks.StaleTransform = stale
	}
	g.logWaiting(lacks.Waiting)
	statuses := convert.Diagnostics(g.executor.Name(), &h, lacks)
	g.publisher.Publish(msg.DiagnosticArray{Header: msg.Header{Stamp: g.executor.Stamp()}, Status: statuses})
}

// waitingFor says all that the node lacks, and where it should come from.
func (g *diagnostics) waitingFor(h *driver.Health) string {
	var lacks []string
	if !g.executor.HasTime() {
		lacks = append(lacks, "waiting for /clock, since use_sim_time is set")
	}
	for _, need := range h.WaitingFor {
		if need = g.explain(h, need); need != "" {
			lacks = append(lacks, "waiting for "+need)
		}
	}
	for _, w := range g.inputs.waiters() {
		if w.lack != nil {
			lacks = append(lacks, w.lack.Error())
		}
	}
	if h.SitesLack != nil {
		lacks = append(lacks, h.SitesLack.Error())
	}
	return strings.Join(lacks, "; ")
}

// explain says where a need of the mission is met. It is empty if what came is itself waiting for something.
func (g *diagnostics) explain(h *driver.Health, need string) string {
	switch in := g.inputs; {
	case need == mission.NeedBudget:
		return "the parameter budget"
	case need == mission.NeedSites && h.SitesLack == nil:
		return fmt.Sprintf("sites on %s, %s or %s", in.topic("sites"), in.topic("geo_sites"), in.topic("site_poses"))
	case need == mission.NeedPose && in.pose.lack == nil && in.fix.lack == nil:
		return fmt.Sprintf("a position on %s, %s or %s", in.topic("pose"), in.topic("odom"), in.topic("fix"))
	case need == mission.NeedSites || need == mission.NeedPose:
		return ""
	case need == mission.NeedChart:
		return h.ChartLack
	}
	return need
}

// logWaiting tells of each change, and warns when a wait goes on.
func (g *diagnostics) logWaiting(waiting string) {
	switch j := g.driver.Journal(); {
	case waiting == "":
	case waiting != g.waiting:
		j.Logf(journal.Info, "%s", waiting)
	case time.Since(g.logged) < journal.Recent:
		return
	default:
		j.Announce(journal.Warn, journal.Waiting, "%s", waiting)
	}
	g.waiting, g.logged = waiting, time.Now()
}
