package job

import (
	"slices"
	"time"
)

// Scheduler is a way of running jobs.
type Scheduler interface {
	// Run does work, on any goroutine. Afterwards, and never before Run has returned, the driver's goroutine calls done.
	// If work is still going after a positive limit, that goroutine calls overdue first.
	Run(work, done func(), limit time.Duration, overdue func())
}

// Background runs each job on a goroutine of its own. It is the function through
// which any goroutine has the driver's goroutine do something.
type Background func(do func())

// Run implements [Scheduler].
func (post Background) Run(work, done func(), limit time.Duration, overdue func()) {
	stopWatching := func() bool { return true }
	if limit > 0 {
		stopWatching = time.AfterFunc(limit, func() { post(overdue) }).Stop
	}
	go func() {
		work()
		stopWatching()
		post(done)
	}()
}

// Inline runs each job at once, on the caller's goroutine, and holds its answer
// back as if it were still running. It never gives one up. The zero value is ready.
type Inline struct {
	// Delay says how long to hold the answer of a job that really took so long. Nil holds it until the next delivery.
	Delay func(took time.Duration) time.Duration

	now  time.Duration
	held []answer
}

type answer struct {
	due  time.Duration
	done func()
}

// Run implements [Scheduler].
func (in *Inline) Run(work, done func(), _ time.Duration, _ func()) {
	began, due := time.Now(), in.now
	work()
	if in.Delay != nil {
		due += in.Delay(time.Since(began))
	}
	in.held = append(in.held, answer{due, done})
}

// Deliver moves the scheduler's time on, and gives the answers that are due, in the order of their jobs.
func (in *Inline) Deliver(now time.Duration) {
	in.now = now
	for i := 0; i < len(in.held); {
		if a := in.held[i]; a.due <= now {
			in.held = slices.Delete(in.held, i, i+1)
			a.done()
		} else {
			i++
		}
	}
}
