//go:build ros

package node

import (
	"context"
	"errors"
	"sync"
	"time"

	"github.com/orienteer/orienteer/internal/driver"
	"github.com/orienteer/orienteer/internal/driver/job"
	"github.com/orienteer/orienteer/internal/mission/statefile"
	"github.com/orienteer/orienteer/node/internal/rcl"
	"github.com/orienteer/orienteer/planner/op"
)

const (
	// diskWait is the longest that a plan, or the exit, waits for the disk.
	diskWait = 400 * time.Millisecond
	// retryPeriod is the time between tries at a disk that has failed.
	retryPeriod = time.Second
)

// keeper writes state_file. Without one, file is nil.
type keeper struct {
	file    *statefile.File
	writing sync.Mutex // The last save may begin while a job's is under way.
	writer  *job.Runner[int]
	closed  bool // under writing

	inUse        bool // A mission that never ran, or was never resumed, must not replace the file at exit.
	failure      error
	failed       time.Time
	visits       int // since the node started
	visitsSaved  int
	unsavedSince time.Time
}

// resume carries on the mission in state_file, and says plainly when the budget is fresh instead.
func (n *node) resume() error {
	k, s := &n.keeper, &n.launch
	if s.StateFile == "" {
		n.Logf(rcl.Info, "starting on a fresh budget of %g %s; without state_file, so will a restart", s.Budget, s.BudgetUnit)
		return nil
	}
	k.writer = job.NewRunner[int](n.Post)
	n.AtExit(n.saveLast)
	file, resumed, err := statefile.Resume(s.StateFile, func(state statefile.State) (err error) {
		if n.settings, err = driver.Restore(n.mission, n.launch, state); err == nil {
			n.clock.Set(state.Clock)
		}
		return err
	})
	k.file = file
	switch {
	case err != nil:
		n.mission.Suspend(err.Error())
		n.Logf(rcl.Error, "%v. It is kept, and nothing is planned until a call of %s/reset starts a fresh budget", err, n.Name())
	case !resumed:
		n.Logf(rcl.Info, "starting on a fresh budget of %g %s, since there is no %s yet", s.Budget, s.BudgetUnit, s.StateFile)
	default:
		n.takeOver()
	}
	return nil
}

// takeOver takes from a restored mission what the node also needs.
func (n *node) takeOver() {
	if datum := n.mission.Health().Datum; datum != nil {
		n.frame.Datum = datum
	}
	snapshot, standing, unit := n.mission.Snapshot(), n.mission.Health(), n.settings.BudgetUnit
	if home := snapshot.Home; home != nil {
		n.chart.start = &op.Point{X: home[0], Y: home[1], Z: home[2]}
	}
	n.recorder.resumed = true
	n.Logf(rcl.Info, "resumed the mission in %s with %.1f %s spent and %.1f %s left; sites visited: %d",
		n.launch.StateFile, standing.Spent, unit, standing.Remaining, unit, len(snapshot.Visited))
}

func (n *node) snapshot() statefile.State {
	s := driver.Capture(n.mission, n.launch, n.settings, n.clock.Now())
	if datum := n.frame.Datum; datum != nil { // The mission learns it only with the next chart.
		s.Datum = &[2]float64{datum.Lat, datum.Lon}
	}
	return s
}

func (n *node) save() {
	k := &n.keeper
	if k.file == nil || k.writer.Busy() {
		return
	}
	if due := n.mission.SaveDue(); k.failure == nil && !due || k.failure != nil && time.Since(k.failed) < retryPeriod {
		return
	}
	k.inUse = true
	snapshot, visits := n.snapshot(), k.visits
	k.writer.Start(n.Context(), 0, func(context.Context) (int, error) { return visits, k.write(snapshot, false) }, func(visits int, err error) {
		if err == nil && k.failure != nil {
			n.Logf(rcl.Info, "state_file is being written again")
		}
		k.failure, k.failed, k.visitsSaved = err, time.Now(), visits
		n.Complain("state_file", err)
	})
}

func (k *keeper) write(snapshot statefile.State, last bool) error {
	k.writing.Lock()
	defer k.writing.Unlock()
	if k.closed {
		return nil
	}
	k.closed = last
	return k.file.Save(snapshot)
}

// visitIsUnsaved holds back a plan, so that a crash cannot lose a visit that has been published.
func (n *node) visitIsUnsaved() bool {
	k := &n.keeper
	if k.file == nil || k.failure != nil || k.visitsSaved == k.visits {
		k.unsavedSince = time.Time{}
		return false
	}
	if k.unsavedSince.IsZero() {
		k.unsavedSince = time.Now()
	}
	return time.Since(k.unsavedSince) < diskWait
}

func (n *node) saveLast() {
	if !n.keeper.inUse {
		return
	}
	snapshot, done := n.snapshot(), make(chan error, 1)
	go func() { done <- n.keeper.write(snapshot, true) }()
	select {
	case err := <-done:
		n.Complain("state_file", err)
	case <-time.After(diskWait):
		n.Complain("state_file", errors.New("the disk is too slow for a last save, so the one before stands"))
	}
}
