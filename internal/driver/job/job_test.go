package job

import (
	"context"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// loop stands in for the driver's goroutine.
type loop struct {
	*Runner[int]
	posted  chan func()
	results []int
	errs    []error
}

func newLoop() *loop {
	l := &loop{posted: make(chan func())}
	l.Runner = NewRunner[int](Background(func(do func()) { l.posted <- do }))
	return l
}

func (l *loop) run(t *testing.T, limit time.Duration, work func(context.Context) (int, error)) {
	l.Start(t.Context(), limit, work, func(result int, err error) { l.results, l.errs = append(l.results, result), append(l.errs, err) })
}

func (l *loop) turn() { (<-l.posted)() }

func TestCancelledJobStillAnswers(t *testing.T) {
	l := newLoop()
	l.run(t, time.Hour, func(ctx context.Context) (int, error) {
		<-ctx.Done()
		return 7, nil
	})
	assert.True(t, l.Busy())
	l.Cancel()
	l.turn()
	assert.Equal(t, []int{7}, l.results)
	assert.False(t, l.Busy())
}

func TestPanicIsAnError(t *testing.T) {
	l := newLoop()
	l.run(t, 0, func(context.Context) (int, error) { panic("no sites") })
	l.turn()
	assert.EqualError(t, l.errs[0], "panic: no sites")
	assert.False(t, l.Busy())
}

func TestHungJobsAreGivenUpButDoNotPileUp(t *testing.T) {
	l, release := newLoop(), make(chan struct{})
	for i := range maxStuck {
		require.False(t, l.Busy())
		l.run(t, time.Millisecond, func(context.Context) (int, error) {
			<-release
			return 7, nil
		})
		l.turn()
		assert.ErrorContains(t, l.errs[i], "given up")
	}
	assert.True(t, l.Busy())

	close(release)
	for l.Stuck() > 0 {
		l.turn()
	}
	assert.False(t, l.Busy())
	assert.Equal(t, make([]int, maxStuck), l.results, "a late answer was passed on")
}

func TestInlineJobRunsAtOnceAndAnswersAfterItsDelay(t *testing.T) {
	jobs := &Inline{Delay: func(time.Duration) time.Duration { return time.Second }}
	r, ran, answer := NewRunner[int](jobs), false, 0
	jobs.Deliver(10 * time.Second)
	r.Start(t.Context(), time.Nanosecond, func(context.Context) (int, error) {
		ran = true
		return 7, nil
	}, func(result int, _ error) { answer = result })
	assert.True(t, ran)

	jobs.Deliver(11*time.Second - 1)
	assert.True(t, r.Busy())
	jobs.Deliver(11 * time.Second)
	assert.Equal(t, 7, answer)
	assert.False(t, r.Busy())
}
