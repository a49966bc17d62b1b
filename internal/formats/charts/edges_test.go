package charts

import (
	"math"
	"testing"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/formats/crs"
)

const (
	plainEdges  = "Source;Target;Length (km);One way\nA;B;1,5;yes\n\nB;C;2;\n"
	placedEdges = "from,to,from_lat,from_lon,to_lat,to_lon\nA,J,,,10,20\nJ,B,10,20,,\n"
)

func TestEdges(t *testing.T) {
	t.Parallel()
	n, err := parseNetwork("a", []byte(plainEdges), crs.System{})
	require.NoError(t, err)
	assert.Equal(t, []Edge{{2, "A", "B", 1500, true}, {4, "B", "C", 2000, false}}, n.Edges)

	n, err = parseNetwork("a", []byte(placedEdges), crs.System{})
	require.NoError(t, err)
	assert.Equal(t, crs.WGS84, n.System)
	assert.Equal(t, map[string]orb.Point{"J": {20, 10}}, n.Places)
	assert.True(t, math.IsNaN(n.Edges[0].Length))
}

func TestBadEdgesAreRefused(t *testing.T) {
	t.Parallel()
	for content, message := range map[string]string{
		"A,B,5\n":                         "from,to,cost",
		"from,to,cost\n":                  "no edges",
		"from,to,minutes\nA,B,5\n":        `"minutes" is unknown`,
		"from,to,cost\nA,B,-5\n":          `line 2, column "cost": -5 is negative`,
		"from,to,cost\nA,B,far\n":         `"far" is not a number`,
		"from,to,cost\nA,,5\n":            "no name",
		"from,to,cost,oneway\nA,B,5,-1\n": "not yes or no",
		"from,to,from_x\nA,B,5\n":         "go together",
		placedEdges + "J,C,11,20,,\n":     "lies elsewhere",
	} {
		_, err := parseNetwork("edges.csv", []byte(content), crs.System{})
		assert.ErrorContains(t, err, "edges.csv")
		assert.ErrorContains(t, err, message)
	}
}

func FuzzEdges(f *testing.F) {
	f.Add([]byte(plainEdges))
	f.Add([]byte(placedEdges))
	f.Fuzz(func(t *testing.T, content []byte) {
		if n, err := parseNetwork("a", content, crs.System{}); err == nil {
			for _, edge := range n.Edges {
				require.False(t, edge.From == "" || edge.To == "" || edge.Length < 0)
			}
		}
	})
}

func TestALengthTakesAnyUnitAndPlacesAMapGrid(t *testing.T) {
	t.Parallel()
	for _, content := range []string{"from,to,length (nautical miles)\nA,B,2", "from,to,distance_nm\nA,B,2", "from,to,km\nA,B,3.704e0", "from,to,cost\n,,nmi\nA,B,2", "from,to,cost\nA,B,2 nmi"} {
		n, err := parseNetwork("a", []byte(content), crs.System{})
		require.NoError(t, err, content)
		assert.InDelta(t, 3704, n.Edges[0].Length, 1e-9, content)
	}
	_, err := parseNetwork("a", []byte("from,to,cost (min)\nA,B,2"), crs.System{})
	require.ErrorContains(t, err, `"min" is not a unit of length`)

	n, err := parseNetwork("a", []byte("from,to,from_x,from_y\nA,B,378700,4313300"), crs.UTM(crs.Zone{Number: 18}))
	require.NoError(t, err)
	assert.InDelta(t, 38.960273, n.Places["A"].Lat(), 1e-6)
}
