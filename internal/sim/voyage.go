package sim

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"time"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/orienteer/orienteer/internal/driver"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/internal/mission/replan"
	"github.com/orienteer/orienteer/internal/record"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/internal/sim/baseline"
	"github.com/orienteer/orienteer/internal/sim/boat"
	"github.com/orienteer/orienteer/internal/sim/scenario"
	"github.com/orienteer/orienteer/internal/world"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// maxSteps ends a mission that its budget does not. At half a second each, it is two months.
const maxSteps = 10_000_000

// voyage is one mission under way. It drives the mission as the node does.
type voyage struct {
	settings settings.Settings
	mission  *mission.Mission
	model    *travel.Model
	vessel   *vessel
	survey   *scenario.Survey
	events   []scenario.Event // still to come
	current  r2.Vec           // unknown to the planner
	log      *record.Writer

	router   baseline.Router // nil leaves the routes to the planner
	answer   *replan.Answer  // of the solve that is taken to be still running
	answerAt float64

	now      float64
	clock    time.Duration // as last given to the mission
	patience float64       // the time by which any mission on a budget of distance should be over
	outcome  Outcome
}

func newVoyage(s settings.Settings, area *travel.Model, drawn scenario.Case, strategy Strategy, seed uint64, log *record.Writer) (*voyage, error) {
	v := &voyage{
		settings: s, survey: drawn.NewSurvey(), events: drawn.Events, current: drawn.Current,
		log: log, outcome: Outcome{Seed: seed},
	}
	if strategy.router != nil {
		v.router = strategy.router()
		v.settings.Horizon = 0 // a baseline that plans ahead needs to see to the end
	}
	v.patience = 3600 + 10*s.Budget/s.Speed
	for _, site := range drawn.AllSites() {
		v.patience += 2 * site.ServiceTime
	}
	v.vessel = newVessel(&v.settings, drawn, seed)
	var err error
	if v.mission, err = mission.New(driver.MissionConfig(v.settings), area); err != nil {
		return nil, err
	}
	if v.model, err = area.With(world.Conditions(s)); err != nil {
		return nil, err
	}
	if log != nil {
		log.Chart(0, area.Outline())
	}
	return v, v.mission.SetSites(mission.Batch{Sites: drawn.Sites, Whole: true, Geographic: drawn.Geographic})
}

func (v *voyage) sail(ctx context.Context) error {
	for step := range maxSteps {
		v.now = float64(step) * v.vessel.Period
		if err := cmp.Or(v.happen(), v.sense(), v.plan(ctx), v.sample(), ctx.Err()); err != nil {
			return err
		}
		if v.over() {
			v.outcome.Used, v.outcome.Seconds = v.vessel.spent/v.settings.Budget, v.now
			return nil
		}
		v.move()
	}
	return fmt.Errorf("the mission is not over after %d steps; give the vehicle a longer step", maxSteps)
}

// happen plays the events that are due.
func (v *voyage) happen() error {
	for ; len(v.events) > 0 && v.events[0].Time <= v.now; v.events = v.events[1:] {
		event := v.events[0]
		v.log.Note(v.now, event.Describe())
		if event.Current != nil {
			v.current = *event.Current
		}
		v.vessel.spent += event.BatterySag * v.vessel.left()
		if err := v.mission.SetSites(mission.Batch{Sites: v.survey.Apply(event)}); err != nil {
			return err
		}
	}
	return nil
}

// sense gives the mission the time, the pose and the battery.
func (v *voyage) sense() error {
	clock := time.Duration(math.Round(v.now * float64(time.Second)))
	step := clock - v.clock
	v.clock = clock
	if v.mission.Tick(step); v.now > 0 && v.mission.State() == mission.Waiting {
		if needs := v.mission.Health().WaitingFor; len(needs) > 0 {
			return errors.New("the mission is waiting for " + strings.Join(needs, ", "))
		}
	}
	err := v.mission.Pose(clock, point(v.vessel.fix))
	if percentage, ok := v.vessel.gauge(); ok && err == nil {
		err = v.mission.Battery(percentage)
	}
	return err
}

// plan runs a solve at once, but holds its answer back while the boat sails on: for as long as the
// solve took or, so that an iteration limit gives the same run on any machine, for the deadline.
func (v *voyage) plan(ctx context.Context) error {
	if v.answer != nil && v.now >= v.answerAt {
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
	v.outcome.Solves++
	v.outcome.SolveSeconds += took
	if v.answerAt = v.now + took; v.settings.Iterations > 0 {
		v.answerAt = v.now + v.settings.Deadline.Seconds()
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

// sample scores each visit at its true worth, and passes on what it reveals.
func (v *voyage) sample() error {
	notices := v.mission.Notices()
	for i, n := range notices {
		if n.Kind != notice.Visited {
			continue
		}
		var updates []op.Site
		notices[i].Site, updates = v.survey.Sample(n.Site.ID)
		v.outcome.Reward += notices[i].Site.Reward
		v.outcome.Visits++
		if err := v.mission.SetSites(mission.Batch{Sites: updates}); err != nil {
			return err
		}
	}
	v.log.Watch(v.now, v.mission, notices)
	return nil
}

// over says whether the mission has finished, run out or stuck. A boat that has finished
// is taken out of the water, so later events are missed.
func (v *voyage) over() bool {
	switch {
	case v.vessel.left() < 0:
		v.strand("The budget ran out before the end.")
	case v.mission.State() == mission.Finished:
		if v.settings.End.Kind == op.EndAtStart && !v.vessel.nearStart() {
			v.strand("The mission finished, but the boat is not home.")
		}
		return true
	case v.settings.BudgetUnit == settings.Metres && v.now > v.patience: // other budgets run out by themselves
		v.strand("The boat is stuck.")
	}
	return v.outcome.Stranded
}

func (v *voyage) strand(why string) {
	v.outcome.Stranded = true
	v.log.Note(v.now, why)
}

func (v *voyage) move() {
	var command boat.Command
	if goal, ok := v.mission.Goal(); ok {
		command = v.vessel.steer(goal)
	}
	from, model := point(v.vessel.Position), v.model
	known := model.CurrentAt(from)
	v.vessel.advance(command, r2.Add(v.current, r2.Vec{X: known.East, Y: known.North}))
	if !v.outcome.TouchedLand && model.Crosses(from, point(v.vessel.Position)) {
		v.outcome.TouchedLand = true
		v.log.Note(v.now, fmt.Sprintf("The boat touched land at %.0f, %.0f.", from.X, from.Y))
	}
}
