// Package checkpoint keeps a running mission's state file up to date, without holding the mission up.
package checkpoint

import (
	"context"
	"errors"
	"sync"
	"time"

	"github.com/orienteer/orienteer/internal/driver/job"
	"github.com/orienteer/orienteer/internal/driver/journal"
	"github.com/orienteer/orienteer/internal/mission/statefile"
)

const (
	// DiskWait is the longest that news of a visit, or the exit, waits for the disk.
	DiskWait = 400 * time.Millisecond
	// RetryPeriod is the time between tries at a disk that has failed.
	RetryPeriod = time.Second
)

// Store is where states go, such as a [statefile.File].
type Store interface {
	Save(statefile.State) error
}

// Subject is what is saved.
type Subject interface {
	SaveDue() bool
	State() statefile.State
}

// Saver saves one subject. A nil Saver saves nothing, and holds nothing back.
type Saver struct {
	subject Subject
	journal *journal.Journal
	now     func() time.Time
	writer  *job.Runner[struct{}]

	writing sync.Mutex // The last save may begin while a job's is under way.
	store   Store      // under writing; nil after the last save

	inUse   bool // A mission that never ran, or was never resumed, must not replace the file at exit.
	failure error
	failed  time.Time

	visited []time.Time // when each visit that has yet to be saved was made
	settled int         // how many came before those
}

// New takes the monotonic clock as now.
func New(store Store, subject Subject, jobs job.Scheduler, j *journal.Journal, now func() time.Time) *Saver {
	return &Saver{store: store, subject: subject, journal: j, now: now, writer: job.NewRunner[struct{}](jobs)}
}

// Save starts a save, if one is due.
func (s *Saver) Save(ctx context.Context) {
	if s == nil || s.writer.Busy() {
		return
	}
	if s.failure == nil && !s.subject.SaveDue() || s.failure != nil && s.now().Sub(s.failed) < RetryPeriod {
		return
	}
	s.inUse = true
	state, visits := s.subject.State(), len(s.visited)
	write := func(context.Context) (struct{}, error) { return struct{}{}, s.write(state, false) }
	s.writer.Start(ctx, 0, write, func(_ struct{}, err error) {
		if err == nil && s.failure != nil {
			s.journal.Logf(journal.Info, "state_file is being written again")
		}
		s.failure, s.failed = err, s.now()
		s.visited, s.settled = s.visited[visits:], s.settled+visits
		s.complain(err)
	})
}

func (s *Saver) write(state statefile.State, last bool) error {
	s.writing.Lock()
	defer s.writing.Unlock()
	store := s.store
	if store == nil {
		return nil
	}
	if last {
		s.store = nil
	}
	return store.Save(state)
}

// Visited takes note of a visit, which the next state holds.
func (s *Saver) Visited() {
	if s != nil {
		s.visited = append(s.visited, s.now())
	}
}

// Holds says whether news of the first so many visits must wait, so that a crash cannot lose one that has
// been published. It never waits for a disk that has failed, nor longer than [DiskWait] for a slow one.
func (s *Saver) Holds(visits int) bool {
	return s != nil && s.failure == nil && visits > s.settled && s.now().Sub(s.visited[0]) < DiskWait
}

// Failure is why the last save failed, if it did.
func (s *Saver) Failure() error {
	if s == nil {
		return nil
	}
	return s.failure
}

// Close saves for the last time. It waits in real time, since no job's answer will be delivered any more.
func (s *Saver) Close() {
	if s == nil || !s.inUse {
		return
	}
	state, done := s.subject.State(), make(chan error, 1)
	go func() { done <- s.write(state, true) }()
	select {
	case err := <-done:
		s.visited, s.settled = nil, s.settled+len(s.visited)
		s.complain(err)
	case <-time.After(DiskWait):
		s.complain(errors.New("the disk is too slow for a last save, so the one before stands"))
	}
}

func (s *Saver) complain(err error) { s.journal.Complain(journal.StateFile, "state_file", err) }
