package record

import (
	"bytes"
	"fmt"
	"io"
	"testing"
	"time"

	"github.com/paulmach/orb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/mission/budget"
	"github.com/orienteer/orienteer/internal/mission/guidance"
	"github.com/orienteer/orienteer/internal/mission/sites"
	"github.com/orienteer/orienteer/internal/mission/track"
	"github.com/orienteer/orienteer/planner"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

func newMission(t *testing.T, metres float64, list ...op.Site) *mission.Mission {
	t.Helper()
	model, err := travel.New(travel.Area{}, travel.Conditions{})
	require.NoError(t, err)
	m, err := mission.New(mission.Config{
		Conditions: travel.Conditions{Unit: travel.Metres, Speed: 1.5}, HasBudget: true, Budget: budget.Config{Budget: metres},
		Track: track.Config{Speed: 1.5}, Guidance: guidance.Config{VisitRadius: 3}, Solver: planner.Options{Iterations: 100}, MaxSites: 1e6,
	}, model)
	require.NoError(t, err)
	require.NoError(t, m.SetSites(mission.Batch{Sites: list, Whole: true}))
	require.NoError(t, m.Pose(0, op.Point{}))
	return m
}

func lastMission(t *testing.T, w *Writer, out io.Reader) *Mission {
	t.Helper()
	require.NoError(t, w.Close())
	missions, err := Read(out)
	require.NoError(t, err)
	return missions[len(missions)-1]
}

func TestAWatchedMissionIsRecordedThroughARestart(t *testing.T) {
	m := newMission(t, 350, op.Site{ID: "A", Position: op.Point{X: 100}, Reward: 5}, op.Site{ID: "B", Position: op.Point{Y: 100}, Reward: 3})
	var out bytes.Buffer
	var w *Writer // records nothing at first
	var at op.Point
	for second := 0; m.State() != mission.Finished; second++ {
		require.Less(t, second, 400)
		if second == 2 || second == 150 {
			require.NoError(t, w.Close())
			w = NewWriter(&out, Header{Resumed: true})
		}
		m.Tick(time.Second)
		if goal, ok := m.Goal(); ok {
			step := min(1, 1.5/at.Distance(goal))
			at = op.Point{X: at.X + step*(goal.X-at.X), Y: at.Y + step*(goal.Y-at.Y)}
		}
		require.NoError(t, m.Pose(0, at))
		if request := m.NextSolve(); request != nil {
			m.Accept(request.Run(t.Context()))
		}
		w.Watch(float64(second), m, m.Notices())
	}
	summary := lastMission(t, w, &out).Summary()
	assert.Equal(t, "finished", summary.State)
	assert.Equal(t, 2, summary.Visits)
	assert.InDelta(t, 8, summary.Collected, 0)
	assert.InDelta(t, m.Plan().Remaining, summary.Remaining, 0.01)
	assert.InDelta(t, m.Health().Solves, summary.Solves, 1)
}

func TestALongMissionStaysSmallAndEndsOnItsLastState(t *testing.T) {
	sites, route := make([]op.Site, 10_000), make(op.Route, 5000)
	for i := range sites {
		sites[i], route[i/2] = op.Site{ID: fmt.Sprint("site ", i), Position: op.Point{X: 10 + float64(i)/3, Y: float64(i%100) / 7}, Reward: 1}, i
	}
	m := newMission(t, 1e6, sites...)
	m.Accept(m.NextSolve().Impose(func(*op.Problem, op.Route) op.Route { return route }))

	var out bytes.Buffer
	w := NewWriter(&out, Header{})
	const day = 86_400
	for second := 0; second <= day; second += 2 {
		if second == day {
			require.NoError(t, m.Do(mission.Command{Action: mission.Pause}))
		}
		w.Watch(float64(second), m, nil)
		w.watched.revision = 0 // as if there were a new plan each time
	}
	require.NoError(t, w.Close())
	assert.Less(t, out.Len(), 12_500_000, "unthinned, it would be 3 GB")
	assert.Contains(t, out.String(), `{"t":86400,"plan":{"state":"paused"`)
}

func TestAFrameHoldsOnlyTheSitesThatChanged(t *testing.T) {
	site := func(id string, x, reward float64) sites.Status {
		return sites.Status{Site: op.Site{ID: id, Position: op.Point{X: x}, Reward: reward}}
	}
	var table siteTable
	table.update([]sites.Status{site("same", 0, 1), site("richer", 0, 1), site("moved", 0, 1), site("gone", 0, 1)}, &Frame{})
	var frame Frame
	table.update([]sites.Status{site("new", 0, 1), site("same", 0, 1), site("richer", 0, 2), site("moved", 7.004, 1)}, &frame)
	assert.Equal(t, Frame{
		Sites:   []Site{{Number: 4, ID: "new", Reward: 1}, {Number: 2, ID: "moved", At: orb.Point{7, 0}, Reward: 1}},
		Rewards: [][2]float64{{1, 2}}, Removed: []int{3},
	}, frame)
}
