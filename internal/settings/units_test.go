package settings

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// layered lays values over a boat that makes 2 m/s on 100 W.
func layered(t *testing.T, layers ...values) Settings {
	t.Helper()
	s := Default()
	require.NoError(t, s.Apply(values{"speed": 2, "propulsion_power": 80, "hotel_power": 20}))
	for _, layer := range layers {
		require.NoError(t, s.Apply(layer))
	}
	return s
}

func capacityOf(s Settings) string {
	amount, unit := s.Capacity()
	return fmt.Sprint(amount, " ", unit)
}

func TestACapacityKeepsTheUnitThatItWasGivenIn(t *testing.T) {
	boat := values{"budget": 500, "budget_unit": "Wh", "battery_capacity": 532}
	for name, c := range map[string]struct {
		layers []values
		want   string
	}{
		"none":                      {[]values{{"budget": "1km"}, {"budget": "3h"}}, "0 s"},
		"a later budget":            {[]values{boat, {"budget": "3h"}}, "532 Wh"},
		"a replayed change":         {[]values{boat, {"budget": 10800.0, "budget_unit": "s"}}, "532 Wh"},
		"two changes":               {[]values{boat, {"budget": "3h"}, {"budget": "12km"}}, "532 Wh"},
		"a new bare amount":         {[]values{boat, {"budget": "3h"}, {"battery_capacity": 400}}, "400 Wh"},
		"a new amount with a unit":  {[]values{boat, {"budget": "3h"}, {"battery_capacity": "4h"}}, "14400 s"},
		"both in the later layer":   {[]values{boat, {"budget": "3h", "battery_capacity": 14400}}, "14400 s"},
		"beside another unit":       {[]values{{"budget": "3h", "battery_capacity": "532Wh"}}, "532 Wh"},
		"beside the default unit":   {[]values{{"budget": "3h", "battery_capacity": "532Wh", "battery_unit": "budget"}}, "532 Wh"},
		"beside a bare budget":      {[]values{{"budget": 350, "battery_capacity": 900}, {"budget": "3h"}}, "900 m"},
		"bare, before any budget":   {[]values{{"battery_capacity": 532}, {"budget": "400Wh"}}, "532 Wh"},
		"spelt, before any budget":  {[]values{{"battery_capacity": "20km"}, {"budget": "400Wh"}}, "20000 m"},
		"with a unit of its own":    {[]values{{"budget": "3h", "battery_capacity": 9, "battery_unit": "m"}, {"budget": "9Wh"}}, "9 m"},
		"given after a unit change": {[]values{{"budget": "1km"}, {"budget": "3h"}, {"battery_capacity": 7}}, "7 s"},
	} {
		s := layered(t, c.layers...)
		assert.Equal(t, c.want, capacityOf(s), name)
		saved, _ := load(t, string(s.Marshal()))
		assert.Equal(t, c.want, capacityOf(saved), name)
	}
}

func TestAHorizonIsConvertedAtCruisingSpeedAndPower(t *testing.T) {
	anHour := map[string]float64{"m": 7200, "s": 3600, "Wh": 100}
	for from, amount := range anHour {
		for to, want := range anHour {
			s := layered(t, values{"budget": "1" + from, "horizon": amount}, values{"budget": "1" + to})
			assert.Equal(t, want, s.Horizon, "%s to %s", from, to)
		}
	}
	assert.Equal(t, 60.0, layered(t, values{"budget": 1, "horizon": 9}, values{"budget": "1h", "horizon": 60}).Horizon)
	assert.Equal(t, 1000.0, layered(t, values{"horizon": "2km"}, values{"budget": "1h"}).Horizon)
	assert.Equal(t, 600.0, layered(t, values{"horizon": 600}, values{"budget": "1h"}).Horizon, "it had no unit yet")
}

func TestEnduranceIsTheCapacityInTheBudgetsUnit(t *testing.T) {
	assert.True(t, math.IsInf(Default().Endurance(), 1))
	for budget, want := range map[string]float64{"1Wh": 200, "1s": 7200, "1m": 14400} {
		assert.Equal(t, want, layered(t, values{"budget": budget, "battery_capacity": "200Wh"}).Endurance())
	}
}

func TestAmountsThatCannotBeUnderstoodAreRefused(t *testing.T) {
	s := Default()
	require.ErrorContains(t, s.Apply(values{"budget": "3h", "battery_capacity": "532Wh"}), "battery_capacity: a capacity in Wh needs propulsion_power")
	require.ErrorContains(t, s.Apply(values{"battery_capacity": "3h", "battery_unit": "m"}), "3h does not go with a battery_unit of m")
	s = layered(t, values{"budget": "9Wh", "horizon": 1})
	require.ErrorContains(t, s.Apply(values{"budget": "3h", "propulsion_power": 0, "hotel_power": 0}), "horizon: to turn 1 Wh into s needs")
}

func TestALiveChangeKeepsTheCapacity(t *testing.T) {
	s := layered(t, values{"budget": "500Wh", "battery_capacity": 532})
	old := s
	require.NoError(t, s.ApplyLive(values{"budget": "3h"}))
	assert.Equal(t, "532 Wh", capacityOf(s))
	assert.Equal(t, []string{"budget", "budget_unit", "battery_unit"}, s.Changed(old))
	require.ErrorContains(t, s.ApplyLive(values{"battery_unit": "budget"}), "532 Wh would become 532 s")
	require.NoError(t, s.ApplyLive(values{"battery_unit": "s", "battery_capacity": 14400}))
}
