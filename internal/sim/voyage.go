package sim

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/orienteer/orienteer/internal/driver"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/internal/mission/replan"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/internal/sim/baseline"
	"github.com/orienteer/orienteer/internal/sim/scenario"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// voyage drives a mission through a day, as the node does. It is the simulator's only contact with the mission.
type voyage struct {
	day      *day
	settings settings.Settings
	area     *travel.Model
	drawn    scenario.Case

	mission *mission.Mission  // nil while the planner's computer is down
	saved   *mission.Snapshot // nil until there is one
	savedAt time.Duration
	clock   time.Duration   // as far as the mission has been told
	updates [][]op.Site     // that the mission has yet to hear
	notices []notice.Notice // that have yet to be recorded
	readyAt float64         // the last time at which the mission lacked nothing, or could not be told

	router   baseline.Router // nil leaves the routes to the planner
	answer   *replan.Answer  // of the solve that is taken to be still running
	answerAt float64
}

func newVoyage(d *day, area *travel.Model, drawn scenario.Case, strategy Strategy) *voyage {
	v := &voyage{day: d, settings: d.settings, area: area, drawn: drawn}
	if strategy.router != nil {
		v.router = strategy.router()
		v.settings.Horizon = 0 // a baseline that plans ahead needs to see to the end
	}
	return v
}

func (v *voyage) sail(ctx context.Context) error {
	for d := v.day; d.step < maxSteps; d.move() {
		v.updates = append(v.updates, d.happen()...)
		if err := cmp.Or(v.turn(ctx, d.battery()), ctx.Err()); err != nil {
			return err
		}
		if d.over(v.mission != nil && v.mission.State() == mission.Finished) {
			return nil
		}
	}
	return fmt.Errorf("the mission is not over after %d steps; give the vehicle a longer step", maxSteps)
}

// turn is the planner's part of a step.
func (v *voyage) turn(ctx context.Context, readings []reading) error {
	if !v.day.glitches.plannerUp(v.day.now) {
		v.mission, v.answer = nil, nil
		return nil
	}
	if v.mission == nil {
		if err := v.boot(); err != nil {
			return err
		}
	}
	if err := cmp.Or(v.tell(), v.sense(readings), v.plan(ctx), v.sample()); err != nil {
		return err
	}
	if goal, ok := v.mission.Goal(); ok {
		v.day.steer(goal)
	}
	// A snapshot costs more than the rest of a step, and only the last before a reboot is ever read.
	if v.day.rebootWithin(5+v.drawn.Vehicle.Period) && v.mission.SaveDue() {
		v.saved, v.savedAt = new(v.mission.Snapshot()), v.clock
	}
	return nil
}

// boot starts the mission, from what was saved if anything was.
func (v *voyage) boot() (err error) {
	if v.mission, err = mission.New(driver.MissionConfig(v.settings), v.area); err != nil {
		return err
	}
	v.readyAt = v.day.now
	if v.saved == nil {
		v.clock = v.stamp()
		return v.mission.SetSites(mission.Batch{Sites: v.drawn.Sites, Whole: true, Geographic: v.drawn.Geographic})
	}
	v.clock = v.savedAt
	var restored mission.Snapshot
	stored, err := json.Marshal(v.saved)
	if err = cmp.Or(err, json.Unmarshal(stored, &restored)); err != nil {
		return err
	}
	restored.Sites = slices.Clone(v.saved.Sites) // a state file keeps these apart
	return v.mission.Restore(restored)
}

// tell passes on the changes to the sites.
func (v *voyage) tell() error {
	for ; len(v.updates) > 0; v.updates = v.updates[1:] {
		if err := v.mission.SetSites(mission.Batch{Sites: v.updates[0]}); err != nil {
			return err
		}
	}
	return nil
}

func (v *voyage) stamp() time.Duration {
	return time.Duration(math.Round(v.day.now * float64(time.Second)))
}

// sense gives the mission the time, the pose and the battery.
func (v *voyage) sense(readings []reading) error {
	const patience = 30 // seconds
	v.mission.Tick(v.stamp() - v.clock)
	v.clock = v.stamp()
	pose, heard := v.day.pose()
	if !heard || v.mission.State() != mission.Waiting {
		v.readyAt = v.day.now
	} else if needs := v.mission.Health().WaitingFor; len(needs) > 0 && v.day.now > v.readyAt+patience+v.drawn.Vehicle.Period {
		return errors.New("the mission is waiting for " + strings.Join(needs, ", "))
	}
	if !heard {
		return nil
	}
	err := v.mission.Pose(v.clock, pose)
	for _, r := range readings {
		_ = v.mission.Battery(mission.BatteryReading{Pack: r.Pack, Percentage: r.Percentage, Absent: r.Absent, Volts: r.Volts, Amps: r.Amps}) // to refuse a reading is the mission's right
	}
	return err
}

// plan runs a solve at once, but holds its answer back while the boat sails on: for as long as the
// solve took or, so that an iteration limit gives the same run on any machine, for the deadline.
func (v *voyage) plan(ctx context.Context) error {
	now := v.day.now
	if v.answer != nil && now >= v.answerAt {
		v.mission.Accept(*v.answer)
		v.answer = nil
	}
	request := v.mission.NextSolve()
	if request == nil {
		return nil
	}
	began := time.Now()
	answer, err := v.solve(ctx, request)
	v.answer = &answer
	took := time.Since(began).Seconds()
	v.day.outcome.Solves++
	v.day.outcome.SolveSeconds += took
	if v.answerAt = now + took; v.settings.Iterations > 0 {
		v.answerAt = now + v.settings.Deadline.Seconds()
	}
	return err
}

func (v *voyage) solve(ctx context.Context, request *replan.Request) (answer replan.Answer, err error) {
	if v.router == nil {
		return request.Run(ctx), nil
	}
	answer = request.Impose(func(problem *op.Problem, _ op.Route) (route op.Route) {
		route, err = v.router(ctx, problem, v.settings.Options())
		return route
	})
	return answer, err
}

// sample has the mission's visits judged, and passes on what they reveal. The recording waits for
// the verdicts, so that it holds the true rewards.
func (v *voyage) sample() error {
	for _, n := range v.mission.Notices() {
		if n.Kind == notice.Visited {
			v.day.claim(n.Site.ID)
		} else {
			v.notices = append(v.notices, n)
		}
	}
	for _, s := range v.day.samples() {
		v.notices = append(v.notices, notice.Notice{Kind: notice.Visited, Site: s.site})
		v.updates = append(v.updates, s.updates)
	}
	err := v.tell()
	if !v.day.judging() {
		v.day.log.Watch(v.day.now, v.mission, v.notices)
		v.notices = nil
	}
	return err
}
