package mavlink

import (
	"fmt"
	"math"

	"github.com/bluenviron/gomavlib/v3/pkg/dialects/common"

	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/settings"
)

// batteries turns the autopilot's reports into readings. Packs are named as MAVROS names them.
type batteries struct {
	scale    float64 // the percentage of a full battery
	capacity float64 // in watt-hours; 0 if it is not known in those
	pack     string  // that is followed; empty for all

	detailed bool               // there has been a BATTERY_STATUS
	consumed map[string]float64 // watt-hours, by each pack that has no percentage
	volts    float64            // of the first pack; 0 if unknown
}

func newBatteries(s settings.Settings) batteries {
	b := batteries{scale: s.BatteryScale, pack: s.BatteryLocation, consumed: map[string]float64{}}
	if capacity, unit := s.Capacity(); capacity > 0 && unit == settings.WattHours {
		b.capacity = capacity
	} else if capacity == 0 && s.BudgetUnit == settings.WattHours {
		b.capacity = s.Budget
	}
	return b
}

func (b *batteries) reading(id uint8, percent int8, volts float64, centiamps int16) mission.BatteryReading {
	r := mission.BatteryReading{Pack: fmt.Sprint("id", id), Percentage: math.NaN(), Volts: volts, Amps: math.NaN()}
	if percent >= 0 {
		r.Percentage = float64(percent) / 100 * b.scale
	}
	if centiamps != -1 {
		r.Amps = float64(centiamps) / 100
	}
	if id == 0 {
		b.volts = volts
	}
	return r
}

// status makes a gauge of the energy consumed, where there is no percentage. Unlike the power, that is
// counted while the link is down. Like ArduPilot's own percentage, it takes the packs to be full at boot.
func (b *batteries) status(m *common.MessageBatteryStatus) mission.BatteryReading {
	const hectojoulesPerWattHour = 36
	millivolts := 0.0
	for _, cell := range append(m.Voltages[:], m.VoltagesExt[:]...) {
		if cell != math.MaxUint16 {
			millivolts += float64(cell)
		}
	}
	r := b.reading(m.Id, m.BatteryRemaining, millivolts/1000, m.CurrentBattery)
	b.detailed, r.Charging = true, m.ChargeState == common.MAV_BATTERY_CHARGE_STATE_CHARGING
	if m.BatteryRemaining < 0 && m.EnergyConsumed >= 0 && b.capacity > 0 && (b.pack == "" || b.pack == r.Pack) {
		b.consumed[r.Pack] = float64(m.EnergyConsumed) / hectojoulesPerWattHour
		left := b.capacity
		for _, wattHours := range b.consumed {
			left -= wattHours
		}
		r.Percentage = max(0, left/b.capacity) * b.scale
	}
	return r
}

// summary serves only for an autopilot that sends no BATTERY_STATUS.
func (b *batteries) summary(m *common.MessageSysStatus) (_ mission.BatteryReading, ok bool) {
	if b.detailed || m.VoltageBattery == 0 || m.VoltageBattery == math.MaxUint16 {
		return mission.BatteryReading{}, false
	}
	return b.reading(0, m.BatteryRemaining, float64(m.VoltageBattery)/1000, m.CurrentBattery), true
}
