package tf

import (
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/node/internal/msg"
)

func placed(child, parent string, stamp time.Duration, x, y, yaw float64) msg.TransformStamped {
	return msg.TransformStamped{
		Header:       msg.Header{FrameID: parent, Stamp: msg.TimeAt(stamp)},
		ChildFrameID: child,
		Transform:    msg.Transform{Translation: msg.Point{X: x, Y: y}, Rotation: msg.Heading(yaw)},
	}
}

func assertMoves(t *testing.T, b *Buffer, from, to string, stamp time.Duration, p, want msg.Point) {
	t.Helper()
	transform, related := b.Lookup(from, to, stamp)
	require.True(t, related)
	assert.InDelta(t, 0, transform.Point(p).Distance(want), 1e-9, "got %v, want %v", transform.Point(p), want)
}

func TestLookupGoesUpAndDownTheTree(t *testing.T) {
	var b Buffer
	require.NoError(t, b.Add(placed("odom", "/map", 0, 10, 0, math.Pi/2), true))
	require.NoError(t, b.Add(placed("base", "odom", 0, 5, 0, 0), true))
	require.NoError(t, b.Add(placed("dock", "map", 0, 0, 20, math.Pi), true))

	assertMoves(t, &b, "base", "map", time.Hour, msg.Point{X: 1}, msg.Point{X: 10, Y: 6})
	assertMoves(t, &b, "map", "/base", 0, msg.Point{X: 10, Y: 6}, msg.Point{X: 1})
	assertMoves(t, &b, "base", "dock", 0, msg.Point{X: 1}, msg.Point{X: -10, Y: 14})

	transform, _ := b.Lookup("base", "map", 0)
	assert.InDelta(t, 0, transform.Vector(msg.Point{X: 1}).Distance(msg.Point{Y: 1}), 1e-9)
}

func TestLookupInterpolatesAndHoldsAtTheEnds(t *testing.T) {
	var b Buffer
	require.NoError(t, b.Add(placed("odom", "map", 22*time.Second, 4, 0, 2*math.Pi+math.Pi/2), false))
	require.NoError(t, b.Add(placed("odom", "map", 20*time.Second, 0, 0, -math.Pi/2), false))
	require.NoError(t, b.Add(placed("odom", "map", 22*time.Second, 4, 0, 2*math.Pi), false))

	assertMoves(t, &b, "odom", "map", 21*time.Second, msg.Point{X: math.Sqrt2}, msg.Point{X: 3, Y: -1})
	assertMoves(t, &b, "odom", "map", 5*time.Second, msg.Point{}, msg.Point{})
	assertMoves(t, &b, "odom", "map", 30*time.Second, msg.Point{}, msg.Point{X: 4})
	assertMoves(t, &b, "odom", "map", 0, msg.Point{}, msg.Point{X: 4})
}

func TestClockGoingBackForgetsTheFuture(t *testing.T) {
	var b Buffer
	require.NoError(t, b.Add(placed("odom", "map", time.Hour, 100, 0, 0), false))
	require.NoError(t, b.Add(placed("odom", "map", time.Second, 1, 0, 0), false))
	assertMoves(t, &b, "odom", "map", 0, msg.Point{}, msg.Point{X: 1})
}

func TestHistoryIsBounded(t *testing.T) {
	var b Buffer
	for i := range 5000 {
		require.NoError(t, b.Add(placed("slow", "map", time.Duration(i)*time.Second, 0, 0, 0), false))
		require.NoError(t, b.Add(placed("fast", "map", time.Duration(i), 0, 0, 0), false))
	}
	assert.Len(t, b.links["slow"].samples, 11)
	assert.Len(t, b.links["fast"].samples, maxSamples)
}

func TestLoopInTheTreeRelatesNothingElse(t *testing.T) {
	var b Buffer
	require.NoError(t, b.Add(placed("a", "b", 0, 0, 0, 0), true))
	require.NoError(t, b.Add(placed("b", "a", 0, 0, 0, 0), true))
	_, related := b.Lookup("a", "map", 0)
	assert.False(t, related)
}

func TestBadTransformLeavesTheGoodOne(t *testing.T) {
	var b Buffer
	require.NoError(t, b.Add(placed("odom", "map", 0, 7, 0, 0), true))
	unrotated := placed("odom", "map", 0, 0, 0, 0)
	unrotated.Transform.Rotation = msg.Quaternion{}
	for _, bad := range []msg.TransformStamped{
		unrotated, placed("odom", "map", 0, math.Inf(1), 0, 0), placed("odom", "map", 0, 0, 0, math.NaN()),
		placed("odom", "odom", 0, 0, 0, 0), placed("odom", "", 0, 0, 0, 0),
	} {
		assert.ErrorContains(t, b.Add(bad, true), "odom")
	}
	assertMoves(t, &b, "odom", "map", 0, msg.Point{}, msg.Point{X: 7})
}

func TestOnlyAMovingTransformBetweenTheFramesGoesStale(t *testing.T) {
	const timeout = 5 * time.Second
	now := time.Minute
	b := Buffer{Now: func() time.Duration { return now }}
	require.NoError(t, b.Add(placed("map", "earth", now, 0, 0, 0), false))
	require.NoError(t, b.Add(placed("dock", "map", 0, 0, 0, 0), true))
	last := placed("odom", "map", now, 0, 0, 0)
	require.NoError(t, b.Add(last, false))
	stale := func(from, to string, stamp time.Duration) string {
		child, _, _ := b.Stale(from, to, stamp, timeout)
		return child
	}

	now += timeout
	assert.Empty(t, stale("odom", "map", now))
	now++
	assert.Equal(t, "odom", stale("odom", "map", now))
	assert.Equal(t, "odom", stale("dock", "odom", 0))
	assert.Empty(t, stale("dock", "map", now))
	assert.Empty(t, stale("odom", "map", time.Minute), "it still holds for its own time")

	require.NoError(t, b.Add(last, false))
	assert.Equal(t, "odom", stale("odom", "map", now), "the same stamp again is no news")
	require.NoError(t, b.Add(placed("odom", "map", now, 0, 0, 0), false))
	assert.Empty(t, stale("odom", "map", now+time.Second))
}
