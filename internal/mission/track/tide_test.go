package track

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"gonum.org/v1/gonum/spatial/r2"
)

func TestTheFitLearnsThatATideIsLateAndStrong(t *testing.T) {
	const speed, late, strength, window = 1.5, 2400, 1.15, 10
	tide := func(at float64) r2.Vec { return r2.Vec{X: 0.9 * math.Cos(2*math.Pi*at/44712)} }
	water, fit := NewWater(), TideFit{}
	water.Configure(speed, false)
	for now := 0.0; now < 4*3600; now += window {
		var heading r2.Vec
		heading.Y, heading.X = math.Sincos(2.4 * math.Floor(now/400))
		ground := r2.Add(r2.Scale(speed, heading), r2.Scale(strength, tide(now-late)))
		water.Elapse(window)
		water.Sailed(Segment{Ground: r2.Scale(window, ground), Seconds: window, Noise: 0.3, Told: tide(now), Follows: true})
		if int(now)%60 == 0 {
			fit.Observe(water, func(later float64) r2.Vec { return tide(now + later) }, 60)
		}
	}
	lead, surplus := fit.Errors()
	assert.InDelta(t, -late, lead, 900)
	assert.InDelta(t, strength-1, surplus, 0.1)
}
