// Package job runs slow work away from the driver's goroutine, so that work which panics or hangs
// cannot stop a mission.
package job

import (
	"context"
	"fmt"
	"time"
)

// maxStuck bounds the goroutines that have been given up, since each may be burning a core.
const maxStuck = 2

// Runner runs one job at a time. It belongs to the driver's goroutine.
type Runner[T any] struct {
	scheduler Scheduler
	cancel    context.CancelFunc // of the job that is running, if any
	stuck     int
}

// NewRunner is idle.
func NewRunner[T any](s Scheduler) *Runner[T] { return &Runner[T]{scheduler: s} }

// Busy says whether a job is running, or too many that were given up have yet to end.
func (r *Runner[T]) Busy() bool { return r.cancel != nil || r.stuck >= maxStuck }

// Stuck is how many jobs have been given up, and have yet to end.
func (r *Runner[T]) Stuck() int { return r.stuck }

// Cancel ends the context of the running job, if there is one.
func (r *Runner[T]) Cancel() {
	if r.cancel != nil {
		r.cancel()
	}
}

// Start runs work, unless the runner is busy. Then it calls done, once, on the driver's goroutine: with what
// work returned, or with an error if it panicked or outlasted a positive limit.
func (r *Runner[T]) Start(ctx context.Context, limit time.Duration, work func(context.Context) (T, error), done func(T, error)) {
	if r.Busy() {
		return
	}
	ctx, r.cancel = context.WithCancel(ctx)
	finished := false
	finish := func(result T, err error) {
		r.cancel()
		r.cancel, finished = nil, true
		done(result, err)
	}
	var result T
	var err error
	r.scheduler.Run(func() { result, err = guarded(ctx, work) }, func() {
		if finished {
			r.stuck--
			return
		}
		finish(result, err)
	}, limit, func() {
		if !finished {
			r.stuck++
			finish(*new(T), fmt.Errorf("it gave no answer in %v, and was given up", limit))
		}
	})
}

func guarded[T any](ctx context.Context, work func(context.Context) (T, error)) (result T, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v", cause)
		}
	}()
	return work(ctx)
}
