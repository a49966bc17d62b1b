package mission_test

import (
	"context"
	"encoding/json"
	"maps"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/driver"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/internal/mission/statefile"
	"github.com/orienteer/orienteer/internal/mission/track"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

type values = map[string]any

func at(x, y float64) op.Point { return op.Point{X: x, Y: y} }

func siteAt(id string, x, y, reward float64) op.Site {
	return op.Site{ID: id, Position: at(x, y), Reward: reward}
}

// threeSites gives A and B, 341.42 m, on a budget of 350.
func threeSites() []op.Site {
	return []op.Site{siteAt("A", 100, 0, 5), siteAt("B", 0, 100, 3), siteAt("C", -400, 0, 7)}
}

// rig drives a mission as the node does, but solves in line.
type rig struct {
	*mission.Mission
	launch, settings settings.Settings
	clock            driver.Clock
	t                testing.TB
	now              time.Duration
	position         op.Point
	sailed           float64
}

const step = 200 * time.Millisecond

// unstarted is a mission in open water that has had no events.
func unstarted(t testing.TB, given values) *rig {
	t.Helper()
	all := values{"budget": 350, "iterations": 200, "workers": 1}
	maps.Copy(all, given)
	s := settings.Default()
	require.NoError(t, s.Apply(all))
	model, err := travel.New(travel.Area{}, travel.Conditions{})
	require.NoError(t, err)
	m, err := mission.New(driver.MissionConfig(s), model)
	require.NoError(t, err)
	return &rig{Mission: m, launch: s, settings: s, t: t, now: 1000 * time.Second}
}

// start is a mission that has made its first plan from the origin.
func start(t testing.TB, given values, sites ...op.Site) *rig {
	t.Helper()
	r := unstarted(t, given)
	r.tick(r.now)
	require.NoError(t, r.setSites(sites))
	r.moveTo(0, at(0, 0))
	return r
}

func (r *rig) solve() {
	r.t.Helper()
	for tries := 0; ; tries++ {
		request := r.NextSolve()
		if request == nil {
			return
		}
		require.Less(r.t, tries, 20, "solves keep asking for more solves")
		r.Accept(request.Run(context.Background()))
	}
}

func (r *rig) tick(now time.Duration) {
	step, _ := r.clock.Read(now)
	r.Tick(step)
}

func (r *rig) do(action mission.Action) {
	r.t.Helper()
	require.NoError(r.t, r.Do(mission.Command{Action: action}))
}

func (r *rig) setSites(list []op.Site) error {
	return r.SetSites(mission.Batch{Sites: list, Whole: true})
}

func (r *rig) updateSites(list []op.Site) error { return r.SetSites(mission.Batch{Sites: list}) }

// restored is a new mission, launched with some settings, that carries on from r through JSON.
func (r *rig) restored(given values) *rig {
	r.t.Helper()
	state := driver.Capture(r.Mission, r.launch, r.settings, r.clock.Now())
	stored, err := json.Marshal(state)
	require.NoError(r.t, err)
	var loaded statefile.State
	require.NoError(r.t, json.Unmarshal(stored, &loaded))
	loaded.Sites = state.Sites
	next := unstarted(r.t, given)
	next.settings, err = driver.Restore(next.Mission, next.launch, loaded)
	require.NoError(r.t, err)
	next.clock, next.now, next.position = r.clock, r.now, r.position
	return next
}

func (r *rig) wait(d time.Duration) {
	r.now += d
	r.tick(r.now)
}

// moveTo reports a pose after some time, and solves if that is wanted.
func (r *rig) moveTo(after time.Duration, p op.Point) {
	r.t.Helper()
	r.wait(after)
	r.sailed += r.position.Distance(p)
	r.position = p
	require.NoError(r.t, r.Pose(r.now, p))
	r.solve()
}

// towardsGoal is the position after one step at a speed.
func (r *rig) towardsGoal(speed float64) op.Point {
	goal, ok := r.Goal()
	if !ok || goal == r.position {
		return r.position
	}
	return track.Between(r.position, goal, min(1, speed*step.Seconds()/r.position.Distance(goal)))
}

// sail steers at the goal, at the set speed, until done says so.
func (r *rig) sail(done func() bool) {
	r.t.Helper()
	r.sailBy(func() { r.moveTo(step, r.towardsGoal(r.settings.Speed)) }, done)
}

func (r *rig) sailBy(move func(), done func() bool) {
	r.t.Helper()
	for steps := 0; !done(); steps++ {
		if steps > 100_000 {
			r.t.Fatalf("the mission never gets there: %+v", r.Plan())
		}
		move()
	}
}

func (r *rig) finished() bool { return r.State() == mission.Finished }

func (r *rig) visits(n int) func() bool { return func() bool { return len(r.Plan().Visited) >= n } }

func (r *rig) set(given values) {
	r.t.Helper()
	s := r.settings
	require.NoError(r.t, s.Apply(given))
	require.NoError(r.t, r.Configure(driver.MissionConfig(s)))
	r.settings = s
}

func (r *rig) noticed(kind notice.Kind) (texts []string) {
	for _, n := range r.Notices() {
		if n.Kind == kind {
			texts = append(texts, n.Text)
		}
	}
	return texts
}

func lengthOf(path []op.Point) (length float64) {
	for i := 1; i < len(path); i++ {
		length += path[i-1].Distance(path[i])
	}
	return length
}

func (r *rig) gauge(percentage float64) error {
	return r.Battery(mission.BatteryReading{Percentage: percentage})
}
