//go:build ros

package node

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"time"

	"github.com/orienteer/orienteer/internal/atomicfile"
	"github.com/orienteer/orienteer/internal/driver"
	"github.com/orienteer/orienteer/internal/driver/job"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/internal/mission/replan"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/internal/version"
	"github.com/orienteer/orienteer/node/internal/executor"
	"github.com/orienteer/orienteer/node/internal/frames"
	"github.com/orienteer/orienteer/node/internal/rcl"
)

// heartbeat is how often time is charged, and deferred work is done, when nothing arrives.
const heartbeat = 100 * time.Millisecond

// Main runs the node with a whole command line until SIGINT or SIGTERM, and returns its exit status.
func Main(args []string) int {
	// The search fills every core. Without processors to spare, the node's goroutine
	// would wait for the end of a worker's time slice after each call into ROS.
	runtime.GOMAXPROCS(runtime.GOMAXPROCS(0) + 2)
	return executor.Run("orienteer", args, func(s *executor.Executor) error { return (&node{Executor: s}).open() })
}

type node struct {
	*executor.Executor
	launch   settings.Settings
	settings settings.Settings // in force
	clock    driver.Clock
	mission  *mission.Mission
	frame    frames.Frame
	solver   *job.Runner[replan.Answer]

	inputs   inputs
	position position
	chart    chart
	outputs  outputs
	keeper   keeper
	recorder recorder
	health   health

	// The ROS clock at the last tick, if there has been one.
	ticked       bool
	now, elapsed time.Duration
}

func (n *node) open() error {
	if err := n.declareParameters(); err != nil {
		return err
	}
	n.Logf(rcl.Info, "Orienteer %s, planning in frame %q", version.String(), n.launch.FrameID)
	var err error
	if n.mission, err = mission.New(driver.MissionConfig(n.launch), nil); err != nil {
		return err
	}
	n.settings, n.frame.ID = n.launch, n.launch.FrameID
	n.solver = job.NewRunner[replan.Answer](n.Post)
	for _, step := range []func() error{
		n.loadChart, n.checkTargets, n.resume, n.loadSites, n.openRecording,
		n.advertise, n.subscribe, n.serve, n.openDiagnostics,
	} {
		if err := step(); err != nil {
			return err
		}
	}
	n.Every(heartbeat, func() {})
	n.AfterEachTurn(n.act)
	return nil
}

// checkTargets makes sure that the files which the node writes are none of its others.
func (n *node) checkTargets() error {
	s := &n.launch
	others := append(n.chart.files.Paths(), s.SitesFile)
	for _, target := range [][2]string{{"state_file", s.StateFile}, {"record_file", s.RecordFile}} {
		if target[1] == "" {
			continue
		}
		if err := atomicfile.CheckTarget(target[1], others...); err != nil {
			return fmt.Errorf("%s: %w", target[0], err)
		}
		others = append(others, target[1])
	}
	if s.StateFile != "" && s.StateFile == s.RecordFile {
		return errors.New("state_file and record_file are the same file")
	}
	return nil
}

// tick brings the mission up to the ROS clock. It comes before every event.
func (n *node) tick() {
	if !n.HasTime() {
		return
	}
	now, elapsed := n.Now(), n.Elapsed()
	passed := elapsed - n.elapsed
	if jump := now - n.now - passed; n.ticked && jump.Abs() > time.Second {
		n.Complain("clock", fmt.Errorf("it jumped by %.0f s, which is not counted", jump.Seconds()))
		n.mission.Tick(n.clock.Set(now - passed))
		n.outputs.restamp()
	}
	n.ticked, n.now, n.elapsed = true, now, elapsed
	step, err := n.clock.Read(now)
	n.Complain(string(notice.ClockJump), err)
	n.mission.Tick(step)
}

// act follows each turn of input.
func (n *node) act() {
	n.tick()
	n.placeWaitingInput()
	n.prepareChart()
	n.solve()
	notices := n.mission.Notices()
	n.report(notices)
	n.save()
	n.record(notices)
	n.publish()
	n.restIfStill()
}

// solve starts the solve that the mission wants, if any.
func (n *node) solve() {
	// Pricing new sites on a large chart can take seconds, whatever the deadline.
	const patience = 10 * time.Second
	if n.solver.Busy() {
		return
	}
	request := n.mission.NextSolve()
	if request == nil {
		return
	}
	var limit time.Duration
	if s := n.settings; s.Iterations == 0 {
		limit = s.Deadline + patience
	}
	run := func(ctx context.Context) (replan.Answer, error) { return request.Run(ctx), nil }
	n.solver.Start(n.Context(), limit, run, func(answer replan.Answer, err error) {
		if err != nil {
			answer = request.Fail(err)
		}
		n.tick()
		n.mission.Accept(answer)
	})
}

func (n *node) report(notices []notice.Notice) {
	for _, said := range notices {
		if said.Warning {
			n.Complain(string(said.Kind), errors.New(said.Text))
		} else {
			n.Logf(rcl.Info, "%s", said.Text)
		}
		switch said.Kind {
		case notice.Visited:
			n.keeper.visits++
		case notice.SolverFailed, notice.MissedDeadline:
			n.health.solver.note(said.Text)
		}
	}
}
