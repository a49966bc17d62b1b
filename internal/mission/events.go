package mission

import (
	"cmp"
	"fmt"
	"math"
	"time"

	"github.com/orienteer/orienteer/internal/mission/budget"
	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/internal/mission/replan"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// Check reports why [Mission.Configure] would refuse c.
func (m *Mission) Check(c Config) error {
	if _, err := c.End.place(m.waters.datum, m.geographic); err != nil && m.waters.chart != nil && c.End != m.config.End {
		return err
	}
	return cmp.Or(c.Conditions.Validate(), m.times.Check(c.Times))
}

// Configure changes the settings, and replans. What has been spent stays spent.
// A change of chart, such as its clearance, needs [Mission.SetChart] as well.
func (m *Mission) Configure(c Config) error {
	if err := m.Check(c); err != nil {
		return err
	}
	w := m.waters
	if c.Conditions.Current != m.config.Conditions.Current {
		w.measured = nil
	}
	if c.Conditions.Current != m.config.Conditions.Current || c.Conditions.Tide != m.config.Conditions.Tide || c.Times.Flood != m.config.Times.Flood {
		w.tide = tide{}
		m.vehicle.retold()
	}
	m.saved.urgent = true
	return m.adopt(c, w)
}

// SetChart changes the prepared area. The mission applies its own conditions to the model.
func (m *Mission) SetChart(model *travel.Model) error {
	narrow := m.waters.narrow
	return m.adopt(m.config, m.waters.on(model, narrowChart{clearance: narrow.clearance, tried: narrow.inUse || narrow.tried && narrow.model == nil}))
}

// SetCurrent gives the measured current, in metres a second, in place of the setting.
// A change of under 2% of the vehicle's speed is not worth a replan, and is ignored.
func (m *Mission) SetCurrent(east, north float64) error {
	const fastest = 20 // the strongest tidal streams run at about 10 m/s
	if !(math.Hypot(east, north) <= fastest) {
		return fmt.Errorf("the current %g, %g is not a velocity of up to %d m/s", east, north, fastest)
	}
	old := m.waters.told.Conditions()
	if m.waters.told.Varies() { // A measurement has the tide in it.
		now := changing(m.waters.told, m.tracker.Fix().At)(0)
		east, north = east-now.X, north-now.Y
	}
	if math.Hypot(east-old.Current.East, north-old.Current.North) < 0.02*old.Speed {
		return nil
	}
	w := m.waters
	w.measured = &travel.Current{East: east, North: north}
	m.vehicle.retold()
	return m.adopt(m.config, w)
}

// Tick lets time pass. Call it a few times a second, even when nothing arrives. A negative
// step says that the clock has been set back, and no time passes.
func (m *Mission) Tick(step time.Duration) {
	if step < 0 {
		m.tracker.ForgetStamps()
	}
	if step <= 0 {
		return
	}
	m.saved.waited += step
	m.solves.Elapse(step)
	m.learning.mapper.Elapse(step)
	m.company.elapse(step, m.phase.paused || m.yielded)
	m.vehicle.elapse(step, m.standing())
	if narrow := &m.waters.narrow; narrow.inUse {
		const period = 2 * time.Second
		if narrow.since += step; narrow.since >= period {
			if narrow.since = 0; m.waters.outgrown(m.tracker.Fix().At, m.end().Position) {
				m.log.Tell(notice.NoWayHome, "there is a way home at the full clearance again")
				_ = m.adopt(m.config, m.waters.on(m.waters.chart, narrowChart{})) // the conditions are those in force
			}
		}
	}
	m.review()
	if state := m.phase.state; state != Waiting && m.solves.AskIfDue(state == Finished || m.phase.order == returnHome) {
		m.said.revision++
	}
}

// Pose gives the vehicle's position. The first is the start. The stamp only orders poses and
// spaces them in time; it may be on any clock, or zero.
func (m *Mission) Pose(stamp time.Duration, position op.Point) error {
	_, _, known := m.tracker.Stored()
	if err := m.vehicle.pose(stamp, position, m.standing()); err != nil {
		return err
	}
	m.saved.urgent = m.saved.urgent || !known
	m.review()
	m.Field().pose(stamp)
	return nil
}

// Relocate puts the vehicle at a position without travel, and home too unless the vehicle has departed.
// It is for a frame that has moved, and visits nothing.
func (m *Mission) Relocate(position op.Point) {
	m.tracker.Relocate(position)
	m.vehicle.placed(m.tracker.Fix())
	m.saved.urgent = true
	m.changed()
}

// SwapBattery makes the next readings believed, whatever the last were. It is for a simulator that has gone back to its start.
func (m *Mission) SwapBattery() { m.account.SwapBattery() }

// MoveHome is for a frame that has moved under a vehicle that has departed. It says where home now lies.
func (m *Mission) MoveHome(home op.Point) {
	m.tracker.MoveHome(home)
	m.keeper.Displace()
	m.saved.urgent = true
	m.changed()
}

// BatteryReading is what one pack reports.
type BatteryReading = budget.Reading

// Battery gives a pack's reading.
func (m *Mission) Battery(r BatteryReading) error {
	before := m.keeper.Limit()
	if err := m.account.Battery(r); err != nil {
		return err
	}
	if math.Abs(m.keeper.Limit()-before) > 0.02*m.config.Budget.Budget {
		m.solves.Ask(replan.Urgently)
		m.saved.urgent = true
	}
	m.review()
	return nil
}

// Batch is sites that come together.
type Batch struct {
	Sites []op.Site
	// Whole says that they replace the list. Otherwise they add to it, or change those with the same id.
	Whole bool
	// Geographic says that a whole list was given as latitude and longitude, which decides how the end is read.
	Geographic bool
}

// SetSites takes sites. They are known by id: one that was visited stays visited, and the same again changes nothing.
func (m *Mission) SetSites(b Batch) error {
	take, geographic := m.sites.Update, m.geographic
	if b.Whole {
		take, geographic = m.sites.Replace, b.Geographic
	}
	changed, err := take(b.Sites, m.config.MaxSites)
	if err != nil || !changed && geographic == m.geographic {
		return err
	}
	if m.geographic = geographic; b.Whole {
		m.saved.urgent = true
		m.keeper.Outdate()
	} else {
		m.keeper.Updated(b.Sites)
	}
	had := len(m.keeper.Route().Stops)
	if m.tracker.Seen() {
		m.vehicle.visit(m.tracker.Fix().At, m.standing())
	}
	m.changed()
	if had > 0 && len(m.keeper.Route().Stops) == 0 {
		m.solves.SetUndecided()
	}
	return nil
}

// NextSolve hands out a request if a solve is wanted and none is out. Its answer must be given to [Mission.Accept].
func (m *Mission) NextSolve() *replan.Request {
	if !m.solves.Wanted() || m.standing().homeOnly || len(m.waitingFor()) > 0 {
		return nil
	}
	return m.solves.Next()
}

// Accept takes the answer to the last request.
func (m *Mission) Accept(answer replan.Answer) {
	weighed := m.solves.Accept(answer, !m.standing().homeOnly && len(m.waitingFor()) == 0)
	m.review()
	if weighed {
		m.said.revision++
		m.said.missedRequired(m.log, m.sites.MissedRequired(m.keeper.Route().Planned()))
	}
}
