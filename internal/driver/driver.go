package driver

import (
	"context"
	"time"

	"github.com/orienteer/orienteer/internal/driver/chart"
	"github.com/orienteer/orienteer/internal/driver/checkpoint"
	"github.com/orienteer/orienteer/internal/driver/job"
	"github.com/orienteer/orienteer/internal/driver/journal"
	"github.com/orienteer/orienteer/internal/driver/place"
	"github.com/orienteer/orienteer/internal/formats/sites"
	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/internal/load"
	"github.com/orienteer/orienteer/internal/mapping"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/internal/mission/peers"
	"github.com/orienteer/orienteer/internal/mission/replan"
	"github.com/orienteer/orienteer/internal/mission/statefile"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// Driver runs one mission. It belongs to one goroutine, on which its front end loops:
//
//	d.Pose(source, stamp, position) // or Fix, Sites, Battery, Do, ...; and the answers of jobs
//	d.Act()                         // after each batch of those, and at least every [Heartbeat]
//
// An input that returns an error has changed nothing. After a [place.NotYetError] it is worth giving again.
type Driver struct {
	ctx              context.Context //nolint:containedctx // It is the life of the jobs, which outlast the calls that start them.
	launch, settings settings.Settings
	mission          *mission.Mission
	journal          *journal.Journal

	timekeeper   timekeeper
	anchor       anchor
	locator      locator
	handover     handover
	sites        siteFeed
	sitesFile    sitesFile
	chart        *chart.Preparer
	reviewer     *chart.Reviewer
	solver       solver
	liaison      liaison
	cartographer cartographer
	saver        *checkpoint.Saver
	recorder     recorder
	publisher    publisher
	unsafe       []string // what has been said of the settings, and still holds
	unaged       bool     // the mission was resumed before the clock could tell its age

	batteryStamp time.Duration // of the last reading
}

// New reads the files that the settings name, and resumes the mission in state_file if there is one. Jobs end with ctx.
func New(ctx context.Context, o Options) (_ *Driver, err error) {
	if err := expandHome(&o.Settings); err != nil {
		return nil, err
	}
	config := MissionConfig(o.Settings)
	config.Name = o.name()
	if config.Rendezvous, err = checkFleet(&o); err != nil {
		return nil, err
	}
	d := &Driver{ctx: ctx, launch: o.Settings, settings: o.Settings, journal: journal.New(o.Log, o.Time)}
	if d.mission, err = mission.New(config, o.Chart); err != nil {
		return nil, err
	}
	if o.Charts == nil {
		if o.Charts, err = load.Read(d.launch, nil); err != nil {
			return nil, err
		}
	}
	m, j := d.mission, d.journal
	d.timekeeper = timekeeper{time: o.Time, mission: m, journal: j}
	if err := d.timekeeper.begin(d.launch, o.Charts.Forecast()); err != nil {
		return nil, err
	}
	d.chart = chart.NewPreparer(o.Charts, m, o.Jobs, j, o.Time.Wall, d.adoptChart)
	d.reviewer = chart.NewReviewer(o.Charts, m, o.Jobs, j, o.Time.Wall)
	d.anchor = anchor{time: o.Time, journal: j, chart: d.chart, frameID: d.launch.FrameID, given: len(d.launch.Datum) > 0}
	d.locator = locator{time: o.Time, mission: m, journal: j, chart: d.chart, expects: o.Expects, anchor: &d.anchor, moved: d.sites.move}
	d.sites = siteFeed{mission: m, journal: j, most: d.launch.MaxSites, changed: d.reviewer.Outdate}
	d.sitesFile = sitesFile{
		path: d.launch.SitesFile, options: sites.OptionsFrom(d.launch), watch: d.launch.WatchSitesFile,
		time: o.Time, journal: j, jobs: job.NewRunner[sitesReading](o.Jobs),
		take:  func(b place.Batch) error { return d.sites.add(b, d.anchor.datum) },
		times: m.Times(), peers: m.Peers(), sensors: geo.ParseSensors(d.launch.Sensors...), check: o.CheckSites, vehicle: func() op.Point { return m.Health().Position },
	}
	d.handover = handover{time: o.Time, mission: m, journal: j, do: d.Do}
	d.solver = solver{mission: m, time: o.Time, jobs: job.NewRunner[replan.Answer](o.Jobs), solve: o.Solve, tick: d.tick}
	d.liaison = liaison{peers: m.Peers(), jobs: job.NewRunner[peers.Answer](o.Jobs), send: o.Outputs.Peer}
	d.cartographer = cartographer{field: m.Field(), peers: m.Peers(), journal: j, jobs: job.NewRunner[*mapping.Map](o.Jobs), outputs: o.Outputs}
	m.Peers().SetBoot(peers.Digest(o.Time.Wall().String()))
	d.recorder = recorder{time: o.Time, mission: m, journal: j}
	if datum := d.launch.Origin(); datum != nil {
		d.anchor.set(datum)
	}
	if err := d.open(&o); err != nil {
		return nil, err
	}
	d.anchor.radius = d.settings.VisitRadius
	d.warnIfUnsafe()
	d.publisher = publisher{Outputs: o.Outputs, time: o.Time, mission: m, anchor: &d.anchor, journal: j, saver: d.saver}
	if o.Chart != nil {
		d.chart.Assume()
		d.reviewer.Retire()
	}
	return d, nil
}

// Act does all that follows from the inputs so far, and from the passing of time.
func (d *Driver) Act() {
	d.tick()
	d.sitesFile.look(d.ctx)
	d.sites.place(d.anchor.datum)
	d.handover.review()
	d.anchor.review()
	d.chart.Prepare(d.ctx, &d.settings)
	d.reviewer.Review(d.ctx, &d.settings, d.anchor.datum)
	d.liaison.act(d.ctx, &d.settings)
	d.cartographer.act(d.ctx, d.anchor.datum)
	d.solver.start(d.ctx, &d.settings)
	notices := d.mission.Notices()
	for _, n := range notices {
		d.journal.Relay(n)
		d.solver.hear(n)
		d.chart.Hear(n)
		if n.Kind == notice.Visited {
			d.saver.Visited()
		}
	}
	d.saver.Save(d.ctx)
	d.recorder.watch(notices)
	d.publisher.publish(d.journal.Take(), &d.settings, d.handover.last != nil)
}

// Close ends the recording, saves for the last time, and gives the events that were waiting for the disk.
func (d *Driver) Close() {
	d.mission.Field().Samples().Flush()
	d.recorder.close()
	d.saver.Close()
	d.publisher.publishEvents(d.journal.Take())
}

// Mission is for reading. Whatever changes it goes through the driver.
func (d *Driver) Mission() *mission.Mission { return d.mission }

// Journal is where the front end, too, says what it has to say.
func (d *Driver) Journal() *journal.Journal { return d.journal }

// Arrival is the event that began the stay which is under way, if there is one, for a listener that has missed it.
func (d *Driver) Arrival() (_ journal.Event, ok bool) { return d.publisher.arrival() }

// SaveDue says whether [Driver.State] has changed enough to be worth keeping.
func (d *Driver) SaveDue() bool { return d.mission.SaveDue() }

// State is all that is needed to resume.
func (d *Driver) State() statefile.State {
	s := Capture(d.mission, d.launch, d.settings, d.timekeeper.clock.Now())
	if datum := d.anchor.datum; datum != nil { // The mission learns it only with the next chart.
		s.Datum = &[2]float64{datum.Lat, datum.Lon}
	}
	return s
}

// tick comes before every event.
func (d *Driver) tick() {
	if d.age(); d.timekeeper.tick() {
		d.publisher.restamp()
	}
}

func (d *Driver) adoptChart(model *travel.Model) error {
	d.tick()
	if err := d.mission.SetChart(model); err != nil {
		return err
	}
	d.locator.charted()
	d.recorder.chart(model)
	return nil
}
