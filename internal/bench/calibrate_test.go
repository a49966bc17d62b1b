package bench

import (
	"context"
	"errors"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
)

func TestCalibrationFindsTheSizeAtWhichASolverBreaksDown(t *testing.T) {
	for name, c := range map[string]struct {
		limit, want int
		route       op.Route
		err         error
	}{
		"poor routes":       {limit: 7, want: 7, route: op.Route{0}},
		"broken routes":     {limit: 5, want: 5, route: op.Route{0, 0}},
		"errors":            {limit: 4, want: 4, err: errors.New("no licence")},
		"none small enough": {limit: 3, want: 0},
	} {
		solver := solverFunc(func(p *op.Problem) (op.Route, error) {
			if len(p.Sites) > c.limit {
				return c.route, c.err
			}
			return planner.Exact().Solve(t.Context(), p, op.Effort{})
		})
		calibration := Calibration{Options: planner.Options{Solver: &solver, ClusterTime: time.Minute}, Problems: 3, Tolerance: 1}
		size, err := calibration.Run(t.Context())
		require.NoError(t, err)
		assert.Equal(t, c.want, size, name)
	}
}

func TestOneStallDoesNotEndACalibration(t *testing.T) {
	calls := 0
	solver := solverFunc(func(p *op.Problem) (op.Route, error) {
		if calls++; calls == 1 || len(p.Sites) > smallestCluster {
			return nil, nil
		}
		return planner.Exact().Solve(t.Context(), p, op.Effort{})
	})
	size, err := (&Calibration{Options: planner.Options{Solver: &solver, ClusterTime: time.Minute}, Problems: 1}).Run(t.Context())
	require.NoError(t, err)
	assert.Equal(t, smallestCluster, size)
}

func TestAnInterruptedCalibrationIsNoMeasurement(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	size, err := (&Calibration{Problems: 1}).Run(ctx)
	assert.ErrorIs(t, err, context.Canceled)
	assert.Zero(t, size)
}
