package budget

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/internal/mission/track"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// boat drives an account a second at a time, and keeps the true one. The settings give it 72 W, or 0.02 Wh a second.
type boat struct {
	*Account
	t       *testing.T
	log     *notice.Log
	fix     track.Fix
	heading float64
	current r2.Vec
	factor  float64 // of the true draw
	watts   float64
	used    float64
}

func launch(t *testing.T, config Config, overGround bool) *boat {
	t.Helper()
	config.Budget, config.Reserve, config.BatteryCapacity, config.BatteryScale, config.Learn = 50, 2.5, 50, 1, true
	conditions := travel.Conditions{Unit: travel.WattHours, Speed: 1.5, PropulsionPower: 60, HotelLoad: 12, OverGround: overGround}
	model, err := travel.New(travel.Area{}, conditions)
	require.NoError(t, err)
	water := track.NewWater()
	water.Configure(conditions.Speed, overGround)
	b := &boat{t: t, log: &notice.Log{}, factor: 1}
	b.Account = NewAccount(b.log, water)
	b.Configure(config, model, model)
	b.Start()
	return b
}

// sail holds 1.5 m/s over the ground, and turns a right angle every 100 s.
func (b *boat) sail(seconds int, report func() []Reading) {
	for second := range seconds {
		ground := r2.Vec{X: 1.5 * math.Cos(b.heading), Y: 1.5 * math.Sin(b.heading)}
		b.watts = b.factor * (12 + 60*math.Pow(r2.Norm(r2.Sub(ground, b.current))/1.5, 3))
		for _, r := range report() {
			_ = b.Battery(r)
		}
		b.used += b.watts / 3600
		b.fix = track.Fix{At: op.Point{X: b.fix.At.X + ground.X, Y: b.fix.At.Y + ground.Y}, Metres: b.fix.Metres + 1.5}
		b.Elapse(1, Driving, false)
		b.Travel(Step{To: b.fix, Seconds: 1, Turning: second%100 == 99})
		if second%100 == 99 {
			b.heading += math.Pi / 2
		}
	}
}

func percent(level float64) Reading { return Reading{Percentage: math.Round(100*level) / 100} }

func (b *boat) sound() []Reading { return []Reading{percent(1 - b.used/50)} }

func silence() []Reading { return nil }

func (b *boat) warnings() (texts string) {
	for _, n := range b.log.Take() {
		if n.Warning {
			texts += n.Text + "\n"
		}
	}
	return texts
}

// assertSafe checks that no more is taken to be usable than truly is, to within a step of the gauge, and not less by more than a waste.
func (b *boat) assertSafe(waste float64, name string) {
	b.t.Helper()
	assert.InDelta(b.t, 47.5-b.used-waste/2, b.Balance().Usable(), waste/2+0.6, name)
}

func TestASoundGaugeIsFollowedWithoutAWord(t *testing.T) {
	for _, factor := range []float64{0.8, 1, 1.5} {
		b := launch(t, Config{}, false)
		b.factor = factor
		b.sail(1200, b.sound)
		assert.InDelta(t, b.used, b.Balance().Spent, 0.5)
		assert.InDelta(t, 2.5+24*max(0, surely-factor), b.Balance().Reserve, 0.5, "the count may be the right one")
		assert.InDelta(t, max(1, factor), b.Balance().Overrun, 0.03)
		assert.Empty(t, b.warnings())
	}
}

func TestNoFaultOfAGaugeGivesBackWhatIsSpent(t *testing.T) {
	for name, c := range map[string]struct {
		report  func(b *boat, second int) []Reading
		warning string
		waste   float64
	}{
		"silent":  {func(*boat, int) []Reading { return nil }, "distrusted", 1},
		"unknown": {func(*boat, int) []Reading { return []Reading{{Percentage: -0.01}} }, "distrusted", 1},
		"stuck":   {func(*boat, int) []Reading { return []Reading{{Percentage: 0.75}} }, "distrusted", 1},
		"rebooted": {func(b *boat, _ int) []Reading {
			return []Reading{percent(1.25 - b.used/50)}
		}, "not credited", 0.5},
		"swapped for a fuller pack": {func(b *boat, _ int) []Reading {
			return []Reading{percent(1.15 - b.used/50)}
		}, "not credited", 1},
		"reading a third": {func(b *boat, _ int) []Reading {
			return []Reading{percent(0.75 - (b.used/50-0.25)/3)}
		}, "distrusted", 1},
		"wild now and then": {func(b *boat, second int) []Reading {
			if second%7 == 0 {
				return []Reading{{Percentage: float64(second%100) / 100}}
			}
			return b.sound()
		}, "", 1},
		"empty for a while": {func(b *boat, second int) []Reading {
			if second < 30 {
				return []Reading{{}}
			}
			return b.sound()
		}, "", 0},
	} {
		b := launch(t, Config{}, false)
		b.factor = 1.25
		b.sail(500, b.sound)
		second := 0
		b.sail(800, func() []Reading { second++; return c.report(b, second) })
		b.assertSafe(c.waste, name)
		if warnings := b.warnings(); c.warning == "" {
			assert.Empty(t, warnings, name)
		} else {
			assert.Contains(t, warnings, c.warning, name)
		}
	}
}

func TestACoarseOrNoisyGaugeIsFollowed(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for name, spoil := range map[string]func(float64) float64{
		"coarse": func(level float64) float64 { return math.Round(10*level) / 10 },
		"noisy":  func(level float64) float64 { return min(1, level+0.02*random.NormFloat64()) },
	} {
		b := launch(t, Config{}, false)
		b.sail(1500, func() []Reading { return []Reading{{Percentage: spoil(1 - b.used/50)}} })
		b.assertSafe(3, name)
		assert.NotContains(t, b.warnings(), "distrusted", name)
	}
}

func TestARiseIsCreditedToAPackThatIsCharging(t *testing.T) {
	b := launch(t, Config{}, false)
	b.sail(1000, b.sound)
	require.NoError(t, b.Battery(Reading{Percentage: 0.9, Charging: true}))
	assert.InDelta(t, 45, b.Balance().Left, 0.5)
}

func TestAFirstReadingOfNothingIsNoReading(t *testing.T) {
	for _, absent := range []bool{true, false} {
		b := launch(t, Config{}, false)
		assert.Equal(t, absent, b.Battery(Reading{Absent: absent}) != nil)
		b.sail(500, b.sound)
		assert.InDeltaSlice(t, []float64{10, 40}, []float64{b.Balance().Spent, b.Balance().Left}, 0.5)
	}
}

func TestOfSeveralPacksTheOneThatDrainsIsFollowed(t *testing.T) {
	for _, spareFirst := range []bool{true, false} {
		b := launch(t, Config{}, false)
		b.factor = 1.25
		b.sail(1000, func() []Reading {
			main := b.sound()[0]
			main.Pack = "id0"
			packs := []Reading{main, {Pack: "id1", Percentage: 0.98}}
			if spareFirst {
				slices.Reverse(packs)
			}
			return packs
		})
		b.assertSafe(0, "")
		sentence, doubted := b.Instruments()
		assert.Contains(t, sentence, `"id0"`)
		assert.False(t, doubted)
	}
}

func TestWithNoGaugeMoreIsHeldBackUnlessThePowerIsMeasured(t *testing.T) {
	b := launch(t, Config{}, false)
	b.factor = 1.25
	b.sail(1000, silence)
	assert.InDelta(t, 20, b.Balance().Spent, 1e-6)
	b.assertSafe(1, "")
	assert.Equal(t, 1, strings.Count(b.warnings(), "no gauge"))

	b = launch(t, Config{}, false)
	b.factor = 1.25
	b.sail(1000, func() []Reading { return []Reading{{Percentage: -0.01, Volts: 15, Amps: -b.watts / 15}} })
	assert.InDeltaSlice(t, []float64{25, 2.5}, []float64{b.Balance().Spent, b.Balance().Reserve}, 0.01)
	assert.Empty(t, b.warnings())
}

func TestOverTheGroundThePowerShowsTheCurrent(t *testing.T) {
	b := launch(t, Config{MaxCurrent: 0.75}, true)
	b.current, b.factor = r2.Vec{X: 0.5, Y: -0.4}, 1.1
	b.sail(800, b.sound)
	assert.Less(t, r2.Norm(r2.Sub(b.sea.water.Correction(), b.current)), 0.1)
	assert.Empty(t, b.warnings())

	cost := 300 / 1.5 * 0.02
	upstream, downstream := Way{Cost: cost, Metres: 300, Chord: r2.Vec{X: -234, Y: 187}}, Way{Cost: cost, Metres: 300, Chord: r2.Vec{X: 234, Y: -187}}
	assert.Greater(t, cost+b.Balance().Margin(upstream), 200*(12+60*cube(1+0.64/1.5))/3600)
	assert.Less(t, b.Balance().Margin(downstream), b.Balance().Margin(upstream))
}

func TestOverTheGroundAnUnmeasuredCurrentIsHeldBackFor(t *testing.T) {
	for name, report := range map[string]func(*boat) []Reading{
		"no gauge":     func(*boat) []Reading { return nil },
		"reading half": func(b *boat) []Reading { return []Reading{percent(1 - b.used/100)} },
	} {
		b := launch(t, Config{MaxCurrent: 0.75}, true)
		b.current, b.factor = r2.Vec{X: -0.75}, 1.25
		b.sail(800, func() []Reading { return report(b) })
		b.assertSafe(30, name)
		assert.NotEmpty(t, b.warnings(), name)
	}
}

func TestAGaugeThatReadsALittleLowLowersWhatIsSpentOnlySoFar(t *testing.T) {
	for _, overGround := range []bool{false, true} {
		b := launch(t, Config{}, overGround)
		b.sail(2000, func() []Reading { return []Reading{percent(1 - 0.7*b.used/50)} })
		assert.Less(t, b.Balance().Usable(), 47.5-0.85*b.used)
		assert.Contains(t, b.warnings(), "more slowly than the count")
	}
}

func TestAFairCurrentIsBankedOnOnlyIfItIsSteady(t *testing.T) {
	fair := Way{Cost: 1000 / 2.1 * 0.02, Metres: 1000, Chord: r2.Vec{X: 1000}}
	for steady, want := range map[bool]float64{true: fair.Cost, false: 1000 / 0.9 * 0.02} {
		b := launch(t, Config{SteadyCurrent: steady}, false)
		conditions := b.sea.conditions
		conditions.Current.East = 0.6
		told, err := b.sea.model.With(conditions)
		require.NoError(t, err)
		b.Configure(b.config, told, told)
		assert.InDelta(t, want, fair.Cost+b.Balance().Margin(fair), 1e-9)
	}
}

func TestABatteryKeepsItsUnitWhenTheBudgetChanges(t *testing.T) {
	b := launch(t, Config{BatteryUnit: travel.WattHours}, false)
	b.sail(1000, b.sound)
	conditions, config := b.sea.conditions, b.config
	conditions.Unit, config.Budget, config.Reserve = travel.Seconds, 3*3600, 0
	model, err := b.sea.model.With(conditions)
	require.NoError(t, err)
	b.Configure(config, model, model)
	assert.InDeltaSlice(t, []float64{1000, 1500}, []float64{b.Balance().Spent, b.Balance().Left}, 25)
}

func TestADistrustedGaugeStaysSoThroughARestart(t *testing.T) {
	b := launch(t, Config{}, false)
	low := func() []Reading { return []Reading{percent(1 - b.used/150)} }
	b.sail(600, low)
	stored, err := json.Marshal(b.Ledger())
	require.NoError(t, err)
	var ledger Ledger
	require.NoError(t, json.Unmarshal(stored, &ledger))
	require.NoError(t, ledger.Validate())
	before := b.Balance().Usable()
	b.Account = launch(t, Config{}, false).Account
	b.Restore(ledger, b.fix)
	assert.InDelta(t, before, b.Balance().Usable(), 1e-9)
	_, doubted := b.Instruments()
	assert.True(t, doubted)
}

func TestAnOutageOfPosesCastsNoDoubtOnTheGauge(t *testing.T) {
	b := launch(t, Config{}, false)
	b.sail(300, b.sound)
	for range 200 {
		b.used += 0.02
		b.Elapse(1, Driving, true)
		require.NoError(t, b.Battery(b.sound()[0]))
	}
	b.fix.At.X, b.fix.Metres = b.fix.At.X+300, b.fix.Metres+300
	b.Travel(Step{To: b.fix, Seconds: 200})
	b.sail(300, b.sound)
	b.assertSafe(0, "")
	assert.Empty(t, b.warnings())
}
