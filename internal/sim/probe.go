package sim

import (
	"math/rand/v2"
	"time"

	"github.com/paulmach/orb"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/orienteer/orienteer/internal/driver"
	"github.com/orienteer/orienteer/internal/field"
	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/internal/mapping"
	"github.com/orienteer/orienteer/internal/mission/mapper"
	"github.com/orienteer/orienteer/planner/op"
)

// probe is one vehicle's sensor. A nil probe is that of a vehicle which maps nothing.
type probe struct {
	judge  *mapJudge
	random *rand.Rand

	at      r2.Vec
	toNext  float64        // metres to the next sample along the track
	truly   []orb.Point    // where it has sampled
	samples []field.Sample // as its mission last had them
}

// follow takes the true position at each step.
func (p *probe) follow(at r2.Vec) {
	if p == nil {
		return
	}
	step := distance(p.at, at)
	p.at, p.judge.metres = at, p.judge.metres+step
	if p.toNext -= step; p.toNext <= 0 && p.judge.spacing > 0 {
		p.truly, p.toNext = append(p.truly, orb.Point{at.X, at.Y}), max(0, p.toNext+p.judge.spacing)
	}
}

// read gives a driver the reading of a sensor that reads along the track. To refuse one is the mission's right.
func (p *probe) read(d *driver.Driver, stamp time.Duration) {
	if p == nil {
		return
	}
	if p.samples = d.Mission().Field().Samples().Samples(); p.judge.truth != nil && p.judge.spacing > 0 {
		_ = d.Reading(stamp, p.judge.truth.Read(point(p.at), p.random))
	}
}

// visit gives a driver the measurement of a point sampler.
func (p *probe) visit(d *driver.Driver, site op.Site) {
	if p == nil || p.judge.spacing > 0 {
		return
	}
	if p.truly = append(p.truly, mapping.Flat(site.Position)); p.judge.truth != nil {
		_ = d.Measurement(mapper.Source{}, geo.Measurement{Position: geo.Metres(site.Position), Value: p.judge.truth.Read(site.Position, p.random)})
	}
}
