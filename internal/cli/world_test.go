package cli

import (
	"flag"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var update = flag.Bool("update", false, "rewrite the lagoon in sim/gazebo")

func read(t *testing.T, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	require.NoError(t, err)
	return string(data)
}

func TestTheLagoonIsWhatWorldMakesOfItsFiles(t *testing.T) {
	shipped, err := filepath.Abs("../../sim/gazebo")
	require.NoError(t, err)
	t.Chdir(t.TempDir())
	for _, name := range []string{"sites.csv", "island.geojson", "params.yaml"} {
		require.NoError(t, os.WriteFile(name, []byte(read(t, shipped, name)), 0o600))
	}
	status, _, stderr := orienteer(t, "world sites.csv --land island.geojson --config params.yaml --true-current 0.3,0.1 -o lagoon")
	require.Zero(t, status, stderr)
	for _, name := range []string{"world.sdf", "bridge.yaml", "params.yaml", "land.obj", "shore.obj"} {
		if *update {
			require.NoError(t, os.WriteFile(filepath.Join(shipped, name), []byte(read(t, "lagoon", name)), 0o600))
		}
		assert.Equal(t, read(t, shipped, name), read(t, "lagoon", name), name)
	}
}

func TestAWorldStartsAtItsOriginAndKeepsItsInputs(t *testing.T) {
	t.Chdir(t.TempDir())
	const list = "id,x,y\n</sdf>,1030,2040\n"
	require.NoError(t, os.WriteFile("sites.csv", []byte(list), 0o600))
	status, _, stderr := orienteer(t, "world sites.csv --start 1000,2000 --end 1000,2010 -o bay")
	require.Zero(t, status, stderr)
	assert.Contains(t, read(t, "bay/sites.csv"), "\n</sdf>,30,40,1,")
	assert.Contains(t, read(t, "bay/params.yaml"), "end: [0.0, 10.0]")
	assert.Contains(t, read(t, "bay/params.yaml"), "budget: 146.0", "half as much again as the 92.4 m, and the reserve")

	status, _, stderr = orienteer(t, "world sites.csv -o .")
	assert.Equal(t, exitBadInput, status)
	assert.Contains(t, stderr, "overwrite")
	assert.Equal(t, list, read(t, "sites.csv"))
	assert.NoFileExists(t, "world.sdf")
}
