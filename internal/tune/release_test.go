package tune_test

import (
	"bytes"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/cli"
)

// The journal is half of this study, as the first release wrote it with --shard 1/2.
func TestAJournalOfTheFirstReleaseResumes(t *testing.T) {
	folder := t.TempDir()
	require.NoError(t, os.CopyFS(folder, os.DirFS("testdata/version1")))
	t.Chdir(folder)
	var stdout, stderr bytes.Buffer
	command := strings.Fields("tune pond.yaml --config boat.yaml --range reserve=0.1,0.8 --seeds 2 --held-out 2")
	require.Zero(t, cli.Run(t.Context(), command, nil, &stdout, &stderr), stderr.String())
	assert.Contains(t, stderr.String(), "searching: 6 missions, 3 done before")
	assert.FileExists(t, "tuned.yaml")
}
