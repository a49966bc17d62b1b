package mavlink

import (
	"fmt"
	"testing"

	"github.com/bluenviron/gomavlib/v3/pkg/dialects/common"
	"github.com/bluenviron/gomavlib/v3/pkg/message"
	"github.com/stretchr/testify/assert"
)

func TestASensorIsReadFromItsOwnMessagesAlone(t *testing.T) {
	sounding := func(centimetres uint16, facing common.MAV_SENSOR_ORIENTATION, quality uint8) message.Message {
		return &common.MessageDistanceSensor{MinDistance: 50, MaxDistance: 5000, CurrentDistance: centimetres, Orientation: facing, SignalQuality: quality}
	}
	const down = common.MAV_SENSOR_ROTATION_PITCH_270
	for _, c := range []struct {
		sensor  sensor
		message message.Message
		want    string
	}{
		{"depth", sounding(1234, down, 0), "DISTANCE_SENSOR 12.34"},
		{"depth", sounding(1234, down, 1), "DISTANCE_SENSOR NaN"},
		{"depth", sounding(5001, down, 90), "DISTANCE_SENSOR NaN"},
		{"depth", sounding(1234, common.MAV_SENSOR_ROTATION_NONE, 0), " 0"},
		{"chl", sounding(1234, down, 0), " 0"},
		{"chl", &common.MessageNamedValueFloat{Name: "chl", Value: 2.5}, "NAMED_VALUE_FLOAT 2.5"},
		{"chl", &common.MessageNamedValueInt{Name: "chl", Value: -3}, "NAMED_VALUE_INT -3"},
		{"chl", &common.MessageNamedValueFloat{Name: "turbidity", Value: 2.5}, " 0"},
		{"", &common.MessageNamedValueFloat{Value: 2.5}, " 0"},
	} {
		source, value := c.sensor.read(c.message)
		assert.Equal(t, c.want, fmt.Sprintf("%s %g", source, value))
	}
	assert.ErrorContains(t, CheckSensor("chlorophyll"), "longer than the 10 bytes")
}
