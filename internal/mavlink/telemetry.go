package mavlink

import (
	"math"
	"time"

	"github.com/bluenviron/gomavlib/v3/pkg/dialects/common"
	"github.com/bluenviron/gomavlib/v3/pkg/message"

	"github.com/orienteer/orienteer/internal/driver"
	"github.com/orienteer/orienteer/internal/driver/journal"
	"github.com/orienteer/orienteer/internal/mavlink/autopilot"
	"github.com/orienteer/orienteer/internal/mission"
)

// dateWait is how long after the first position the autopilot is given to tell the date.
const dateWait = 4 * time.Second

// telemetry gives a driver the position, the battery, the sensor and the echo of its target.
type telemetry struct {
	driver    *driver.Driver // nil until there is one
	clock     *clock
	receivers receivers
	batteries batteries
	sensor    sensor

	located bool
	since   time.Duration // when it first was
	dated   bool
}

// lack completes "waiting for ...", or is empty if a mission can begin.
func (t *telemetry) lack() string {
	if !t.located || !t.dated && t.clock.Elapsed()-t.since < dateWait {
		return "a position"
	}
	return ""
}

func (t *telemetry) hear(m message.Message) order {
	if source, value := t.sensor.read(m); source != "" && t.driver != nil {
		t.driver.Journal().Refuse(source, t.driver.Reading(0, value))
	}
	now := t.clock.Elapsed()
	switch m := m.(type) {
	case *common.MessageGlobalPositionInt:
		return t.position(m)
	case *common.MessageGpsRawInt:
		t.receivers.report(0, now, m.FixType, m.HAcc)
	case *common.MessageGps2Raw:
		t.receivers.report(1, now, m.FixType, m.HAcc)
	case *common.MessageSystemTime:
		// Without a fix it sends zero. The mission's clock is not set once it runs.
		const microsecondsIn30Years = 30 * 365 * 86400e6
		if t.driver == nil && m.TimeUnixUsec > microsecondsIn30Years && m.TimeUnixUsec < math.MaxInt64/2000 {
			t.clock.setDate(time.Duration(m.TimeUnixUsec) * time.Microsecond)
			t.dated = true
		}
	case *common.MessageBatteryStatus:
		t.battery("BATTERY_STATUS", t.batteries.status(m))
	case *common.MessageSysStatus:
		if reading, ok := t.batteries.summary(m); ok {
			t.battery("SYS_STATUS", reading)
		}
	case *common.MessagePositionTargetGlobalInt:
		if t.driver != nil {
			t.driver.Target(autopilot.Degrees(m.LatInt, m.LonInt))
		}
	}
	return inOrder
}

func (t *telemetry) position(m *common.MessageGlobalPositionInt) order {
	const source = "GLOBAL_POSITION_INT"
	stamp, o := t.clock.stamp(time.Duration(m.TimeBootMs) * time.Millisecond)
	if o == late {
		return o
	}
	now, at := t.clock.Elapsed(), autopilot.Degrees(m.Lat, m.Lon)
	err := t.receivers.check(now, at)
	if err == nil && !t.located {
		t.located, t.since = true, now
	}
	if d := t.driver; d != nil {
		if err == nil {
			err = d.Fix(source, stamp, at)
			d.Journal().Complain(journal.Link, "the fix", t.receivers.doubt(now, d.Settings().VisitRadius))
		}
		d.Journal().Refuse(source, err)
	}
	return o
}

// battery passes over a reading that has nothing in it. The mission says for itself when it has no gauge.
func (t *telemetry) battery(source string, r mission.BatteryReading) {
	if t.driver == nil {
		return
	}
	if err := t.driver.Battery(0, r); !math.IsNaN(r.Percentage) {
		t.driver.Journal().Refuse(source, err)
	}
}
