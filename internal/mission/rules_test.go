package mission_test

import (
	"context"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/internal/mission/replan"
	"github.com/orienteer/orienteer/planner/op"
)

var storms = flag.Int("storms", 40, "how many random missions check the rules")

// storm throws random events at a mission, with solves that finish late, and keeps its own
// record of what the mission has been told.
type storm struct {
	*rig
	random  *rand.Rand
	given   values
	listed  map[string]op.Site
	answer  *replan.Answer
	visited []string
}

func TestTheRulesHoldThroughRandomEvents(t *testing.T) {
	for seed := range uint64(*storms) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			s := newStorm(t, seed)
			for range 300 {
				s.event()
				s.checkRules()
			}
			s.calm()
		})
	}
}

func newStorm(t *testing.T, seed uint64) *storm {
	t.Helper()
	s := &storm{random: rand.New(rand.NewPCG(seed, 1)), listed: map[string]op.Site{}}
	s.given = values{
		"budget": pick(s, "900m", "700s", "25Wh"), "end": pick(s, "start", "open", "80,-40"), "reserve": pick(s, 0, 0.1),
		"cost_margin": pick(s, 0, 0.3), "horizon": pick(s, 0, 0, 100), "path_spacing": pick(s, 0, 20),
		"propulsion_power": 100, "hotel_power": 20, "iterations": 20, "replan_period": 30,
	}
	s.rig = unstarted(t, s.given)
	return s
}

func pick[T any](s *storm, choices ...T) T { return choices[s.random.IntN(len(choices))] }

func (s *storm) number(size float64) float64 {
	if s.random.IntN(150) == 0 {
		return pick(s, math.NaN(), math.Inf(1), -1e300)
	}
	return size * s.random.Float64()
}

func (s *storm) someSites(most int) []op.Site {
	var sites []op.Site
	for _, id := range s.random.Perm(15)[:s.random.IntN(most+1)] {
		sites = append(sites, op.Site{
			ID: fmt.Sprint(id), Position: at(s.number(300)-150, s.number(300)-150), Reward: pick(s, 0, 1, 1, s.number(9)),
			ServiceTime: pick(s, 0, 0, 0, s.number(20)), Required: s.random.IntN(10) == 0,
		})
	}
	return sites
}

func (s *storm) event() {
	switch n := s.random.IntN(100); {
	case n < 50:
		s.wait(time.Second)
		s.report(s.now, s.towardsGoal(7.5))
	case n < 55:
		s.report(pick(s, 0, s.now, s.now-time.Second), at(s.position.X+s.number(8)-4, s.position.Y+pick(s, 0, 1, s.number(200)-100)))
	case n < 75:
		s.solveSlowly()
	case n < 84:
		s.changeSites(n < 78)
	case n < 87:
		s.wait(pick(s, -5*time.Second, 10*time.Second, 48*time.Hour))
	case n < 89:
		_ = s.SetCurrent(s.number(0.6), -s.number(0.6))
	case n < 90:
		_ = s.gauge(0.4 + s.number(0.7))
	case n < 92:
		s.set(pick(s, values{"reserve": 0.2}, values{"reserve": 0}, values{"end": "open"}, values{"end": "start"}, values{"visit_radius": 10}))
	case n < 93:
		s.crash()
	default:
		id := fmt.Sprint(s.random.IntN(15))
		action := pick(s, mission.Pause, mission.Resume, mission.Resume, mission.Resume, mission.Replan, mission.ReturnHome,
			mission.MarkVisited, mission.MarkSkipped, mission.Reset)
		if s.Do(mission.Command{Action: action, Site: id}) == nil && action == mission.Reset {
			s.visited = nil
		}
	}
}

func (s *storm) report(stamp time.Duration, p op.Point) {
	if s.Pose(stamp, p) == nil {
		s.position = p
	}
}

func (s *storm) solveSlowly() {
	if s.answer != nil {
		s.Accept(*s.answer)
		s.answer = nil
	} else if request := s.NextSolve(); request != nil {
		s.answer = new(request.Run(context.Background()))
	}
}

func (s *storm) changeSites(whole bool) {
	sites, give := s.someSites(3), s.updateSites
	if whole {
		sites, give = s.someSites(15), s.setSites
	}
	for i, site := range sites {
		if old, ok := s.listed[site.ID]; ok && s.random.IntN(2) == 0 {
			old.Reward = site.Reward
			sites[i] = old
		}
	}
	if give(sites) != nil {
		return
	}
	if whole {
		clear(s.listed)
	}
	for _, site := range sites {
		s.listed[site.ID] = site
	}
}

// crash replaces the mission by one restored from its snapshot, which must have lost nothing.
func (s *storm) crash() {
	before, old := s.Health(), s.settings
	s.rig, s.answer = s.restored(s.given), nil
	require.Empty(s.t, s.settings.Changed(old))
	require.InDelta(s.t, before.Remaining, s.Health().Remaining, 1e-9)
}

func (s *storm) checkRules() {
	t, plan := s.t, s.Plan()
	require.Empty(t, s.noticed(notice.SolverFailed))
	require.Equal(t, s.visited, append([]string(nil), plan.Visited[:len(s.visited)]...), "a visit is never undone")
	s.visited = append([]string(nil), plan.Visited...)
	for _, amount := range []float64{plan.Cost, plan.Remaining, plan.Spent, plan.Reward, plan.Shortfall, plan.Overrun - 1} {
		require.True(t, amount >= 0 && amount < 1e6, "%+v", plan)
	}
	goal, steering := s.Goal()
	require.Equal(t, plan.State != mission.Waiting, steering)
	if !steering {
		return
	}
	require.NoError(t, goal.Validate())

	// Price the published path afresh, sharing nothing with the route's running totals.
	cost, reward := 0.0, 0.0
	for i := 1; i < len(plan.Path); i++ {
		cost += s.Model().Straight(plan.Path[i-1], plan.Path[i]).Cost
	}
	seen := map[string]bool{}
	for rank, id := range plan.Route {
		site, listed := s.listed[id]
		require.True(t, listed && !seen[id] && !slices.Contains(plan.Visited, id), "%s in %+v", id, plan)
		require.Contains(t, plan.Path, site.Position)
		reward += site.Reward
		if seen[id] = true; rank == 0 {
			site = s.ToServe(site)
		}
		cost += s.Model().HoldingCost(site.Position, site.ServiceTime)
	}
	require.InDelta(t, cost, plan.Cost, 1e-6)
	require.InDelta(t, reward, plan.Reward, 1e-6)
	if end := s.End(); end.Kind == op.EndAtPoint && plan.State != mission.Finished {
		require.Equal(t, end.Position, plan.Path[len(plan.Path)-1])
	}
	if plan.Shortfall > 0 {
		require.Empty(t, plan.Route)
		require.False(t, plan.Feasible)
	} else if plan.Cost > 0 {
		require.LessOrEqual(t, plan.Cost, plan.Remaining-plan.Reserve)
	}
	require.Equal(t, []float64{s.Health().Remaining, s.Health().Spent}, []float64{plan.Remaining, plan.Spent})
}

// calm ends the storm: whatever it has done, a vehicle that follows the goal finishes.
func (s *storm) calm() {
	if s.answer != nil {
		s.Accept(*s.answer)
	}
	require.NoError(s.t, s.updateSites([]op.Site{siteAt("last", 9, 9, 1)}))
	s.do(mission.Resume)
	s.wait(time.Minute)
	s.sailBy(func() {
		s.wait(time.Second)
		s.report(0, s.towardsGoal(7.5))
		s.solve()
	}, s.finished)
}
