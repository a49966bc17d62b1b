package obstacle

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"
)

func xy(x, y float64) r2.Vec { return r2.Vec{X: x, Y: y} }

func TestABoomStopsASquarePushAndSlowsASlantingOne(t *testing.T) {
	field := Field{Boom(xy(10, -100), xy(10, 100))}
	at, met := field.Move(xy(0, 0), xy(5, 5))
	assert.Equal(t, xy(5, 5), at)
	assert.Equal(t, -1, met)

	at, met = field.Move(xy(9.5, 0), xy(109.5, 20))
	assert.Equal(t, xy(9.5, 0), at)
	assert.Equal(t, 0, met)

	at, _ = field.Move(xy(9.5, 0), xy(19.5, 10))
	assert.InDelta(t, 9.5, at.X, 1e-9)
	assert.InDelta(t, 7, at.Y, 1e-9)
}

func TestNoWalkGetsIntoAShapeOrOutOfAPen(t *testing.T) {
	field := Field{Boom(xy(-9, -5), xy(9, -5)), Boom(xy(-9, -6), xy(1, 9)), Boom(xy(9, -6), xy(-1, 9)), Disc(xy(3, -2), 2)}
	random, at := rand.New(rand.NewPCG(1, 2)), xy(0, 0)
	for range 3000 {
		at, _ = field.Move(at, r2.Add(at, xy(5*random.NormFloat64(), 5*random.NormFloat64())))
		require.Equal(t, -1, field.covering(at))
		require.True(t, field.Encloses(at), at)
	}
}

func TestOnlyAClosedRingEncloses(t *testing.T) {
	open := Field{Boom(xy(-10, -10), xy(10, -10)), Boom(xy(10, -10), xy(10, 10)), Boom(xy(10, 10), xy(-10, 10))}
	assert.False(t, open.Encloses(xy(0, 0)))
	assert.False(t, append(open, Disc(xy(-15, 0), 10)).Encloses(xy(0, 0)))
	closed := append(Field{Disc(xy(-15, 0), 11)}, open...)
	assert.True(t, closed.Encloses(xy(0, 0)))
	assert.False(t, closed.Encloses(xy(30, 0)))
}

func TestAnOutlineKeepsItsMargin(t *testing.T) {
	for _, shape := range []Shape{Disc(xy(3, 4), 10), Boom(xy(1, 2), xy(-30, 40))} {
		for _, p := range shape.Outline(2) {
			require.InDelta(t, 2, shape.Distance(p), 1e-9)
		}
	}
}
