package task

import (
	"context"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

func TestParallelRunsEachTaskOnceAndPassesOnAPanic(t *testing.T) {
	runs := make([]int, 5)
	Parallel(len(runs), 3, func(i int) { runs[i]++ })
	require.Equal(t, []int{1, 1, 1, 1, 1}, runs)
	require.PanicsWithValue(t, "no", func() { Parallel(4, 2, func(int) { panic("no") }) })
}

func TestPaceEndsWithTheOtherOrWithItsWork(t *testing.T) {
	done := make(chan struct{})
	require.False(t, Pace(time.Millisecond, done))
	close(done)
	require.True(t, Pace(time.Hour, done))
}

func TestGuardLeavesAHungCallBehind(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	_, err := Guard(ctx, func() (int, error) {
		cancel()
		<-t.Context().Done()
		return 1, nil
	})
	require.ErrorIs(t, err, ErrLate)
}
