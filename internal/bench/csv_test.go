package bench

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func fileOf(t *testing.T, content string) string {
	t.Helper()
	return filepath.Join(folderOf(t, map[string]string{"f.csv": content}), "f.csv")
}

func TestPiecesJoinIntoTheRunsThatWereMade(t *testing.T) {
	suite := smallSuite(t)
	runs, err := suite.Run(t.Context())
	require.NoError(t, err)
	first, err := CSV(runs[:3], Reference{})
	require.NoError(t, err)
	second, err := CSV(runs[2:], Reference{})
	require.NoError(t, err)

	joined, repeated, err := ReadRuns(fileOf(t, string(first)), fileOf(t, string(second)))
	require.NoError(t, err)
	assert.Equal(t, runs, joined)
	assert.Equal(t, 1, repeated)

	_, _, err = ReadRuns(fileOf(t, strings.Replace(string(first), ",341,", ",lots,", 1)))
	assert.ErrorContains(t, err, "line 2")
	assert.ErrorContains(t, err, "lots")
}

func TestAReferenceHoldsOnlyForItsOwnBudget(t *testing.T) {
	reference, err := ReadReference(fileOf(t, "instance,budget_scale,reward\na,,10\na,1,12\na,1,11\nb,0.5,4\n"), "reward")
	require.NoError(t, err)
	assert.Equal(t, map[scaled]target{{"a", 1}: {reward: 12}, {"b", 0.5}: {reward: 4}}, reference.targets)
	assert.Equal(t, []string{"b"}, reference.Missing([]Run{runOf("a", 9, 1, 1), runOf("b", 9, 1, 1)}))
}

func TestABadReferenceIsNamed(t *testing.T) {
	_, err := ReadReference(fileOf(t, "instance,best\na,1\n"), "ea4op")
	assert.ErrorContains(t, err, `f.csv: there is no column "ea4op"`)
	_, err = ReadReference(fileOf(t, "instance,best\na,1\nb,NaN\n"), "best")
	assert.ErrorContains(t, err, "line 3")
}
