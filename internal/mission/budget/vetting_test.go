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

// push lies against an obstacle at full throttle.
func (b *boat) push(seconds int, seen bool, report func() []Reading) {
	b.watts = b.factor * (12 + 60*pushing)
	for range seconds {
		for _, r := range report() {
			_ = b.Battery(r)
		}
		b.used += b.watts / 3600
		if b.Elapse(1, Driving, !seen); seen {
			b.Travel(Step{To: b.fix, Seconds: 1})
		}
	}
}

func TestAGaugeThatReadsLowDoesNotHideALongPushAgainstAnObstacle(t *testing.T) {
	for _, share := range []float64{0.15, 0.25, 0.3, 0.35} {
		b := launch(t, Config{MaxCurrent: 0.75}, true)
		b.factor = 1.25
		gauge := b.lowFromNow(share)
		b.keepOn(60, gauge)
		b.push(200, true, gauge)
		assert.Less(t, b.Balance().Usable(), 50-b.used, "a share of %v", share)
	}
}

func TestASoundGaugeIsStillBelievedAfterAPush(t *testing.T) {
	b := launch(t, Config{MaxCurrent: 0.75}, true)
	b.push(100, true, b.sound)
	b.sail(400, b.sound)
	b.assertSafe(0.5, "")
}

func TestAPushThatIsHeardAfterASilenceMayHaveGoneOnThroughIt(t *testing.T) {
	b := launch(t, Config{MaxCurrent: 0.75}, true)
	b.factor = 1.15
	meter := func() []Reading { return []Reading{{Percentage: math.NaN(), Volts: 15, Amps: b.watts / 15}} }
	b.sail(400, meter)
	b.push(120, false, silence)
	b.push(3, true, meter)
	b.sail(100, meter)
	b.assertSafe(2, "")
}
