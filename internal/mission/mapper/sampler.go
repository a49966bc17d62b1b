package mapper

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/field"
	"github.com/orienteer/orienteer/internal/mapping"
	"github.com/orienteer/orienteer/internal/mission/notice"
)

// Sampler owns a mission's samples. Where the vehicle has sampled but no value has come, it keeps a blank one.
type Sampler struct {
	log    *notice.Log
	config mapping.Config
	collector
	earlier []field.Sample // from files
	wake    wake
	stride  stride

	survey   uint64 // counts the resets
	frame    uint64 // counts the changes to samples that were there already
	restored int    // how many of the samples came from a state file
}

// NewSampler has none.
func NewSampler(log *notice.Log, c mapping.Config) *Sampler {
	return &Sampler{log: log, config: c, collector: newCollector(c.Spacing/2, nil)}
}

// Read takes a value at a place.
func (s *Sampler) Read(source Source, reading field.Sample) error {
	switch c := s.config; {
	case !c.IsOn():
		return errors.New("measurements need correlation_length, which is not set")
	case reading.IsBlank() || math.IsInf(reading.Value, 0):
		return fmt.Errorf("the value is %g", reading.Value)
	case !c.Admits(reading.Value):
		return fmt.Errorf("the value %g is beyond measurement_range, %g to %g", reading.Value, c.Range[0], c.Range[1])
	}
	s.stride.read = s.stride.read || !source.Peer
	return s.read(source, reading)
}

// Sense takes a value that the vehicle's own sensor read at a stamp on the clock of the poses. There must have been a pose.
func (s *Sampler) Sense(stamp time.Duration, value float64) error {
	at, otherClock := s.wake.at(stamp)
	if otherClock {
		s.log.Warn(notice.Sensor, "the sensor's stamps are not on the clock of the poses, so each reading is placed where the vehicle is when it comes")
	}
	return s.Read(Source{}, field.Sample{At: at, Value: value})
}

// Pose follows the vehicle. Only one that is sampling along its track leaves samples behind.
func (s *Sampler) Pose(stamp time.Duration, at orb.Point, sampling bool) {
	const silentLengths = 2
	if s.wake.add(stamp, at); !sampling {
		s.stride.begun = false
		return
	}
	if s.stride.advance(at, s.config.Spacing) {
		s.blank(at)
		if (s.stride.heard || s.config.HasSensor) && s.stride.silent == max(3, int(silentLengths*s.config.Kernel.Length/s.config.Spacing)) {
			s.log.Warn(notice.Sensor, "no measurement has come for %.0f m; the survey goes on, but the map will have a gap", float64(s.stride.silent)*s.config.Spacing)
		}
	}
}

// Elapse lets time pass.
func (s *Sampler) Elapse(step time.Duration) { s.elapse(step) }

// Flush makes samples of the readings that are still held.
func (s *Sampler) Flush() { s.closeAll(func(*batch) bool { return true }) }

// SetEarlier gives the samples of other surveys.
func (s *Sampler) SetEarlier(samples []field.Sample) { s.earlier, s.frame = samples, s.frame+1 }

// Earlier are those.
func (s *Sampler) Earlier() []field.Sample { return s.earlier }

// Samples are this survey's, in order. The slice will not change.
func (s *Sampler) Samples() []field.Sample { return slices.Clip(s.samples) }

// Restore gives the samples of a saved mission.
func (s *Sampler) Restore(samples []field.Sample) {
	s.collector, s.restored, s.frame = newCollector(s.side, samples), len(samples), s.frame+1
}

// Reset forgets this survey's samples.
func (s *Sampler) Reset() {
	s.Restore(nil)
	s.survey, s.stride = s.survey+1, stride{}
}

// Shift is for a frame that has moved. It takes each sample to where it now lies.
func (s *Sampler) Shift(move func(orb.Point) orb.Point) {
	s.Flush()
	moved := slices.Clone(s.samples)
	for i := range moved {
		moved[i].At = move(moved[i].At)
	}
	s.collector, s.frame, s.stride.begun = newCollector(s.side, moved), s.frame+1, false
}

// TakeOwn gives the samples with values that no other vehicle sent, since it was last called.
func (s *Sampler) TakeOwn() (own []field.Sample) {
	own, s.own = s.own, nil
	return own
}

// Cursor is how far a reader has come. The zero value is at the first sample that was not restored.
type Cursor struct {
	survey uint64
	read   int
}

// Since gives the samples after a cursor, and moves that on.
func (s *Sampler) Since(c *Cursor) []field.Sample {
	if c.survey != s.survey {
		c.read = 0
	}
	from := max(c.read, s.restored)
	*c = Cursor{s.survey, len(s.samples)}
	return s.Samples()[from:]
}
