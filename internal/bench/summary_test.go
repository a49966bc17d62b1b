package bench

import (
	"bytes"
	"image/png"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func runOf(instance string, nodes int, reward, seconds float64) Run {
	return Run{Setup: Setup{"quick", 1}, Instance: instance, Nodes: nodes, Reward: reward, Seconds: seconds, Deadline: 1, Trace: []Sample{{seconds / 2, reward}}}
}

func TestGapsAreAveragedOverSeedsAndThenInstances(t *testing.T) {
	reference, err := ReadReference(fileOf(t, "instance,best,ea4op,ea4op_seconds\na,100,99,2\nb,50,50,4\nc,200,190,9\n"), "best")
	require.NoError(t, err)
	tables := Summarise([]Run{
		runOf("c", 201, 210, 1), runOf("a", 200, 100, 0.5), runOf("a", 200, 92, 1.004), runOf("b", 10, 50, 1), runOf("unknown", 3000, 7, 1),
	}, reference)
	require.Len(t, tables, 3)
	assert.Equal(t, [][]string{
		{"≤ 200", "2", "3", "73.0", "0.876", "2", "2.00%", "4.00%", "1", "2", "0.50%", "3.0"},
		{"201–400", "1", "1", "210.0", "1.000", "1", "-5.00%", "-5.00%", "1", "1", "5.00%", "9.0"},
		{"> 2,500", "1", "1", "7.0", "1.000", "0", "-", "-", "0", "0", "-", "-"},
		{"all", "4", "5", "90.8", "0.938", "3", "-0.33%", "4.00%", "2", "3", "2.00%", "4.0"},
	}, tables[0].Rows[1:])
	assert.Equal(t, [][]string{{"a", "200", "96.0", "100", "4.00%", "8.00%"}}, tables[1].Rows[1:])
	assert.Equal(t, [][]string{{"5", "0.00", "4.00", "4.00"}}, tables[2].Rows[1:])
}

func TestRunsWithOtherSettingsAreNotMixed(t *testing.T) {
	tight := runOf("a", 10, 4, 1)
	tight.BudgetScale = 0.5
	text := string(Markdown(Summarise([]Run{runOf("a", 10, 10, 1), tight}, Reference{})))
	assert.Regexp(t, `(?s)Settings: quick\n.*\| 1 \| 1 \| 10.0 \|.*Settings: quick, budgets × 0.5\n.*\| 1 \| 1 \| 4.0 \|`, text)
}

func TestThePapersMeasuresComeFromMedians(t *testing.T) {
	runs := []Run{
		runOf("a", 9, 90, 1), runOf("a", 9, 1, 2), runOf("a", 9, 95, 50),
		runOf("a", 9, 100, 8), runOf("a", 9, 100, 10), runOf("a", 9, 500, 11),
	}
	for i := 3; i < 6; i++ {
		runs[i].Alone = true
	}
	assert.Equal(t, []string{"80.00%", "10.00%", "70.00%"}, paperTable(resultsOf(runs, Reference{})).Rows[1][7:])
}

func TestThePlotShowsTheMeanShareOfTheBest(t *testing.T) {
	runs := []Run{runOf("a", 9, 100, 0.01), runOf("a", 9, 50, 1)}
	points := meanTrace(resultsOf(runs, bestOf(runs)), 0)
	assert.Equal(t, []float64{0, 50, 75}, []float64{points[0].Y, points[20].Y, points[30].Y})
	for _, runs := range [][]Run{runs, {runOf("worthless", 9, 0, 0)}} {
		picture, err := Plot(runs, Reference{})
		require.NoError(t, err)
		_, err = png.Decode(bytes.NewReader(picture))
		assert.NoError(t, err)
	}
}
