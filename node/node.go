//go:build ros

package node

import (
	"errors"
	"runtime"

	"github.com/orienteer/orienteer/internal/driver"
	"github.com/orienteer/orienteer/internal/driver/job"
	"github.com/orienteer/orienteer/internal/driver/journal"
	"github.com/orienteer/orienteer/internal/version"
	"github.com/orienteer/orienteer/node/internal/executor"
	"github.com/orienteer/orienteer/node/internal/msg"
	"github.com/orienteer/orienteer/node/internal/rcl"
)

// Main runs the node with a whole command line until SIGINT or SIGTERM, and returns its exit status.
func Main(args []string) int {
	// The search fills every core. Without processors to spare, the node's goroutine
	// would wait for the end of a worker's time slice after each call into ROS.
	runtime.GOMAXPROCS(runtime.GOMAXPROCS(0) + 2)
	return executor.Run("orienteer", args, open)
}

var severities = map[journal.Level]rcl.Severity{journal.Info: rcl.Info, journal.Warn: rcl.Warn, journal.Error: rcl.Error}

// installed says whether the package of an optional message is there, and else what goes without it.
func installed[T msg.Message](e *executor.Executor, without string) bool {
	err := rcl.CheckType[T]()
	if err != nil {
		e.Logf(rcl.Info, "%s: %v", without, err)
	}
	return err == nil
}

func open(e *executor.Executor) error {
	parameters, err := declareParameters(e)
	if err != nil {
		return err
	}
	launch := parameters.launch
	e.Logf(rcl.Info, "Orienteer %s, planning in frame %q", version.String(), launch.FrameID)
	in, out := newInputs(e, launch), newOutputs(e, launch.FrameID)
	field := &fieldTopics{in: in, out: out}
	d, err := driver.New(e.Context(), driver.Options{
		Settings: launch, Namespace: nameOf(e.Name()), Time: e, Jobs: job.Background(e.Post),
		Log:     func(level journal.Level, line string) { e.Logf(severities[level], "%s", line) },
		Outputs: field.into(out.forDriver()), Expects: in.expects, ResetBy: "a call of " + e.Name() + "/reset",
	})
	if err != nil {
		return err
	}
	parameters.handTo(d)
	e.ComplainTo(func(subject string, err error) { d.Journal().Complain(journal.Link, subject, err) })
	if err := errors.Join(out.advertise(), in.subscribe(d), followAutopilot(in), serve(e.Node, d), openDiagnostics(e, d, in)); err != nil {
		return err
	}
	if launch.FleetName != "" {
		if err := joinFleet(in, out); err != nil {
			return err
		}
	}
	if launch.Mapping().IsOn() {
		if err := field.open(launch); err != nil {
			return err
		}
	}
	e.AtExit(d.Close)
	e.Every(driver.Heartbeat, func() {})
	rest := &resting{inputs: in}
	e.AfterEachTurn(func() {
		in.retry()
		out.events.greet(d)
		d.Act()
		rest.review(d.Mission().Health())
	})
	return nil
}
