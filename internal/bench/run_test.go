package bench

import (
	"context"
	"maps"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
)

type solverFunc func(*op.Problem) (op.Route, error)

func (f *solverFunc) Solve(_ context.Context, p *op.Problem, _ op.Effort) (op.Route, error) {
	return (*f)(p)
}

func smallSuite(t *testing.T) Suite {
	t.Helper()
	instances, err := Find(t.Context(), folderOf(t, map[string]string{"square.oplib": square, "row.txt": row}), Filter{})
	require.NoError(t, err)
	return Suite{Setup: Setup{`solver_command=[a, "b"]`, 1}, Instances: instances, Seeds: 2, Options: planner.Options{Iterations: 500, Seed: 7}}
}

func TestEachInstanceRunsOnEachSeed(t *testing.T) {
	suite := smallSuite(t)
	runs, err := suite.Run(t.Context())
	require.NoError(t, err)
	assert.Equal(t, []float64{13, 13, 30, 30}, each(runs, rewardOf))
	assert.Equal(t, []uint64{7, 8, 7, 8}, each(runs, func(r Run) uint64 { return r.Seed }))
	assert.Equal(t, 341.0, runs[0].Cost)
	assert.Equal(t, 13.0, runs[0].rewardAt(tickOf(runs[0].Seconds)))
}

func TestTheFileOfRunsHasColumnsForEveryStage(t *testing.T) {
	result, err := planner.Solve(t.Context(), *randomCluster(60, 1), planner.Options{Iterations: 500})
	require.NoError(t, err)
	assert.Subset(t, stageNames, each(result.Stages, func(s planner.Stage) string { return s.Name }))
}

func TestAnInterruptedSuiteKeepsOnlyWholeRuns(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	suite := smallSuite(t)
	suite.OnRun = func(Run, []string) { cancel() }
	runs, err := suite.Run(ctx)
	assert.ErrorIs(t, err, context.Canceled)
	assert.Len(t, runs, 1)
}

func TestTheExperimentRunsTheSolverAloneAndChecksIt(t *testing.T) {
	suite := smallSuite(t)
	suite.AloneTime, suite.Options.SkipRefine = time.Minute, true
	runs, err := suite.Run(t.Context())
	require.NoError(t, err)
	assert.Len(t, runs, suite.Count())
	assert.Equal(t, []float64{13, 13, 30, 30}, each(where(runs, func(r Run) bool { return r.Alone }), rewardOf))
	assert.NotContains(t, slices.Collect(maps.Keys(runs[0].Stages)), "refine")

	cheat := solverFunc(func(*op.Problem) (op.Route, error) { return op.Route{0, 1, 2}, nil })
	suite.Options.Solver = &cheat
	_, err = suite.Run(t.Context())
	assert.ErrorIs(t, err, op.ErrOverBudget)
}

func TestATraceKeepsTheLastRewardOfEachTick(t *testing.T) {
	var run Run
	for _, s := range []Sample{{0, 1}, {0.0005, 2}, {0.09, 3}, {0.095, 4}, {0.5, 5}} {
		run.trace(s)
	}
	assert.Equal(t, []Sample{{0.0005, 2}, {0.095, 4}, {0.5, 5}}, run.Trace)
	assert.Equal(t, 2.0, run.rewardAt(tickOf(0.05)))
	assert.Equal(t, 4.0, run.rewardAt(tickOf(0.3)))
}
