package mavlink

import (
	"math"
	"testing"

	"github.com/bluenviron/gomavlib/v3/pkg/dialects/common"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/planner/travel"
)

func blueBoat(t *testing.T) settings.Settings {
	file, err := settings.ReadFile("../../config/blueboat.yaml", "")
	require.NoError(t, err)
	s := settings.Default()
	require.NoError(t, s.Apply(file.Values))
	return s
}

func TestTheBatteryIsReadByItsPercentageOrItsEnergyOrItsPower(t *testing.T) {
	const none = math.MaxUint16
	cells := [10]uint16{4000, 4000, 4000, 3000, none, none, none, none, none, none}
	b := newBatteries(blueBoat(t))
	summary := &common.MessageSysStatus{VoltageBattery: 16000, CurrentBattery: -1, BatteryRemaining: 90}
	r, ok := b.summary(summary)
	require.True(t, ok)
	assert.Equal(t, []any{0.9, 16.0, true}, []any{r.Percentage, r.Volts, math.IsNaN(r.Amps)})

	r = b.status(&common.MessageBatteryStatus{Voltages: cells, CurrentBattery: 250, EnergyConsumed: -1, BatteryRemaining: -1})
	assert.Equal(t, []any{"id0", 15.0, 2.5, true}, []any{r.Pack, r.Volts, r.Amps, math.IsNaN(r.Percentage)})
	assert.Equal(t, 0.4, b.status(&common.MessageBatteryStatus{EnergyConsumed: 36, BatteryRemaining: 40}).Percentage)
	assert.Equal(t, 0.75, b.status(&common.MessageBatteryStatus{EnergyConsumed: 133 * 36, BatteryRemaining: -1}).Percentage)
	assert.Equal(t, 0.5, b.status(&common.MessageBatteryStatus{Id: 1, EnergyConsumed: 133 * 36, BatteryRemaining: -1}).Percentage, "two packs share the capacity")
	_, ok = b.summary(summary)
	assert.False(t, ok)
}

func TestAPositionIsBelievedWhileEitherReceiverHasAFix(t *testing.T) {
	var r receivers
	at := travel.LatLon{Lat: 39, Lon: -76}
	assert.NoError(t, r.check(0, at))
	assert.ErrorContains(t, r.check(0, travel.LatLon{}), "does not know")
	r.report(0, 0, common.GPS_FIX_TYPE_2D_FIX, 0)
	assert.ErrorContains(t, r.check(0, at), "no 3D fix")
	r.report(1, 0, common.GPS_FIX_TYPE_DGPS, 5500)
	assert.NoError(t, r.check(0, at))
	assert.ErrorContains(t, r.doubt(0, 3), "5.5 m")
	r.report(0, fixLife, common.GPS_FIX_TYPE_NO_FIX, 0)
	assert.Error(t, r.check(fixLife, at))
}
