package gdal

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAProgramReadsNoFileButThoseItIsGivenWhereTheKernelCanSeeToThat(t *testing.T) {
	private := filepath.Join(t.TempDir(), "private")
	require.NoError(t, os.WriteFile(private, []byte("text"), 0o600))
	content, err := command{program: "cat", args: []string{private}, inputs: []string{private}}.run()
	require.NoError(t, err)
	assert.Equal(t, "text", string(content))

	_, err = command{program: "cat", args: []string{private}}.run()
	assert.Equal(t, landlockVersion() > 0, err != nil, err)
	_, err = os.ReadFile(private)
	assert.NoError(t, err, "we ourselves are not confined")
}
