package replan

import (
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/mission/budget"
	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/internal/mission/route"
	"github.com/orienteer/orienteer/internal/mission/sites"
	"github.com/orienteer/orienteer/internal/mission/track"
	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// scheduling is a scheduler for a vehicle at the origin, with 3,000 m to spend on 500 sites.
func scheduling(t *testing.T, config Config) *Scheduler {
	t.Helper()
	random, scattered := rand.New(rand.NewPCG(1, 7)), make([]op.Site, 500)
	for i := range scattered {
		scattered[i] = op.Site{ID: fmt.Sprint(i), Position: op.Point{X: 1000 * random.Float64(), Y: 1000 * random.Float64()}, Reward: 1}
	}
	now := route.Situation{
		Sites:    sites.NewList(),
		Vehicle:  func() track.Fix { return track.Fix{} },
		End:      func() op.End { return op.End{Kind: op.EndAtPoint} },
		Balance:  func() *budget.Balance { return &budget.Balance{Left: 3000, Overrun: 1} },
		ToServe:  func(s op.Site) op.Site { return s },
		Sampling: func(string) bool { return false },
	}
	_, err := now.Sites.Replace(scattered, len(scattered))
	require.NoError(t, err)
	model, err := travel.New(travel.Area{}, travel.Conditions{Speed: 1})
	require.NoError(t, err)
	keeper := route.NewKeeper(now)
	keeper.Configure(route.Config{}, model)
	s := NewScheduler(&notice.Log{}, now, keeper)
	s.Configure(config, model)
	return s
}

var counted = Config{Options: planner.Options{Iterations: 100, Workers: 1}, Period: time.Second}

func TestAChangeCutsTheRunningSolveShort(t *testing.T) {
	s := scheduling(t, Config{Options: planner.Options{Deadline: 4 * time.Second, Workers: 1}})
	request := s.Next()
	s.Ask(Urgently)
	require.True(t, s.Accept(request.Run(t.Context()), true))
	assert.Equal(t, planner.Cancelled, s.Status().LastSolve.Stop)
	assert.NotEmpty(t, s.keeper.Route().Stops)
	assert.Greater(t, s.Next().head, time.Second, "the wait comes out of the next solve's deadline")
}

func TestASolveThatPanicsLeavesTheRoute(t *testing.T) {
	s := scheduling(t, counted)
	s.Accept(s.Next().Run(t.Context()), true)
	ids, request := s.keeper.Route().IDs(), s.Next()
	request.model = nil
	assert.False(t, s.Accept(request.Run(t.Context()), true))
	assert.Equal(t, ids, s.keeper.Route().IDs())
	assert.Equal(t, notice.SolverFailed, s.log.Take()[0].Kind)
}

func TestADisownedSolveIsCountedButNotFollowed(t *testing.T) {
	s := scheduling(t, counted)
	request := s.Next()
	s.Disown()
	assert.False(t, s.Wanted(), "one is still out")
	assert.False(t, s.Accept(request.Run(t.Context()), true))
	assert.Empty(t, s.keeper.Route().Stops)
	assert.EqualValues(t, 1, s.Status().Solves)
	assert.True(t, s.Wanted())
}

func TestAChangeIsSolvedAgainUntilShortSolvesAddUpToEnough(t *testing.T) {
	for deadline, want := range map[time.Duration]int{10 * time.Millisecond: 10, 30 * time.Millisecond: 4, 100 * time.Millisecond: 1} {
		s, solves := scheduling(t, Config{Options: planner.Options{Deadline: deadline, Workers: 1}}), 0
		outOfTime := func() {
			for ; s.Wanted(); solves++ {
				answer := s.Next().Impose(func(*op.Problem, op.Route) op.Route { return op.Route{0} })
				answer.result.Stop = planner.OutOfEffort
				s.Accept(answer, true)
			}
		}
		s.Ask(Urgently)
		outOfTime()
		assert.Equal(t, want, solves)
		s.Ask(Soon)
		outOfTime()
		assert.Equal(t, want+1, solves, "with no change, one will do")
	}
}
