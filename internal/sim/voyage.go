package sim

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/orienteer/orienteer/internal/driver"
	"github.com/orienteer/orienteer/internal/driver/chart"
	"github.com/orienteer/orienteer/internal/driver/job"
	"github.com/orienteer/orienteer/internal/driver/journal"
	"github.com/orienteer/orienteer/internal/driver/place"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/internal/mission/replan"
	"github.com/orienteer/orienteer/internal/mission/statefile"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/internal/sim/baseline"
	"github.com/orienteer/orienteer/internal/sim/scenario"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// voyage is the driver's front end for a day. It is the simulator's only contact with the mission.
type voyage struct {
	day     *day
	drawn   scenario.Case
	options driver.Options
	router  baseline.Router      // nil leaves the routes to the planner
	mapper  baseline.FieldRouter // in its place, for a field
	probe   *probe
	unfit   map[string]bool // the sites whose sensors it lacks
	share   func([]op.Site) // gives every vehicle the sites that a sample has changed

	over      bool
	abandoned []string // its route, when it died

	driver *driver.Driver // nil while the planner's computer is down
	time   driver.ManualTime
	jobs   job.Inline
	err    error // that came up within the driver

	saved   *statefile.State // nil until there is one
	savedAt driver.ManualTime
	updates [][]op.Site     // that the mission has yet to hear
	notices []notice.Notice // that have yet to be recorded
	readyAt float64         // the last time at which the mission lacked nothing, or could not be told
}

// newVoyage takes the settings that the planner is told.
func newVoyage(d *day, area *travel.Model, source chart.Source, s settings.Settings, drawn scenario.Case, strategy Strategy) *voyage {
	v := &voyage{day: d, drawn: drawn}
	// A parameter file may be the vehicle's own, but a simulation has no operator or sampler, and must not touch its files.
	s.Autostart, s.WaitForSampler, s.SitesFile, s.StateFile, s.RecordFile = true, false, "", "", ""
	s.Area = "" // The scenario has laid its sites.
	if strategy.router != nil {
		v.router, v.mapper = strategy.router(), strategy.mapper()
		s.Horizon = 0 // a baseline that plans ahead needs to see to the end
	}
	v.options = driver.Options{
		Settings: s, Time: &v.time, Jobs: &v.jobs, Charts: source, Chart: area,
		Solve: v.solve, Outputs: driver.Outputs{Event: v.hear},
	}
	return v
}

// advance takes the voyage through one step, unless it is over.
func (v *voyage) advance(ctx context.Context) error {
	d := v.day
	if d.happen(); d.outcome.Died && v.driver != nil {
		v.abandoned = v.driver.Mission().Plan().Route
	}
	if !d.outcome.Died {
		if err := v.turn(ctx, d.battery()); err != nil {
			return err
		}
	}
	if v.over = d.over(v.driver != nil && v.driver.Mission().State() == mission.Finished); !v.over {
		d.move()
		v.probe.follow(d.vessel.Position)
	}
	return nil
}

// turn is the planner's part of a step.
func (v *voyage) turn(ctx context.Context, readings []reading) error {
	if !v.day.glitches.plannerUp(v.day.now) {
		v.driver = nil
		return nil
	}
	if v.driver == nil {
		if err := v.boot(ctx); err != nil {
			return err
		}
	}
	if err := cmp.Or(v.tell(), v.sense(readings)); err != nil {
		return err
	}
	v.jobs.Deliver(v.stamp())
	v.driver.Act()
	if err := cmp.Or(v.sample(), v.err); err != nil {
		return err
	}
	// The goal is given in every step, as with a short goal_period, so that an outage of the link loses none.
	if goal, ok := v.driver.Mission().Goal(); ok {
		v.day.steer(goal)
	}
	// A state costs more than the rest of a step, and only the last before a reboot is ever read.
	if v.day.rebootWithin(5+v.drawn.Vehicle.Period) && v.driver.SaveDue() {
		v.saved, v.savedAt = new(v.driver.State()), v.time
	}
	return nil
}

// boot starts the driver, from what was saved if anything was.
func (v *voyage) boot(ctx context.Context) (err error) {
	v.time, v.jobs, v.readyAt = driver.ManualTime(v.stamp()), job.Inline{Delay: v.delay}, v.day.now
	options := v.options
	if v.saved != nil {
		if options.Resume, err = stored(v.saved); err != nil {
			return err
		}
		v.time = v.savedAt
	}
	if v.driver, err = driver.New(ctx, options); err != nil || v.saved != nil {
		return err
	}
	v.driver.Unfit(v.unfit)
	if err := v.driver.Windows(v.drawn.Windows); err != nil {
		return err
	}
	return v.driver.Sites(place.Batch{Source: "sites", Whole: true, Sites: v.drawn.Sites, Geographic: v.drawn.Geographic})
}

// stored is what a state file would give back.
func stored(state *statefile.State) (*statefile.State, error) {
	var read statefile.State
	written, err := json.Marshal(state)
	err = cmp.Or(err, json.Unmarshal(written, &read))
	read.Sites = slices.Clone(state.Sites) // the file keeps these apart
	return &read, err
}

// tell passes on the changes to the sites.
func (v *voyage) tell() error {
	for ; len(v.updates) > 0; v.updates = v.updates[1:] {
		if err := v.driver.Sites(place.Batch{Source: "site updates", Sites: v.updates[0]}); err != nil {
			return err
		}
	}
	return nil
}

func (v *voyage) stamp() time.Duration {
	return time.Duration(math.Round(v.day.now * float64(time.Second)))
}

// sense gives the driver the time, the pose and the battery.
func (v *voyage) sense(readings []reading) error {
	const patience = 30 // seconds
	v.time = driver.ManualTime(v.stamp())
	pose, heard := v.day.pose()
	if m := v.driver.Mission(); !heard || m.State() != mission.Waiting {
		v.readyAt = v.day.now
	} else if needs := m.Health().WaitingFor; len(needs) > 0 && v.day.now > v.readyAt+patience+v.drawn.Vehicle.Period {
		return errors.New("the mission is waiting for " + strings.Join(needs, ", "))
	}
	if !heard {
		return nil
	}
	err := v.driver.Pose("the boat", v.stamp(), pose)
	v.probe.read(v.driver, v.stamp())
	for _, r := range readings {
		// To refuse a reading is the mission's right.
		_ = v.driver.Battery(0, mission.BatteryReading{Pack: r.Pack, Percentage: r.Percentage, Absent: r.Absent, Volts: r.Volts, Amps: r.Amps})
	}
	return err
}

// delay is how long the boat sails on without a job's answer: for as long as the job took or,
// so that an iteration limit gives the same run on any machine, for the deadline.
func (v *voyage) delay(took time.Duration) time.Duration {
	if s := &v.options.Settings; s.Iterations > 0 {
		return s.Deadline
	}
	return took
}

func (v *voyage) solve(ctx context.Context, request *replan.Request) replan.Answer {
	began, outcome := time.Now(), &v.day.outcome
	defer func() {
		outcome.Solves, outcome.SolveSeconds = outcome.Solves+1, outcome.SolveSeconds+time.Since(began).Seconds()
	}()
	if v.router == nil {
		return request.Run(ctx)
	}
	return request.Impose(func(problem *op.Problem, present op.Route) (route op.Route) {
		var err error
		if objective, options := request.Objective(), v.options.Settings.Options(); objective != nil {
			route, err = v.mapper(ctx, problem, objective, present, options)
		} else {
			route, err = v.router(ctx, problem, options)
		}
		v.err = cmp.Or(v.err, err)
		return route
	})
}

func (v *voyage) hear(e journal.Event) {
	switch e.Kind {
	case notice.Visited:
		v.day.claim(e.Site.ID)
	case journal.Refused:
		v.err = cmp.Or(v.err, errors.New(e.Text))
	case journal.UnsafeSetting: // The command says so once, for all its missions.
	default:
		v.notices = append(v.notices, e.Notice)
	}
}

// sample has the mission's visits judged, and passes on what they reveal. The recording waits for
// the verdicts, so that it holds the true rewards.
func (v *voyage) sample() error {
	for _, s := range v.day.samples() {
		v.notices = append(v.notices, notice.Notice{Kind: notice.Visited, Site: s.site})
		if v.share(s.updates); s.upheld {
			v.probe.visit(v.driver, s.site)
		}
	}
	err := v.tell()
	if !v.day.judging() {
		v.day.log.Watch(v.day.now, v.driver.Mission(), v.notices)
		v.notices = nil
	}
	return err
}
