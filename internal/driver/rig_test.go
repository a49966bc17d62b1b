package driver_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/driver"
	"github.com/orienteer/orienteer/internal/driver/job"
	"github.com/orienteer/orienteer/internal/driver/journal"
	"github.com/orienteer/orienteer/internal/driver/pace"
	"github.com/orienteer/orienteer/internal/driver/place"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

type values = map[string]any

// rig is a front end on one goroutine, which keeps all that its driver says.
type rig struct {
	*driver.Driver
	t    *testing.T
	time driver.ManualTime
	jobs job.Inline

	log    []string
	events []journal.Event
	goals  []pace.Goal
	plans  []mission.Plan
}

// newRig has a budget of 10 km, unless it is given another.
func newRig(t *testing.T, given values, adjust ...func(*driver.Options)) *rig {
	t.Helper()
	r, s := &rig{t: t}, settings.Default()
	require.NoError(t, s.Apply(values{"budget": 10000, "iterations": 200, "workers": 1}))
	require.NoError(t, s.Apply(given))
	o := driver.Options{
		Settings: s, Time: &r.time, Jobs: &r.jobs,
		Log: func(_ journal.Level, line string) { r.log = append(r.log, line) },
		Outputs: driver.Outputs{
			Goal:  func(g pace.Goal) { r.goals = append(r.goals, g) },
			Plan:  func(p *mission.Plan) { r.plans = append(r.plans, *p) },
			Event: func(e journal.Event) { r.events = append(r.events, e) },
		},
	}
	for _, a := range adjust {
		a(&o)
	}
	var err error
	r.Driver, err = driver.New(t.Context(), o)
	require.NoError(t, err)
	return r
}

// run takes turns of a heartbeat each, calling input in every one.
func (r *rig) run(d time.Duration, input func()) {
	for range d / driver.Heartbeat {
		r.time += driver.ManualTime(driver.Heartbeat)
		if input != nil {
			input()
		}
		r.jobs.Deliver(r.time.Elapsed())
		r.Act()
	}
}

func (r *rig) pose(at op.Point) { require.NoError(r.t, r.Pose("pose", 0, at)) }

func (r *rig) fix(at travel.LatLon) { require.NoError(r.t, r.Fix("fix", 0, at)) }

// lie reports one position for a second.
func (r *rig) lie(at op.Point) { r.run(time.Second, func() { r.pose(at) }) }

// sail goes straight to a point at 1.5 m/s, and reports each position through tell.
func (r *rig) sail(from, to op.Point, tell func(op.Point)) {
	steps := int(from.Distance(to) / 0.15)
	for i := range steps {
		share := float64(i+1) / float64(steps)
		r.run(driver.Heartbeat, func() { tell(op.Point{X: from.X + share*(to.X-from.X), Y: from.Y + share*(to.Y-from.Y)}) })
	}
}

func (r *rig) sites(list ...op.Site) {
	require.NoError(r.t, r.Sites(place.Batch{Source: "sites", Whole: true, Sites: list}))
}

func (r *rig) do(action mission.Action) {
	_, err := r.Do(mission.Command{Action: action})
	require.NoError(r.t, err)
}

func (r *rig) set(changes values) {
	commit, err := r.Propose(changes)
	require.NoError(r.t, err)
	commit()
}

func (r *rig) plan() mission.Plan { return r.plans[len(r.plans)-1] }

func (r *rig) goal() op.Point { return r.goals[len(r.goals)-1].At }

func (r *rig) told(kind notice.Kind) []journal.Event {
	return slices.DeleteFunc(slices.Clone(r.events), func(e journal.Event) bool { return e.Kind != kind })
}

func (r *rig) logged(words string) []string {
	return slices.DeleteFunc(slices.Clone(r.log), func(line string) bool { return !strings.Contains(line, words) })
}

func site(id string, x, y float64) op.Site {
	return op.Site{ID: id, Position: op.Point{X: x, Y: y}, Reward: 1}
}

func writeFile(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	require.NoError(t, os.WriteFile(path, []byte(content), 0o600))
	return path
}
