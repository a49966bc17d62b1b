package stop

import (
	"context"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/require"
)

func TestACountedLimitIsSharedByIterations(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	limit := Of(ctx, 1000)
	require.InDelta(t, 0.5, limit.Share(0.2).Progress(100), 0)
	require.InDelta(t, 1, limit.AtMost(10).Progress(10), 0)
	require.False(t, limit.Over())
	cancel()
	require.True(t, limit.Over())
}

func TestAShareOfTimeNeverOutlastsTheWhole(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		limit := New(t.Context(), time.Now().Add(time.Second), 0)
		time.Sleep(600 * time.Millisecond)
		require.InDelta(t, 0.6, limit.Progress(0), 1e-9)
		require.Equal(t, 100*time.Millisecond, limit.Share(0.1).Duration())
		require.Equal(t, 400*time.Millisecond, limit.Share(0.5).Duration())
		require.Equal(t, 400*time.Millisecond, limit.Rest(0.1).Duration())
		time.Sleep(400 * time.Millisecond)
		require.True(t, limit.Share(0.5).Over())
	})
}
