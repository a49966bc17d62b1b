package bench

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner/op"
)

const (
	squarePoints = "DIMENSION : 4\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 100 100\n3 100 0\n4 0 100\n"
	// The best is the depot and nodes 2 and 4, worth 13 for a cost of 341.
	square = "COST_LIMIT : 350\n" + squarePoints + "NODE_SCORE_SECTION\n1 1\n2 7\n3 2\n4 5\n"
	// The best is the first two sites, worth 30.
	row = "10 1\n0 0 0\n10 0 0\n3 0 10\n6 0 20\n5 50 99\n"
)

func folderOf(t *testing.T, files map[string]string) string {
	t.Helper()
	root := t.TempDir()
	for name, content := range files {
		path := filepath.Join(root, name)
		require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o700))
		require.NoError(t, os.WriteFile(path, []byte(content), 0o600))
	}
	return root
}

func TestFindTakesInstancesAtAnyDepthAndNothingElse(t *testing.T) {
	root := folderOf(t, map[string]string{
		"a/b/square.oplib": square, "points.TSP": squarePoints, "a/row.txt": row, "notes.txt": "Read me.\n", "best.csv": "instance,best\n",
	})
	for name, c := range map[string]struct {
		filter Filter
		want   []string
	}{
		"all, smallest first": {Filter{}, []string{"points", "square", "row"}},
		"by name":             {Filter{Patterns: []string{"s*e", "row"}}, []string{"square", "row"}},
		"at least":            {Filter{MinNodes: 5}, []string{"row"}},
		"at most":             {Filter{MaxNodes: 4}, []string{"points", "square"}},
	} {
		found, err := Find(t.Context(), root, c.filter)
		require.NoError(t, err)
		assert.Equal(t, c.want, each(found, func(in Instance) string { return in.Name }), name)
	}
}

func TestFindRefusesWhatWouldSpoilTheResults(t *testing.T) {
	_, err := Find(t.Context(), folderOf(t, map[string]string{"a/x.oplib": square, "b/x.oplib": square}), Filter{})
	assert.ErrorContains(t, err, "have the same name")
	_, err = Find(t.Context(), folderOf(t, map[string]string{"cut.oplib": square[:len(square)-4]}), Filter{})
	assert.ErrorContains(t, err, "cut.oplib: NODE_SCORE_SECTION has 3 rows")
}

func TestPointSetsGetRepeatableRewardsAndAShareOfTheirTour(t *testing.T) {
	in := Instance{Path: filepath.Join(folderOf(t, map[string]string{"p.tsp": squarePoints}), "p.tsp")}
	p, err := in.Problem(1)
	require.NoError(t, err)
	assert.Equal(t, 160.0, p.Budget, "40% of the way round, although the file's order crosses itself")
	rewards := each(p.Sites, func(s op.Site) float64 { return s.Reward })
	assert.NotEqual(t, rewards[0], rewards[1])
	doubled, err := in.Problem(2)
	require.NoError(t, err)
	assert.Equal(t, 320.0, doubled.Budget)
	assert.Equal(t, p.Sites, doubled.Sites)
}
