package mavlink

import (
	"github.com/bluenviron/gomavlib/v3/pkg/dialects/common"
	"github.com/bluenviron/gomavlib/v3/pkg/message"

	"github.com/orienteer/orienteer/internal/driver/journal"
	"github.com/orienteer/orienteer/internal/mavlink/autopilot"
)

// hear gives a message of the autopilot to the parts that need it.
func (p *pilot) hear(m message.Message) {
	clock := p.telemetry.clock
	p.streams.hear(m)
	if p.telemetry.hear(m) == rebooted {
		p.warn("the autopilot has rebooted")
		p.streams = newStreams(p.telemetry.sensor)
		if p.driver != nil && !p.driver.Mission().Health().Completed { // Arming after that would begin another.
			p.arming.rebooted(clock.booted)
		}
		p.inspector.hurry()
	}
	switch m := m.(type) {
	case *common.MessageHeartbeat:
		status := autopilot.StatusOf(m)
		if obeys(status) && !obeys(p.arming.status) {
			p.inspector.hurry() // Arming moves its home, and an operator may have changed the fence.
		}
		p.arming.hear(status, clock.Elapsed())
		p.report(status)
	case *common.MessageSysStatus:
		p.inspector.fenceSwitched(m.OnboardControlSensorsEnabled&common.MAV_SYS_STATUS_GEOFENCE != 0)
	case *common.MessageStatustext:
		if p.driver != nil && m.Severity <= common.MAV_SEVERITY_WARNING {
			if line, ok := p.gate.Pass(clock.Wall(), "STATUSTEXT", m.Text); ok {
				p.options.Log(journal.Warn, "the autopilot says: "+line)
			}
		}
	}
}
