package task

import (
	"context"
	"errors"
	"fmt"
	"time"
)

// ErrLate is returned for a plug-in that did not answer when its time was up.
var ErrLate = errors.New("it did not answer in time")

// Guard calls code that is not ours. A panic becomes an error, and a call that outlasts ctx by more
// than the tolerance is left behind.
func Guard[T any](ctx context.Context, call func() (T, error)) (T, error) {
	type answer struct {
		value T
		err   error
	}
	answers := make(chan answer, 1)
	go func() {
		defer func() {
			if cause := recover(); cause != nil {
				answers <- answer{err: fmt.Errorf("it panicked: %v", cause)}
			}
		}()
		value, err := call()
		answers <- answer{value, err}
	}()
	select {
	case a := <-answers:
		return a.value, a.err
	case <-ctx.Done():
	}
	select {
	case a := <-answers:
		return a.value, a.err
	case <-time.After(tolerance):
		return *new(T), ErrLate
	}
}

// tolerance is how long a plug-in may take to wind up.
const tolerance = 4 * time.Millisecond
