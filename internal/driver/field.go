package driver

import (
	"context"
	"errors"
	"time"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/driver/job"
	"github.com/orienteer/orienteer/internal/driver/journal"
	"github.com/orienteer/orienteer/internal/driver/place"
	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/internal/mapping"
	"github.com/orienteer/orienteer/internal/measured"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/mission/mapper"
	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// mapLimit is when the drawing of a map is given up.
const mapLimit = 5 * time.Minute

// Measurement gives a value at any place. That of a peer counts only while the two share the survey.
func (d *Driver) Measurement(source mapper.Source, m geo.Measurement) error {
	d.tick()
	if source.Peer && !d.mission.Peers().Shares(source.Name) {
		return nil
	}
	at, err := m.Position.Local(d.anchor.datum)
	switch {
	case errors.Is(err, geo.ErrNoDatum):
		return place.ErrNoDatum
	case err != nil:
		return err
	}
	return d.mission.Field().Measure(source, at, m.Value)
}

// Reading gives a value that the vehicle's own sensor read, at a stamp on the clock of the positions. With a stamp of zero it was read just now.
func (d *Driver) Reading(stamp time.Duration, value float64) error {
	d.tick()
	return d.mission.Field().Sense(stamp, value)
}

// cartographer runs a mission's maps as jobs, places the earlier samples, and sends out what is new.
type cartographer struct {
	field   mission.Field
	peers   mission.Peers
	journal *journal.Journal
	jobs    *job.Runner[*mapping.Map]
	outputs Outputs

	earlier measured.Set
	placed  bool
	by      *travel.Datum // with which they were
}

func (c *cartographer) open(o *Options) (err error) {
	if o.Earlier != nil {
		c.earlier = *o.Earlier
		return nil
	}
	c.earlier, err = measured.Read(o.Settings)
	c.journal.Remark(notice.Sensor, c.earlier.Notes, c.earlier.Warnings)
	return err
}

func (c *cartographer) act(ctx context.Context, datum *travel.Datum) {
	if !c.placed || datum != c.by {
		c.place(datum)
	}
	for _, s := range c.field.Samples().TakeOwn() {
		if c.outputs.Sample != nil {
			c.outputs.Sample(geo.Measurement{Position: c.peers.Position(op.Point{X: s.At[0], Y: s.At[1]}), Value: s.Value})
		}
	}
	if c.jobs.Busy() {
		return
	}
	if request := c.field.NextMap(); request != nil {
		c.jobs.Start(ctx, mapLimit, func(context.Context) (*mapping.Map, error) { return request.Run() }, func(drawn *mapping.Map, err error) {
			if c.field.Accept(drawn, err); c.outputs.Map != nil && drawn != nil && drawn == c.field.Map() {
				c.outputs.Map(drawn)
			}
		})
	}
}

// place is silent about a datum that has yet to come, unless the mission has begun without one.
func (c *cartographer) place(datum *travel.Datum) {
	samples, err := c.earlier.Place(datum)
	if errors.Is(err, geo.ErrNoDatum) && len(c.field.Samples().Samples()) == 0 {
		return
	}
	c.placed, c.by = true, datum
	if c.journal.Refuse("measurements_file", err); len(samples)+len(c.field.Samples().Earlier()) > 0 {
		c.field.Samples().SetEarlier(samples)
	}
}

// shifter takes a point from the frame of one datum to that of another.
func shifter(from, to *travel.Datum) func(orb.Point) orb.Point {
	return func(p orb.Point) orb.Point {
		if at, err := to.ToLocal(from.ToGeo(op.Point{X: p[0], Y: p[1]})); err == nil {
			return mapping.Flat(at)
		}
		return p
	}
}
