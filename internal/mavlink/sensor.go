package mavlink

import (
	"fmt"
	"math"

	"github.com/bluenviron/gomavlib/v3/pkg/dialects/common"
	"github.com/bluenviron/gomavlib/v3/pkg/message"
)

// sensor is the setting sensor_value: the name of a NAMED_VALUE, or [sounder]. It is empty for none.
type sensor string

const sounder sensor = "depth"

// CheckSensor refuses a sensor_value that no message could bear.
func CheckSensor(name string) error {
	const longest = 10
	if len(name) > longest {
		return fmt.Errorf("sensor_value: %.40q is longer than the %d bytes that the name of a NAMED_VALUE has", name, longest)
	}
	return nil
}

// read gives the value in a message and the message's name, or no name if it has none. A sounder that finds no bottom gives NaN.
func (s sensor) read(m message.Message) (source string, value float64) {
	switch m := m.(type) {
	case *common.MessageNamedValueFloat:
		if s != "" && sensor(m.Name) == s {
			return "NAMED_VALUE_FLOAT", float64(m.Value)
		}
	case *common.MessageNamedValueInt:
		if s != "" && sensor(m.Name) == s {
			return "NAMED_VALUE_INT", float64(m.Value)
		}
	case *common.MessageDistanceSensor:
		const invalid = 1 // of the signal's quality
		if s != sounder || m.Orientation != common.MAV_SENSOR_ROTATION_PITCH_270 {
			break
		}
		if d := m.CurrentDistance; d == 0 || d < m.MinDistance || d > m.MaxDistance || m.SignalQuality == invalid {
			return "DISTANCE_SENSOR", math.NaN()
		}
		return "DISTANCE_SENSOR", float64(m.CurrentDistance) / 100
	}
	return "", 0
}
