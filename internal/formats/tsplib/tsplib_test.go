package tsplib

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner/op"
)

const (
	head    = "NAME : three\nDIMENSION: 3\nCOST_LIMIT : 9000\n"
	coords  = "NODE_COORD_SECTION\n1 0 0\n2 10.3 0\n3 0 20.4\n"
	tail    = "NODE_SCORE_SECTION\n1 4\n2 5\n3 6\nDEPOT_SECTION\n1\n-1\nEOF\n"
	euclid  = head + "EDGE_WEIGHT_TYPE : EUC_2D\n" + coords + tail
	classic = "15\t1\r\n0 -7 0\r\n0 7 0\r\n3 -3 6\r\n"
)

func matrix(format, cells string) string {
	return head + "EDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: " + format + "\nEDGE_WEIGHT_SECTION\n" + cells + "\n" + tail
}

func TestEachWeightTypePricesTheTour(t *testing.T) {
	for name, c := range map[string]struct {
		text string
		legs [3]float64
	}{
		"EUC_2D":         {euclid, [3]float64{10, 23, 20}},
		"old line ends":  {"\ufeff" + strings.ReplaceAll(euclid, "\n", "\r"), [3]float64{10, 23, 20}},
		"CEIL_2D":        {strings.Replace(euclid, "EUC_2D", "CEIL_2D", 1), [3]float64{11, 23, 21}},
		"ATT":            {strings.Replace(euclid, "EUC_2D", "ATT", 1), [3]float64{4, 8, 7}},
		"GEO":            {strings.Replace(euclid, "EUC_2D", "GEO", 1), [3]float64{1169, 2569, 2301}},
		"FULL_MATRIX":    {matrix("FULL_MATRIX", "0 1 2\n3 0 4\n5 6 0"), [3]float64{1, 4, 5}},
		"UPPER_ROW":      {matrix("UPPER_ROW", "1 2 4"), [3]float64{1, 4, 2}},
		"LOWER_ROW":      {matrix("LOWER_ROW", "1\n2 4"), [3]float64{1, 4, 2}},
		"UPPER_DIAG_ROW": {matrix("UPPER_DIAG_ROW", "0 1 2 0 4 0"), [3]float64{1, 4, 2}},
		"LOWER_DIAG_ROW": {matrix("LOWER_DIAG_ROW", "0 1 0 2 4 0"), [3]float64{1, 4, 2}},
	} {
		t.Run(name, func(t *testing.T) {
			p, err := Parse("f", []byte(c.text))
			require.NoError(t, err)
			got := [3]float64{p.Leg(p.StartNode(), 0), p.Leg(0, 1), p.Leg(1, p.EndNode())}
			require.Equal(t, c.legs, got)
			score, err := p.Check(op.Route{0, 1})
			require.NoError(t, err)
			require.InDelta(t, 15, score.Reward, 0, "the depot's score counts")
			require.Equal(t, name != "FULL_MATRIX", p.Costs.(op.Symmetric).Symmetric())
			require.True(t, Sniff([]byte(c.text)))
		})
	}
}

func TestDepotNeedNotBeFirst(t *testing.T) {
	p, err := Parse("f", []byte(strings.Replace(euclid, "1\n-1", "2\n-1", 1)))
	require.NoError(t, err)
	require.Equal(t, []string{"1", "3"}, []string{p.Sites[0].ID, p.Sites[1].ID})
	require.InDelta(t, 23, p.Leg(p.StartNode(), 1), 0)
}

func TestClassicFileHasAFixedEnd(t *testing.T) {
	p, err := Parse("f", []byte(classic))
	require.NoError(t, err)
	require.Equal(t, op.Problem{
		Sites:  []op.Site{{ID: "3", Position: op.Point{X: 3, Y: -3}, Reward: 6}},
		Start:  op.Point{Y: -7},
		End:    op.End{Kind: op.EndAtPoint, Position: op.Point{Y: 7}},
		Budget: 15,
	}, p.Problem)
	require.Equal(t, []string{"1", "2"}, p.Depots)
	require.True(t, Sniff([]byte(classic)))
	require.False(t, Sniff([]byte("id,x,y\na,1,2\nb,3,4\n")))
}

const team = "n 4\nm 2\ntmax 12.5\n0 0 0\n1 2 5\n3 4 6\n9 0 0\n"

func TestTeamFilesNumberTheirRowsFromZero(t *testing.T) {
	for _, text := range []string{team, strings.ReplaceAll(team, " ", ";"), strings.ReplaceAll(team, "\n", "\r\n")} {
		require.True(t, Sniff([]byte(text)))
		p, err := Parse("f", []byte(text))
		require.NoError(t, err)
		require.Equal(t, Instance{Vehicles: 2, Depots: []string{"0", "3"}, Problem: op.Problem{
			Sites: []op.Site{{ID: "1", Position: op.Point{X: 1, Y: 2}, Reward: 5}, {ID: "2", Position: op.Point{X: 3, Y: 4}, Reward: 6}},
			End:   op.End{Kind: op.EndAtPoint, Position: op.Point{X: 9}}, Budget: 12.5,
		}}, p)
	}
	p, err := Parse("f", []byte(strings.Replace(classic, "\t1", " 3", 1)))
	require.NoError(t, err)
	require.Equal(t, 3, p.Vehicles)
	require.Equal(t, "2", p.Sites[0].ID)
}

func TestBadFilesNameTheCause(t *testing.T) {
	for want, text := range map[string]string{
		`f: line 7: "NaN" is not a finite number`: strings.Replace(euclid, "10.3", "NaN", 1),
		"line 8: node 2 appears twice":            strings.Replace(euclid, "3 0 20.4", "2 0 20.4", 1),
		"has 3 rows, but DIMENSION is 4":          strings.Replace(euclid, "DIMENSION: 3", "DIMENSION: 4", 1),
		`line 4: EDGE_WEIGHT_TYPE "XRAY1"`:        strings.Replace(euclid, "EUC_2D", "XRAY1", 1),
		`site "3": reward is negative`:            strings.Replace(euclid, "3 6", "3 -6", 1),
		"no NODE_SCORE_SECTION":                   strings.TrimSuffix(euclid, tail),
		"has 2 numbers":                           matrix("UPPER_ROW", "1 2"),
		"line 1: the number of vehicles, 1.5,":    strings.Replace(classic, "\t1", " 1.5", 1),
		"line 2: the number of vehicles, 0,":      strings.Replace(team, "m 2", "m 0", 1),
		"line 1: it promises 5 nodes":             strings.Replace(team, "n 4", "n 5", 1),
		`line 3: "far" is not`:                    strings.Replace(team, "12.5", "far", 1),
		"line 5: 2 numbers":                       classic + "1 2",
	} {
		_, err := Parse("f", []byte(text))
		require.ErrorContains(t, err, want)
	}
}

func FuzzParse(f *testing.F) {
	for _, text := range []string{euclid, classic, team, matrix("UPPER_ROW", "1 2 4"), strings.Replace(euclid, "EUC_2D", "GEO", 1)} {
		f.Add([]byte(text))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		p, err := Parse("f", text)
		if err != nil {
			return
		}
		for site := range p.Sites {
			require.GreaterOrEqual(t, p.Leg(p.StartNode(), site)+p.Leg(site, p.EndNode()), 0.0)
		}
	})
}
