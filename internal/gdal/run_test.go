package gdal

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Ordinary programs stand in for a GDAL that misbehaves. tests/formats/test_gis.py runs the real one.
func TestAProgramIsStoppedAtItsLimits(t *testing.T) {
	_, err := command{program: "yes", most: 1 << 20}.run()
	require.ErrorContains(t, err, "more than the limit of 1 MiB")

	_, err = command{program: "sh", args: []string{"-c", "echo 'ERROR 1: feature 7 is cut short' >&2"}}.run()
	require.EqualError(t, err, "GDAL says: feature 7 is cut short")

	defer func(before time.Duration) { timeLimit = before }(timeLimit)
	timeLimit = time.Millisecond
	_, err = command{program: "sleep", args: []string{"600"}}.run()
	assert.ErrorContains(t, err, "took more than the limit")
}

func TestASourceHoldsOnlyItsOwnFilesUnderOurNames(t *testing.T) {
	folder := t.TempDir()
	for _, name := range []string{"-sql.SHP", "-sql.DBF", "-sql.SHP.aux.xml", "-sql.qix", "other.prj"} {
		require.NoError(t, os.WriteFile(filepath.Join(folder, name), []byte("\x00\x00\x27\x0a"), 0o600))
	}
	source, err := Open(filepath.Join(folder, "-sql.SHP:roads"))
	require.NoError(t, err)
	assert.Equal(t, "roads", source.Layer)
	held, err := filepath.Glob(filepath.Join(source.folder, "*"))
	require.NoError(t, err)
	assert.Equal(t, []string{filepath.Join(source.folder, "input0.dbf"), filepath.Join(source.folder, "input0.shp")}, held)
	source.Close()
	assert.NoDirExists(t, source.folder)
}
