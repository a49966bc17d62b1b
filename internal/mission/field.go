package mission

import (
	"errors"
	"time"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/field"
	"github.com/orienteer/orienteer/internal/mapping"
	"github.com/orienteer/orienteer/internal/mission/mapper"
	"github.com/orienteer/orienteer/internal/mission/replan"
	"github.com/orienteer/orienteer/planner/op"
)

// learning is the parts of a mission that have to do with its field.
type learning struct {
	sampler *mapper.Sampler
	mapper  *mapper.Mapper
	over    bool // the mission had finished, when a map was last asked for
}

// Field is the inputs and outputs of a mission that have to do with the field that it maps.
type Field struct{ m *Mission }

// Field gives those.
func (m *Mission) Field() Field { return Field{m} }

// Samples owns the samples. Readings go through [Field.Measure] and [Field.Sense].
func (f Field) Samples() *mapper.Sampler { return f.m.learning.sampler }

// Map is the last that was drawn, or nil.
func (f Field) Map() *mapping.Map { return f.m.learning.mapper.Map() }

// Measure takes a value at any place, at any time.
func (f Field) Measure(source mapper.Source, at op.Point, value float64) error {
	if err := at.Validate(); err != nil {
		return err
	}
	return f.Samples().Read(source, field.Sample{At: mapping.Flat(at), Value: value})
}

// Sense takes a reading of the vehicle's own sensor. Before the start and after the finish it counts for nothing, since the sensor may be out of the water.
func (f Field) Sense(stamp time.Duration, value float64) error {
	switch {
	case !f.isAfloat():
		return nil
	case f.m.tracker.Stale():
		return errors.New("the pose is stale, so it is not known where this was read")
	}
	return f.Samples().Sense(stamp, value)
}

func (f Field) isAfloat() bool {
	state := f.m.phase.state
	return f.m.learning.mapper.IsOn() && (state.underWay() || state == Paused)
}

func (f Field) pose(stamp time.Duration) {
	if l := f.m.learning; l.mapper.IsOn() {
		l.sampler.Pose(stamp, mapping.Flat(f.m.tracker.Fix().At), f.isAfloat() && l.mapper.AlongTrack())
	}
}

// NextMap hands out a request if a map is due and none is out. Its outcome must be given to [Field.Accept].
func (f Field) NextMap() *mapper.Request {
	m := f.m
	if !m.learning.mapper.IsOn() || m.waters.chart == nil || m.sites.Len() == 0 {
		return nil
	}
	if m.phase.state == Finished && !m.learning.over {
		f.Samples().Flush()
	}
	m.learning.over = m.phase.state == Finished
	return m.learning.mapper.Next(m.waters.chart, m.learning.over)
}

// Accept takes the outcome of the last request.
func (f Field) Accept(drawn *mapping.Map, err error) {
	if m := f.m; m.learning.mapper.Accept(drawn, err) {
		if m.said.revision++; m.phase.state != Finished {
			m.solves.Ask(replan.Soon)
		}
	}
}

// worth is nil unless rewards are correlated. It counts on what the other vehicles mean to sample.
func (f Field) worth() replan.Worth {
	m := f.m
	if !m.learning.mapper.IsOn() {
		return nil
	}
	var held []orb.Point
	for _, at := range m.sites.Shared().Held() {
		held = append(held, mapping.Flat(at))
	}
	return m.learning.mapper.Worth(m.company.fleet.Tracks(), held)
}
