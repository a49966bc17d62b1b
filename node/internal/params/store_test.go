package params

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/node/internal/msg"
)

type boat struct {
	*Store
	speed   float64
	armed   bool
	log     string
	changes []msg.Parameter
}

func newBoat(t *testing.T, overrides ...Override) *boat {
	b := &boat{speed: 1}
	b.Store = NewStore("/fleet/boat", overrides, func(_, changed []msg.Parameter) { b.changes = append(b.changes, changed...) })
	require.NoError(t, b.Declare(Number("speed", &b.speed, 0, 10, "How fast"), Bool("armed", &b.armed, ""), Text("log", &b.log, "").ReadOnly()))
	return b
}

func parameter(name string, value any) msg.Parameter {
	return msg.Parameter{Name: name, Value: msg.ValueOf(value)}
}

func TestLastMatchingOverrideWins(t *testing.T) {
	b := newBoat(t,
		Override{"/fleet/boat", "speed", 2.0},
		Override{"/**", "speed", int64(3)},
		Override{"/*", "speed", 4.0},
		Override{"fleet/*", "log", "a.txt"},
		Override{"/**/boat", "sped", 5.0},
		Override{"/other", "depth", 6.0},
	)
	assert.Equal(t, 3.0, b.speed)
	assert.Equal(t, "a.txt", b.log)
	assert.Equal(t, []Override{{"/**/boat", "sped", 5.0}}, b.Undeclared())
}

func TestBadOverrideFailsTheDeclaration(t *testing.T) {
	s := NewStore("/boat", []Override{{"/**", "speed", "fast"}}, nil)
	assert.EqualError(t, s.Declare(Number("speed", new(float64), 0, 10, "")), "speed: fast is not a number from 0 to 10")
}

func TestRefusalNamesTheParameterAndKeepsItsValue(t *testing.T) {
	b := newBoat(t)
	for _, p := range []msg.Parameter{
		parameter("speed", math.NaN()), parameter("speed", 10.5), parameter("speed", nil), parameter("speed", true),
		parameter("armed", int64(1)), parameter("log", "b.txt"), parameter("depth", 1.0),
		{Name: "speed", Value: msg.ParameterValue{Type: 200}},
	} {
		assert.ErrorContains(t, b.Set(p), p.Name)
	}
	assert.Equal(t, 1.0, b.speed)
	assert.Empty(t, b.changes)
}

func TestOnlyTheAtomicServiceUndoesGoodChanges(t *testing.T) {
	b := newBoat(t)
	changes := []msg.Parameter{parameter("armed", true), parameter("speed", -1.0)}

	assert.False(t, b.SetParametersAtomically(&msg.SetParametersAtomically{Parameters: changes}).Result.Successful)
	assert.False(t, b.armed)

	results := b.SetParameters(&msg.SetParameters{Parameters: changes}).Results
	assert.Equal(t, []msg.SetResult{{Successful: true}, {Reason: "speed: -1 is not a number from 0 to 10"}}, results)
	assert.Equal(t, changes[:1], b.changes)
}

func TestChangeThatFollowsFromAnotherIsAnnounced(t *testing.T) {
	b := newBoat(t)
	var stop bool
	require.NoError(t, b.Declare(Bool("stop", &stop, "").Then(func() {
		if stop {
			b.speed = 0
		}
	})))
	require.NoError(t, b.Set(parameter("stop", true)))
	assert.Equal(t, []msg.Parameter{parameter("speed", 0.0), parameter("stop", true)}, b.changes)
}

func TestQueries(t *testing.T) {
	b := newBoat(t)
	known, unknown := []string{"speed", "armed"}, []string{"speed", "depth"}

	assert.Equal(t, []msg.ParameterValue{msg.ValueOf(1.0), msg.ValueOf(false)}, b.GetParameters(&msg.GetParameters{Names: known}).Values)
	assert.Equal(t, []msg.ParameterType{msg.ParameterDouble, msg.ParameterBool}, b.GetParameterTypes(&msg.GetParameterTypes{Names: known}).Types)
	assert.Empty(t, b.GetParameters(&msg.GetParameters{Names: unknown}).Values)
	assert.Equal(t, []msg.ParameterDescriptor{{
		Name: "speed", Type: msg.ParameterDouble, Description: "How fast", DynamicTyping: true,
		FloatingPointRange: []msg.Range[float64]{{FromValue: 0, ToValue: 10}},
	}}, b.DescribeParameters(&msg.DescribeParameters{Names: known[:1]}).Descriptors)
	assert.Equal(t, []string{"armed", "log", "speed"}, b.ListParameters(&msg.ListParameters{}).Result.Names)
	assert.Equal(t, []string{"log"}, b.ListParameters(&msg.ListParameters{Prefixes: []string{"log", "spe"}}).Result.Names)
}
