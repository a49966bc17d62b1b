package atomicfile

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestWriteReplacesTheFileBehindALinkAndLeavesNothingElse(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("route", []byte("old"), 0o600))
	require.NoError(t, os.Symlink("route", "link"))
	reader, err := os.Open("route")
	require.NoError(t, err)
	defer reader.Close()

	require.NoError(t, Write("link", []byte("new")))

	content, _ := os.ReadFile("route")
	assert.Equal(t, "new", string(content))
	_, _ = reader.Read(content)
	assert.Equal(t, "old", string(content), "a reader that was under way keeps the whole old file")
	info, _ := os.Stat("route")
	assert.Equal(t, os.FileMode(0o600), info.Mode())
	names, _ := filepath.Glob("*")
	assert.Equal(t, []string{"link", "route"}, names)
}

func TestWriteNamesTheFileThatFailed(t *testing.T) {
	path := filepath.Join(t.TempDir(), "none", "route")
	assert.EqualError(t, Write(path, nil), "cannot write "+path+": no such file or directory")
}

func TestCheckTargetKnowsAnInputByAnyName(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("sites", nil, 0o600))
	require.NoError(t, os.Symlink("sites", "soft"))
	require.NoError(t, os.Link("sites", "hard"))
	for _, path := range []string{"sites", "./sites", "soft", "hard"} {
		assert.ErrorContains(t, CheckTarget(path, "", "sites"), "overwrite the input")
	}
	assert.ErrorContains(t, CheckTarget("none/route"), "there is no folder none")
	assert.ErrorContains(t, CheckTarget("."), "it is a folder")
	assert.NoError(t, CheckTarget("route", "sites"))
}
