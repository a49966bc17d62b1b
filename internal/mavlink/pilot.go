package mavlink

import (
	"context"
	"time"

	"github.com/bluenviron/gomavlib/v3/pkg/dialects/common"

	"github.com/orienteer/orienteer/internal/driver"
	"github.com/orienteer/orienteer/internal/driver/job"
	"github.com/orienteer/orienteer/internal/driver/journal"
	"github.com/orienteer/orienteer/internal/driver/pace"
	"github.com/orienteer/orienteer/internal/driver/throttle"
	"github.com/orienteer/orienteer/internal/mavlink/autopilot"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/mission/notice"
)

// positionOnly is the mask of a target that has no velocity, acceleration or heading. ArduPilot's manual gives this value.
const positionOnly = 3580

// pilot joins an autopilot to a driver. It belongs to one goroutine.
type pilot struct {
	options   Options
	autopilot *autopilot.Autopilot
	jobs      job.Scheduler
	// driver is nil until there is a position, by when the autopilot knows the date, and until the fence has been read.
	driver *driver.Driver

	telemetry telemetry
	streams   streams
	inspector inspector
	arming    arming
	texts     statusTexts

	gate    throttle.Gate
	waiting string // what was last said to be lacking
	silent  bool
}

func newPilot(o Options, a *autopilot.Autopilot, jobs job.Background) *pilot {
	p := &pilot{
		options: o, autopilot: a, jobs: jobs, streams: newStreams(sensor(o.Settings.SensorValue)),
		telemetry: telemetry{clock: newClock(time.Now), batteries: newBatteries(o.Settings), sensor: sensor(o.Settings.SensorValue)},
		inspector: inspector{autopilot: a, jobs: job.NewRunner[setup](jobs)},
	}
	p.arming = arming{wanted: o.Arm, again: o.Rearm, command: a.Command, warn: p.warn}
	return p
}

// warn tells the terminal and the ground station.
func (p *pilot) warn(line string) {
	p.options.Log(journal.Warn, line)
	p.texts.add(true, line)
}

// act does all that follows from the messages so far, and from the passing of time.
func (p *pilot) act(ctx context.Context) error {
	clock := p.telemetry.clock
	if silent := p.autopilot.Silent(); silent != p.silent {
		if p.silent = silent; !silent {
			p.streams = newStreams(p.telemetry.sensor)
		} else if p.driver != nil {
			p.driver.Autopilot(driver.Autopilot{Silent: true})
		}
	}
	p.streams.review(clock.Wall(), p.autopilot.Command)
	if p.telemetry.lack() == "" { // Until it has a position, it has no home either.
		p.inspector.review(ctx, clock.Wall())
	}
	if p.driver == nil {
		if err := p.begin(ctx); err != nil {
			return err
		}
	}
	if d := p.driver; d != nil {
		p.inspect()
		d.Act()
		h := d.Mission().Health()
		p.arming.review(clock.Elapsed(), h.State != mission.Waiting && !h.PoseStale && !p.silent, h.State != mission.Waiting && h.State != mission.Ready)
	}
	if !p.silent {
		for _, chunk := range p.texts.next(clock.Elapsed()) {
			p.autopilot.Send(chunk)
		}
	}
	return nil
}

// begin makes the driver, once nothing is lacking.
func (p *pilot) begin(ctx context.Context) (err error) {
	lack := p.telemetry.lack()
	if lack == "" && p.inspector.setup == nil {
		lack = "the autopilot's parameters and fence"
	}
	if lack != "" {
		if lack != p.waiting {
			p.waiting = lack
			p.options.Log(journal.Info, "waiting for "+lack)
		}
		return nil
	}
	o := &p.options
	p.driver, err = driver.New(ctx, driver.Options{
		Settings: o.Settings, Charts: o.Charts, Time: p.telemetry.clock, Jobs: p.jobs, Log: o.Log, NewMission: o.NewMission, ResetBy: "--new-mission",
		CheckSites: o.CheckSites, Outputs: driver.Outputs{Goal: p.steer, Event: p.relay, Plan: o.Progress},
	})
	if err == nil {
		p.telemetry.driver = p.driver
		p.report(p.autopilot.Status())
	}
	return err
}

// inspect gives the driver the fence, and names the parameters that are at fault.
func (p *pilot) inspect() {
	ours := p.driver.Settings()
	news, fresh := p.inspector.take(&ours, p.telemetry.batteries.volts)
	for _, sentence := range news {
		p.driver.Journal().Announce(journal.Warn, journal.UnsafeSetting, "%s", sentence)
	}
	if fresh {
		p.driver.Fence(p.inspector.setup.fence)
	}
}

func (p *pilot) report(s autopilot.Status) {
	if p.driver != nil {
		p.driver.Autopilot(driver.Autopilot{Armed: s.Armed, Mode: s.Mode.String(), Guided: s.Mode == autopilot.Guided})
	}
}

func (p *pilot) steer(goal pace.Goal) {
	if goal.Datum == nil {
		return
	}
	at := goal.Datum.ToGeo(goal.At)
	p.autopilot.Send(&common.MessageSetPositionTargetGlobalInt{
		TargetSystem: p.autopilot.System, TargetComponent: p.autopilot.Component,
		CoordinateFrame: common.MAV_FRAME_GLOBAL_RELATIVE_ALT_INT, TypeMask: positionOnly, LatInt: autopilot.Scaled(at.Lat), LonInt: autopilot.Scaled(at.Lon),
	})
}

// relay passes an event on to the ground station, unless it is only of use to a payload.
func (p *pilot) relay(e journal.Event) {
	if e.Kind != notice.Arrived && e.Kind != notice.Left {
		p.texts.add(e.Warning, e.Text)
	}
}

// finished waits until the ground station has been told.
func (p *pilot) finished() bool {
	return p.driver != nil && p.driver.Mission().State() == mission.Finished && len(p.texts.queue) == 0
}

// close gives the last plan, if there is a driver.
func (p *pilot) close() *mission.Plan {
	if p.driver == nil {
		return nil
	}
	p.driver.Close()
	plan := p.driver.Mission().Plan()
	if plan.State == mission.Running || plan.State == mission.Returning {
		p.texts.queue, p.texts.free = nil, 0
		p.warn("stopped; the boat goes on to its target, and loiters there")
		for _, chunk := range p.texts.next(0) {
			p.autopilot.Send(chunk)
		}
	}
	return &plan
}
