// Package task runs work on other goroutines, and waits for it.
package task

import (
	"sync"
	"sync/atomic"
)

// Parallel runs tasks 0 to count-1 on at most workers goroutines, and waits for them.
// A panic in a task is raised again on the caller's goroutine, where it can be recovered.
func Parallel(count, workers int, task func(i int)) {
	var (
		next     atomic.Int64
		group    sync.WaitGroup
		panicked atomic.Pointer[any]
	)
	work := func() {
		defer func() {
			if cause := recover(); cause != nil {
				panicked.Store(&cause)
			}
		}()
		for i := int(next.Add(1)) - 1; i < count; i = int(next.Add(1)) - 1 {
			task(i)
		}
	}
	for range min(count, workers) - 1 {
		group.Go(work)
	}
	work()
	group.Wait()
	if cause := panicked.Load(); cause != nil {
		panic(*cause)
	}
}
