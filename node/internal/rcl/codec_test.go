//go:build ros

package rcl

import (
	"fmt"
	"math/rand"
	"reflect"
	"testing"
	"testing/quick"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/node/internal/msg"
)

// roundTrip copies random values to C and back.
func roundTrip[T msg.Message](t *testing.T) {
	var zero T
	c, err := loadCodec[T](zero.TypeName())
	require.NoError(t, err)
	same := func(sent T) bool {
		var got T
		require.NoError(t, c.with(func(message unsafe.Pointer) error {
			require.True(t, c.encode(reflect.ValueOf(&sent).Elem(), message))
			c.decode(message, reflect.ValueOf(&got).Elem())
			return nil
		}))
		return fmt.Sprint(got) == fmt.Sprint(sent) // An empty slice comes back nil.
	}
	assert.True(t, same(zero), zero.TypeName())
	assert.NoError(t, quick.Check(same, &quick.Config{MaxCount: 5, Rand: rand.New(rand.NewSource(1))}), zero.TypeName())
}

func TestEveryKindOfFieldSurvivesTheTripThroughC(t *testing.T) {
	roundTrip[msg.SiteArray](t)
	roundTrip[msg.WindowArray](t)
	roundTrip[msg.Plan](t)
	roundTrip[msg.OccupancyGrid](t)
	roundTrip[msg.MarkerArray](t)
	roundTrip[msg.DiagnosticArray](t)
	roundTrip[msg.ParameterEvent](t)
}

func TestStructThatDoesNotFitItsTypeIsRefused(t *testing.T) {
	const typeName = "std_msgs/msg/Float64"
	_, err := loadCodec[struct{ Data float32 }](typeName)
	assert.ErrorContains(t, err, "Data: does not hold a float32")
	_, err = loadCodec[struct{ Data []float64 }](typeName)
	assert.ErrorContains(t, err, "does not hold a []float64")
	_, err = loadCodec[struct{ Value float64 }](typeName)
	assert.ErrorContains(t, err, "Value is missing")
	_, err = loadCodec[struct{ Covariance []float64 }]("geometry_msgs/msg/PoseWithCovariance")
	assert.Error(t, err, "a fixed array is not a sequence")
}

func TestMissingPackageIsNamed(t *testing.T) {
	_, err := loadCodec[struct{}]("no_such_msgs/msg/Thing")
	assert.ErrorContains(t, err, "is the package no_such_msgs installed")
}
