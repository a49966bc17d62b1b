package mavlink

import (
	"maps"
	"math"
	"slices"
	"testing"

	"github.com/bluenviron/gomavlib/v3/pkg/dialects/common"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/mavlink/autopilot"
	"github.com/orienteer/orienteer/planner/travel"
)

type parameters = autopilot.Parameters

func TestTheAuditNamesJustWhatIsAtFault(t *testing.T) {
	ours, sound := blueBoat(t), parameters{}
	for _, name := range audited {
		sound[name] = 0
	}
	maps.Copy(sound, parameters{"WP_SPEED": 1, "WP_RADIUS": 1, "BATT_MONITOR": 4, "BATT_CAPACITY": 36000, "BATT_FS_LOW_ACT": 3, "FS_ACTION": 4, "FS_EKF_ACTION": 1})
	faults := func(p parameters) (names []string) {
		for _, f := range (&setup{parameters: p}).findings(&ours, 16.8) {
			names = append(names, f.fault)
		}
		return names
	}
	assert.Empty(t, faults(sound))
	for want, change := range map[string]parameters{
		"WP_SPEED is 1.2": {"WP_SPEED": 1.2}, "CRUISE_SPEED is 2": {"WP_SPEED": 0, "CRUISE_SPEED": 2}, "TURN_RADIUS is 3": {"TURN_RADIUS": 3},
		"BATT_CAPACITY is 18000": {"BATT_CAPACITY": 18000}, "BATT_MONITOR is 3": {"BATT_MONITOR": 3}, "BATT_FS_LOW_ACT is 0": {"BATT_FS_LOW_ACT": 0},
		"FS_GCS_ENABLE is 2": {"FS_GCS_ENABLE": 2}, "FS_THR_ENABLE is 1": {"FS_THR_ENABLE": 1}, "OA_TYPE is 1": {"OA_TYPE": 1},
	} {
		p := maps.Clone(sound)
		maps.Copy(p, change)
		assert.Equal(t, []string{want}, faults(p))
	}
	delete(sound, "WP_SPEED")
	assert.Equal(t, []string{"some parameters are not checked"}, faults(sound))
	assert.Equal(t, []string{"the autopilot gives no parameters"}, faults(nil))
}

func TestAFenceIsMadeOfWhatTheAutopilotEnforces(t *testing.T) {
	item := func(command common.MAV_CMD, first float32) autopilot.Item {
		return autopilot.Item{Command: command, Param1: first, X: 389500000, Y: -764000000}
	}
	triangle := slices.Repeat([]autopilot.Item{item(common.MAV_CMD_NAV_FENCE_POLYGON_VERTEX_INCLUSION, 3)}, 3)
	items := slices.Concat(triangle, triangle, []autopilot.Item{item(common.MAV_CMD_NAV_FENCE_RETURN_POINT, 0), item(common.MAV_CMD_NAV_FENCE_CIRCLE_EXCLUSION, 20)})
	home := &travel.LatLon{Lat: 38.95, Lon: -76.4}
	for name, c := range map[string]struct {
		p               parameters
		home            *travel.LatLon
		in, out, either int
	}{
		"zones and circle": {parameters{"FENCE_TYPE": 6, "FENCE_RADIUS": 300}, home, 3, 1, 0},
		"circle alone":     {parameters{"FENCE_TYPE": 2, "FENCE_RADIUS": 300}, home, 1, 0, 0},
		"union":            {parameters{"FENCE_TYPE": 4, "FENCE_OPTIONS": 2}, nil, 0, 1, 2},
		"no parameters":    {nil, nil, 2, 1, 0},
	} {
		f, err := newFence(c.p, items, c.home)
		require.NoError(t, err)
		assert.Equal(t, []int{c.in, c.out, c.either}, []int{len(f.KeepIn), len(f.KeepOut), len(f.Either)}, name)
	}
	for want, bad := range map[string][]autopilot.Item{
		"2 items left":    triangle[:2],
		"breaks off":      slices.Concat(triangle[:2], items[6:]),
		"NaN corners":     {item(common.MAV_CMD_NAV_FENCE_POLYGON_VERTEX_EXCLUSION, float32(math.NaN()))},
		"radius is NaN":   {item(common.MAV_CMD_NAV_FENCE_CIRCLE_INCLUSION, float32(math.NaN()))},
		"not one of a fe": {item(common.MAV_CMD_NAV_WAYPOINT, 0)},
	} {
		_, err := newFence(nil, bad, nil)
		assert.ErrorContains(t, err, want)
	}
}
