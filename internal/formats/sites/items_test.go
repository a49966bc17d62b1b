package sites_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/formats/mavlink"
	"github.com/orienteer/orienteer/internal/formats/sites"
)

func readMission(t *testing.T, name, content string) ([]mavlink.Item, []string, error) {
	path := filepath.Join(t.TempDir(), name)
	require.NoError(t, os.WriteFile(path, []byte(content), 0o600))
	return sites.ReadMission(path, sites.Options{})
}

func TestAMissionKeepsEveryItemInItsPlace(t *testing.T) {
	items, warnings, err := readMission(t, "m.waypoints", "QGC WPL 110\r\n0\t1\t0\t16\t0\t0\t0\t0\t0\t0\t0\t1\r\n"+
		"1\t0\t3\t178\t1\t1.5\t0\t0\t0\t0\t0\t1\r\n2\t0\t3\t16\t30\t0\t0\t0\t38.95\t-76.4\t0\t1\r\n3\t0\t3\t177\t1\t2\t0\t0\t0\t0\t0\t1\r\n")
	require.NoError(t, err)
	assert.Empty(t, warnings)
	assert.Equal(t, []mavlink.Item{
		mavlink.NewWaypoint(0, 0, 0, 0, 0), {Frame: 3, Command: 178, Params: [7]float64{1, 1.5}},
		mavlink.NewWaypoint(3, 38.95, -76.4, 0, 30), {Frame: 3, Command: 177, Params: [7]float64{1, 2}},
	}, items)
}

func TestWhatCannotBeUploadedWholeIsSaidOrRefused(t *testing.T) {
	const waypoint = `{"type": "SimpleItem", "frame": 3, "command": 16, "params": [0, 0, 0, null, 38.95, -76.4, 0]}`
	plan := func(items, more string) string {
		return `{"fileType": "Plan", "mission": {"plannedHomePosition": [38.9, -76.4, 0], "items": [` + items + `]}` + more + `}`
	}
	_, warnings, err := readMission(t, "m.plan", plan(waypoint, `, "rallyPoints": {"points": [[38.9, -76.4, 0]]}`))
	require.NoError(t, err)
	require.Len(t, warnings, 1)
	assert.Contains(t, warnings[0], "rally points are not uploaded")

	for want, file := range map[string][2]string{
		"stores no waypoints":      {"m.plan", plan(waypoint+`, {"type": "ComplexItem", "complexItemType": "StructureScan"}`, "")},
		"whether it is in degrees": {"m.json", `{"route": ["A"], "path": [[0, 0], [10, 20]]}`},
		"no latitudes":             {"m.csv", "x,y\n0,0\n100,200\n"},
		"it has no latitudes":      {"m.txt", "A\nB\n"},
	} {
		_, _, err := readMission(t, file[0], file[1])
		assert.ErrorContains(t, err, want)
	}
}
