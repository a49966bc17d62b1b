package convert

import (
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/node/internal/msg"
)

// Battery passes the numbers on as they came: the mission judges them.
func Battery(m *msg.BatteryState) mission.BatteryReading {
	return mission.BatteryReading{
		Pack: m.Location, Absent: !m.Present, Charging: m.PowerSupplyStatus == msg.BatteryCharging,
		Percentage: float64(m.Percentage), Volts: float64(m.Voltage), Amps: float64(m.Current),
	}
}
