package sim

import (
	"fmt"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/orienteer/orienteer/internal/load"
	"github.com/orienteer/orienteer/internal/record"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/internal/sim/obstacle"
	"github.com/orienteer/orienteer/internal/sim/scenario"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// maxSteps ends a mission that its budget does not. At half a second each, it is two months.
const maxSteps = 10_000_000

// day is the true world of one vehicle's mission, and its judge. It knows nothing of the mission but its goals and its claims.
// In each step, call happen, pose and battery, claim and samples, steer, over and move.
type day struct {
	settings settings.Settings
	log      *record.Writer
	outcome  Outcome

	step   int
	now    float64
	events []scenario.Event // still to come
	survey *scenario.Survey // an outing puts its own in, which all its days share
	met    []meeting

	times     timetable
	sea       *sea
	obstacles obstacle.Field
	vessel    *vessel
	account   account
	gauge     *gauge
	glitches  glitches

	referee  *referee
	finish   finishLine
	before   r2.Vec  // the position a step ago
	arrived  bool    // it had finished at the end a step ago
	struck   []bool  // for each obstacle
	patience float64 // the time by which any mission on a budget of distance should be over
}

func newDay(s settings.Settings, area *travel.Model, outline travel.Outline, drawn scenario.Case, times timetable, seed uint64, log *record.Writer) (*day, error) {
	d := &day{
		settings: s, times: times, log: log, events: drawn.Events, survey: drawn.NewSurvey(),
		account: newAccount(s, drawn.Vehicle.PowerFactor), gauge: newGauge(drawn.Vehicle, s.BatteryScale, seed),
		referee: newReferee(s.VisitRadius, drawn.Vehicle.Period, drawn.AllSites()),
		before:  flat(drawn.Start), patience: 3600 + times.latest + 10*s.Budget/s.Speed,
	}
	for _, site := range drawn.AllSites() {
		d.patience += 2 * site.ServiceTime
	}
	d.vessel = newVessel(&d.settings, drawn, seed)
	d.referee.follow(d.vessel.Position)
	d.outcome = Outcome{Seed: seed, Scale: drawn.Scale, SpeedControl: d.vessel.SpeedControl}
	if err := d.layOut(area, outline, drawn); err != nil {
		return nil, err
	}
	log.Chart(0, outline)
	d.introduce(drawn)
	return d, nil
}

// layOut places the end and the obstacles on the sea.
func (d *day) layOut(area *travel.Model, outline travel.Outline, drawn scenario.Case) (err error) {
	if d.sea, err = newSea(d.times.Set(load.Conditions(d.settings), 0), area, outline, drawn); err != nil {
		return err
	}
	end, err := d.sea.endOf(d.settings, drawn.Geographic)
	if err != nil {
		return err
	}
	var places []r2.Vec
	if end != nil {
		const anyDistance = 1e6
		places = []r2.Vec{flat(*end), d.sea.access(*end, anyDistance)}
	}
	d.finish = newFinishLine(places, d.settings.VisitRadius)
	d.obstacles, err = d.sea.moor(drawn.Obstacles, append(places, flat(drawn.Start)), d.finish.reach, d.settings.Clearance)
	d.struck = make([]bool, len(d.obstacles))
	return err
}

// happen plays the events that are due, as far as they bear on the vehicle and the water.
func (d *day) happen() {
	for ; len(d.events) > 0 && d.events[0].Time <= d.now; d.events = d.events[1:] {
		event := d.events[0]
		d.log.Note(d.now, event.Describe())
		d.outcome.Mishaps = append(d.outcome.Mishaps, event.Kinds()...)
		if event.Current != nil {
			d.sea.unknown = *event.Current
		}
		if event.Gauge != nil {
			d.gauge.fail(*event.Gauge, d.now)
		}
		d.account.sag(event.BatterySag)
		d.glitches.begin(event.Mishaps, d.now)
		d.outcome.Died = d.outcome.Died || event.Dies
	}
}

// rebootWithin says whether the planner's computer will go down in the next so many seconds.
func (d *day) rebootWithin(seconds float64) bool {
	for _, event := range d.events {
		if soon := event.Time <= d.now+seconds; !soon || event.PlannerReboot > 0 {
			return soon
		}
	}
	return false
}

// pose is the position as it is reported, and whether the planner hears it.
func (d *day) pose() (_ op.Point, heard bool) {
	return point(r2.Add(d.vessel.fix, d.glitches.offset(d.now))), d.glitches.linked(d.now)
}

// battery is the reports that the planner hears in this step.
func (d *day) battery() []reading {
	if !d.account.hasBattery() {
		return nil
	}
	readings := d.gauge.report(d.now, d.account.drained(), d.vessel.PowerFactor*d.vessel.watts)
	if !d.glitches.linked(d.now) {
		return nil
	}
	return readings
}

// steer gives the controller a goal, if it can be reached.
func (d *day) steer(goal op.Point) {
	if d.glitches.linked(d.now) {
		d.vessel.controller.SetGoal(flat(goal))
	}
}

// move sails on to the next step.
func (d *day) move() {
	pose, _ := d.pose()
	d.before = d.vessel.Position
	used, met := d.vessel.advance(flat(pose), d.sea.current(d.before, d.now), d.obstacles)
	at := d.vessel.Position
	d.account.pay(used)
	d.referee.follow(at)
	if met >= 0 && !d.struck[met] {
		d.struck[met] = true
		d.outcome.Mishaps = append(d.outcome.Mishaps, "met_"+d.obstacles[met].Kind())
		d.log.Note(d.now, fmt.Sprintf("The boat meets %v.", d.obstacles[met]))
	}
	if d.sea.grounds(d.before, at) && !d.outcome.TouchedLand {
		d.outcome.TouchedLand = true
		d.log.Note(d.now, fmt.Sprintf("The boat touched land at %.0f, %.0f.", at.X, at.Y))
	}
	d.step++
	d.now = float64(d.step) * d.vessel.Period
}

// over says whether the mission has finished, run out or stuck, and if so completes the outcome.
// A boat that has finished is taken out of the water, so later events are missed.
func (d *day) over(finished bool) bool {
	arrived := finished && d.finish.reached(d.before, d.vessel.Position)
	ended := d.finish.over(d.now, finished, arrived, d.glitches.any(d.now))
	switch exhausted := d.account.exhausted(); {
	case d.outcome.Died:
	case exhausted != "" && arrived && d.arrived: // it was only waiting for the judge
		ended = true
	case exhausted != "":
		d.strand(fmt.Sprintf("The %s ran out before the end.", exhausted))
	case ended && !arrived:
		d.strand(fmt.Sprintf("The mission finished, but the boat is %.0f m from the end.", distance(d.finish.places[0], d.vessel.Position)))
	case d.settings.BudgetUnit == settings.Metres && d.now > d.patience: // other budgets run out by themselves
		d.strand("The boat is stuck.")
	}
	d.arrived = arrived
	over := d.outcome.Stranded || d.outcome.Died || ended && !d.judging()
	if over {
		d.outcome.Used, d.outcome.Seconds = d.account.budget.used/d.account.budget.size, d.now
		d.outcome.Late = max(0, d.finish.doubted-d.times.ReturnBy)
	}
	d.trace(over)
	return over
}

func (d *day) strand(why string) {
	d.outcome.Stranded, d.outcome.Cause = true, why
	d.log.Note(d.now, why)
}
