package convert

import (
	"cmp"
	"fmt"
	"math"
	"runtime"
	"strconv"
	"strings"

	"github.com/orienteer/orienteer/internal/driver"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/mission/peers"
	"github.com/orienteer/orienteer/node/internal/msg"
)

// Lacks is what the node adds to its driver's health.
type Lacks struct {
	Waiting        string // all that it is waiting for
	StaleTransform error  // that keeps the poses from the driver
}

// Diagnostics judges a driver's health, given the node's full name.
func Diagnostics(node string, h *driver.Health, lacks Lacks) []msg.DiagnosticStatus {
	statuses := []msg.DiagnosticStatus{
		inputStatus(h, lacks.Waiting), poseStatus(h, lacks.StaleTransform), budgetStatus(h), solverStatus(h), fileStatus(h),
		progressStatus(h), batteryStatus(h), settingsStatus(h),
	}
	if h.Autopilot != nil {
		statuses = append(statuses, autopilotStatus(h))
	}
	if h.Fleet != nil {
		statuses = append(statuses, fleetStatus(h.Fleet))
	}
	if h.Field != nil {
		statuses = append(statuses, fieldStatus(h.Field))
	}
	for i := range statuses {
		statuses[i].Name = strings.TrimPrefix(node, "/") + ": " + statuses[i].Name
		statuses[i].HardwareID = node
	}
	return statuses
}

// status starts in good health.
func status(name, message string, values ...msg.KeyValue) msg.DiagnosticStatus {
	return msg.DiagnosticStatus{Name: name, Message: message, Values: values}
}

func figure(key string, value float64) msg.KeyValue {
	return msg.KeyValue{Key: key, Value: strconv.FormatFloat(math.Round(value*1000)/1000, 'f', -1, 64)}
}

func inputStatus(h *driver.Health, waiting string) msg.DiagnosticStatus {
	s := status("inputs", "nothing is lacking")
	switch {
	case h.ChartFailure != nil:
		s.Level, s.Message = msg.LevelError, "chart: "+h.ChartFailure.Error()
	case waiting != "":
		s.Level, s.Message = msg.LevelWarn, waiting
	case h.Refusal != "":
		s.Level, s.Message = msg.LevelWarn, h.Refusal
	}
	return s
}

func poseStatus(h *driver.Health, staleTransform error) msg.DiagnosticStatus {
	s := status("pose", "from "+h.PoseSource, figure("age (s)", h.PoseAge.Seconds()), figure("jitter (m)", h.Jitter))
	switch {
	case staleTransform != nil:
		s.Level, s.Message = msg.LevelError, staleTransform.Error()
	case h.PoseSource == "":
		s.Level, s.Message = msg.LevelWarn, "none yet"
	case h.PoseStale:
		s.Level, s.Message = msg.LevelError, fmt.Sprintf("stale: nothing on %s for %.0f s", h.PoseSource, h.PoseAge.Seconds())
	case h.Disagreement.Grave:
		s.Level, s.Message = msg.LevelError, h.Disagreement.Text
	case h.Disagreement.Text != "":
		s.Level, s.Message = msg.LevelWarn, h.Disagreement.Text
	}
	return s
}

func budgetStatus(h *driver.Health) msg.DiagnosticStatus {
	unit := string(h.Unit)
	s := status("budget", fmt.Sprintf("%s, with %.1f %s left", h.State, h.Remaining, unit),
		msg.KeyValue{Key: "unit", Value: unit}, figure("spent", h.Spent), figure("remaining", h.Remaining),
		figure("margin to get home", h.HomeMargin), figure("real cost over planned", h.Overrun))
	switch missed := h.MissedRequired; {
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

func solverStatus(h *driver.Health) msg.DiagnosticStatus {
	s := status("solver", "on time", msg.KeyValue{Key: "solving", Value: strconv.FormatBool(h.Solving)},
		figure("solves", float64(h.Solves)), figure("missed deadlines", float64(h.MissedDeadlines)),
		figure("last solve (s)", h.LastSolve.Elapsed.Seconds()), figure("sites", float64(h.LastSolve.Sites)),
		figure("goroutines", float64(runtime.NumGoroutine())))
	switch {
	case h.StuckSolves > 0:
		s.Level, s.Message = msg.LevelError, "a solve has hung; the route is still kept feasible"
	case h.SolverFault != "":
		s.Level, s.Message = msg.LevelWarn, h.SolverFault
	}
	return s
}

func fileStatus(h *driver.Health) msg.DiagnosticStatus {
	s := status("files", "no write has failed")
	switch {
	case h.SaveFailure != nil:
		s.Level, s.Message = msg.LevelError, "state_file: "+h.SaveFailure.Error()
	case h.RecordFailure != nil:
		s.Level, s.Message = msg.LevelWarn, "record_file: "+h.RecordFailure.Error()
	}
	return s
}

func progressStatus(h *driver.Health) msg.DiagnosticStatus {
	s := status("progress", "not held up", msg.KeyValue{Key: "departed", Value: strconv.FormatBool(h.Departed)},
		figure("current east (m/s)", h.Current.East), figure("current north (m/s)", h.Current.North))
	switch {
	case h.HomeBlocked:
		s.Level, s.Message = msg.LevelError, h.Stalled
	case h.Stalled != "":
		s.Level, s.Message = msg.LevelWarn, h.Stalled
	case h.State == mission.Ready && h.Autopilot != nil && !h.Autopilot.Obeys():
		s.Message = "ready, and waiting for the autopilot to be armed in guided mode"
	case h.State == mission.Ready:
		s.Message = "ready, and waiting for ~/start"
	case h.OnStation != "":
		s.Message = fmt.Sprintf("on station at %.60q", h.OnStation)
	}
	return s
}

func batteryStatus(h *driver.Health) msg.DiagnosticStatus {
	s := status("battery", cmp.Or(h.Battery, "the budget needs no gauge"))
	if h.BatteryDoubted {
		s.Level = msg.LevelWarn
	}
	return s
}

func settingsStatus(h *driver.Health) msg.DiagnosticStatus {
	s := status("settings", "none is known to be unsafe")
	if len(h.Unsafe) > 0 {
		s.Level, s.Message = msg.LevelWarn, strings.Join(h.Unsafe, ". ")
	}
	return s
}

func autopilotStatus(h *driver.Health) msg.DiagnosticStatus {
	a := *h.Autopilot
	s := status("autopilot", "in control: it is "+a.String(), msg.KeyValue{Key: "mode", Value: a.Mode}, msg.KeyValue{Key: "armed", Value: strconv.FormatBool(a.Armed)})
	switch {
	case a.Silent:
		s.Level, s.Message = msg.LevelError, "the link to it is lost"
	case !a.Obeys():
		if s.Message = "not " + s.Message; h.State == mission.Paused && !h.Completed {
			s.Level = msg.LevelWarn
		}
	case h.Untaken:
		s.Level, s.Message = msg.LevelWarn, "it steers for another target than the goal"
	}
	return s
}

func fleetStatus(fleet *peers.Status) msg.DiagnosticStatus {
	s := status("fleet", fmt.Sprintf("vehicles heard: %d", len(fleet.Heard)),
		msg.KeyValue{Key: "heard", Value: strings.Join(fleet.Heard, ", ")}, msg.KeyValue{Key: "silent", Value: strings.Join(fleet.Lost, ", ")})
	switch {
	case fleet.Fault != nil:
		s.Level, s.Message = msg.LevelError, fleet.Fault.Error()
	case len(fleet.Heard) == 0:
		s.Level, s.Message = msg.LevelWarn, "no other vehicle is heard"
	}
	return s
}
