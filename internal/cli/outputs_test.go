package cli

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestClustersAreDrawnOnlyWhenAsked(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("s.csv", []byte(gridOfSites(8)), 0o600))
	for flags, want := range map[string]bool{"": false, "--draw-clusters": true} {
		status, _, stderr := orienteer(t, "plan s.csv --budget 300 --iterations 200 --max-cluster-size 8 -o r.svg "+flags)
		require.Zero(t, status, stderr)
		assert.Equal(t, want, strings.Contains(read(t, "r.svg"), ">cluster<"))
	}
}

func gridOfSites(side int) string {
	rows := []string{"x,y"}
	for i := range side * side {
		rows = append(rows, fmt.Sprint(10*(i%side), ",", 10*(i/side)))
	}
	return strings.Join(rows, "\n")
}
