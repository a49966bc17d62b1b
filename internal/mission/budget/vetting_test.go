package budget

import (
	"encoding/json"
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"
)

// keepOn sails without turning.
func (b *boat) keepOn(seconds int, report func() []Reading) {
	for range seconds {
		b.sail(1, report)
	}
}

// lowFromNow is a gauge that counts only a share of what is drawn from now on.
func (b *boat) lowFromNow(share float64) func() []Reading {
	before := b.used
	return func() []Reading { return []Reading{percent(1 - (before+share*(b.used-before))/50)} }
}

func TestAGaugeThatBeginsToReadLowIsNotTakenForAFairCurrent(t *testing.T) {
	for _, share := range []float64{0.15, 0.25, 0.35} {
		for degrees := 0.0; degrees < 360; degrees += 45 {
			name := fmt.Sprintf("a share of %v, in a current at %v°", share, degrees)
			b := launch(t, Config{MaxCurrent: 0.75}, true)
			b.current, b.factor = r2.Rotate(r2.Vec{X: 0.3}, degrees*math.Pi/180, r2.Vec{}), 1.2
			b.sail(400, b.sound)
			b.keepOn(700, b.lowFromNow(share))
			assert.Less(t, b.Balance().Usable(), 50-b.used, name)
			assert.NotEmpty(t, b.warnings(), name)
		}
	}
}

func TestAGaugeThatReadsLowAgainstACurrentIsNotTakenForSlackWater(t *testing.T) {
	b := launch(t, Config{MaxCurrent: 0.75}, true)
	b.current, b.factor = r2.Vec{X: -0.75}, 1.1
	b.keepOn(300, b.lowFromNow(0.35))
	assert.InDelta(t, 47.5-b.used, b.Balance().Usable(), 2.5, "the gauge alone is out by 13 Wh")

	stored, err := json.Marshal(b.Ledger())
	require.NoError(t, err)
	var ledger Ledger
	require.NoError(t, json.Unmarshal(stored, &ledger))
	require.NoError(t, ledger.Validate())
	restarted := launch(t, Config{MaxCurrent: 0.75}, true)
	restarted.Restore(ledger, b.fix)
	assert.InDelta(t, 47.5-b.used, restarted.Balance().Usable(), 2.5)
}

func TestASoundGaugeIsClearedByOtherHeadings(t *testing.T) {
	for _, east := range []float64{-0.7, 0, 0.7} {
		b := launch(t, Config{MaxCurrent: 0.75}, true)
		b.current = r2.Vec{X: east}
		b.keepOn(300, b.sound)
		b.heading = math.Pi
		b.keepOn(200, b.sound)
		b.assertSafe(0.5, fmt.Sprintf("%v m/s east", east))
	}
}

func TestAfterARunDownstreamTheWayHomeAllowsForAThirstyBoat(t *testing.T) {
	b := launch(t, Config{MaxCurrent: 0.75}, true)
	b.sail(400, b.sound)
	b.sea.water.Forget()
	b.current, b.factor = r2.Vec{X: 0.75}, 1.1
	b.keepOn(1200, b.sound)
	home := Way{Cost: 200 * 0.02, Metres: 300, Chord: r2.Vec{X: -300}}
	assert.Greater(t, (home.Cost+b.Balance().Margin(home))*b.Balance().Overrun, b.factor*200*(12+60*cube(1.5))/3600)
}
