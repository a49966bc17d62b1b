//go:build ros

package node

import (
	"cmp"
	"fmt"
	"math"
	"runtime"
	"strconv"
	"strings"
	"time"

	"github.com/orienteer/orienteer/internal/driver/throttle"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/node/internal/msg"
	"github.com/orienteer/orienteer/node/internal/rcl"
)

// recent is how long a passing fault stays in the diagnostics.
const recent = throttle.Period

type health struct {
	publisher      *rcl.Publisher[msg.DiagnosticArray]
	inputs, solver lastFault
	waiting        lastFault // as last logged
}

type lastFault struct {
	text string
	at   time.Time
}

func (f *lastFault) note(text string) { *f = lastFault{text, time.Now()} }

func (f *lastFault) isRecent() bool { return time.Since(f.at) < recent }

func (n *node) openDiagnostics() (err error) {
	n.health.publisher, err = rcl.Advertise[msg.DiagnosticArray](n.Node, "/diagnostics", rcl.Reliable)
	n.Every(time.Second, n.diagnose)
	return err
}

func (n *node) diagnose() {
	h := n.mission.Health()
	waiting := n.waitingFor(&h)
	n.logWaiting(waiting)
	statuses := []msg.DiagnosticStatus{n.inputStatus(waiting), n.poseStatus(&h), n.budgetStatus(&h), n.solverStatus(&h), n.fileStatus()}
	for i := range statuses {
		statuses[i].Name = strings.TrimPrefix(n.Name(), "/") + ": " + statuses[i].Name
		statuses[i].HardwareID = n.Name()
	}
	n.health.publisher.Publish(msg.DiagnosticArray{Header: msg.Header{Stamp: n.Stamp()}, Status: statuses})
}

// waitingFor says all that the node lacks, and where it should come from.
func (n *node) waitingFor(h *mission.Health) string {
	var lacks []string
	if !n.HasTime() {
		lacks = append(lacks, "waiting for /clock, since use_sim_time is set")
	}
	for _, need := range h.WaitingFor {
		if need = n.explain(need); need != "" {
			lacks = append(lacks, "waiting for "+need)
		}
	}
	for _, w := range n.inputs.waiters() {
		if w.lack != nil {
			lacks = append(lacks, w.lack.Error())
		}
	}
	if n.inputs.sitesLack != nil {
		lacks = append(lacks, n.inputs.sitesLack.Error())
	}
	return strings.Join(lacks, "; ")
}

// explain says where a need of the mission is met. It is empty if what came is itself waiting for something.
func (n *node) explain(need string) string {
	in := &n.inputs
	switch {
	case need == mission.NeedBudget:
		return "the parameter budget"
	case need == mission.NeedSites && in.sitesLack == nil:
		return fmt.Sprintf("sites on %s, %s or %s", n.topic("sites"), n.topic("geo_sites"), n.topic("site_poses"))
	case need == mission.NeedPose && in.pose.lack == nil && in.fix.lack == nil:
		return fmt.Sprintf("a position on %s, %s or %s", n.topic("pose"), n.topic("odom"), n.topic("fix"))
	case need == mission.NeedSites || need == mission.NeedPose:
		return ""
	case need == mission.NeedChart && n.chart.failure != nil:
		return "a usable chart: " + n.chart.failure.Error()
	case need == mission.NeedChart && len(n.chart.files.Paths()) == 0:
		return "" // Open water takes only a moment.
	case need == mission.NeedChart:
		return cmp.Or(n.chartLack(), "the chart to be prepared")
	}
	return need
}

// logWaiting tells of each change, and warns when a wait goes on.
func (n *node) logWaiting(waiting string) {
	last := &n.health.waiting
	switch {
	case waiting == "":
	case waiting != last.text:
		n.Logf(rcl.Info, "%s", waiting)
	case last.isRecent():
		return
	default:
		n.Logf(rcl.Warn, "%s", waiting)
	}
	last.note(waiting)
}

// status starts in good health.
func status(name, message string, values ...msg.KeyValue) msg.DiagnosticStatus {
	return msg.DiagnosticStatus{Name: name, Message: message, Values: values}
}

func figure(key string, value float64) msg.KeyValue {
	return msg.KeyValue{Key: key, Value: strconv.FormatFloat(math.Round(value*1000)/1000, 'f', -1, 64)}
}

func (n *node) inputStatus(waiting string) msg.DiagnosticStatus {
	s := status("inputs", "nothing is lacking")
	switch {
	case n.chart.failure != nil:
		s.Level, s.Message = msg.LevelError, "chart: "+n.chart.failure.Error()
	case waiting != "":
		s.Level, s.Message = msg.LevelWarn, waiting
	case n.health.inputs.isRecent():
		s.Level, s.Message = msg.LevelWarn, n.health.inputs.text
	}
	return s
}

func (n *node) poseStatus(h *mission.Health) msg.DiagnosticStatus {
	s := status("pose", "from "+n.position.topic, figure("age (s)", h.PoseAge.Seconds()), figure("jitter (m)", h.Jitter))
	switch err := n.disagreement(); {
	case n.position.topic == "":
		s.Level, s.Message = msg.LevelWarn, "none yet"
	case h.PoseStale:
		s.Level, s.Message = msg.LevelError, fmt.Sprintf("stale: nothing on %s for %.0f s", n.position.topic, h.PoseAge.Seconds())
	case err != nil:
		s.Level, s.Message = msg.LevelError, err.Error()
	}
	return s
}

func (n *node) budgetStatus(h *mission.Health) msg.DiagnosticStatus {
	unit := string(n.settings.BudgetUnit)
	s := status("budget", fmt.Sprintf("%s, with %.1f %s left", h.State, h.Remaining, unit),
		msg.KeyValue{Key: "unit", Value: unit}, figure("spent", h.Spent), figure("remaining", h.Remaining),
		figure("margin to get home", h.HomeMargin), figure("real cost over planned", h.Overrun))
	switch missed := n.outputs.missedRequired; {
	case math.IsInf(h.Shortfall, 1):
		s.Level, s.Message = msg.LevelError, "no way leads to the end"
	case h.Shortfall > 0 && h.HomeMargin >= 0:
		s.Level, s.Message = msg.LevelWarn, fmt.Sprintf("the way to the end takes %.1f %s of the reserve", h.Shortfall, unit)
	case h.Shortfall > 0:
		s.Level, s.Message = msg.LevelError, fmt.Sprintf("the end is out of reach by %.1f %s, even with the reserve", -h.HomeMargin, unit)
	case missed > 0:
		s.Level, s.Message = msg.LevelWarn, fmt.Sprintf("required sites that do not fit: %d", missed)
	}
	return s
}

func (n *node) solverStatus(h *mission.Health) msg.DiagnosticStatus {
	s := status("solver", "on time", msg.KeyValue{Key: "solving", Value: strconv.FormatBool(h.Solving)},
		figure("solves", float64(h.Solves)), figure("missed deadlines", float64(h.MissedDeadlines)),
		figure("last solve (s)", h.LastSolve.Elapsed.Seconds()), figure("sites", float64(h.LastSolve.Sites)),
		figure("goroutines", float64(runtime.NumGoroutine())))
	switch {
	case n.solver.Stuck() > 0:
		s.Level, s.Message = msg.LevelError, "a solve has hung; the route is still kept feasible"
	case n.health.solver.isRecent():
		s.Level, s.Message = msg.LevelWarn, n.health.solver.text
	}
	return s
}

func (n *node) fileStatus() msg.DiagnosticStatus {
	s := status("files", "no write has failed")
	switch {
	case n.keeper.failure != nil:
		s.Level, s.Message = msg.LevelError, "state_file: "+n.keeper.failure.Error()
	case n.recorder.failure != nil:
		s.Level, s.Message = msg.LevelWarn, "record_file: "+n.recorder.failure.Error()
	}
	return s
}
