package mapper

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/field"
)

const (
	// Readings are merged until their source has been silent for a while, or they have been held for long.
	mergeSilence, mergeLongest = 2 * time.Second, 10 * time.Second
	mostMerged                 = 10_000

	// mostInCell keeps a vehicle that lies still from filling the log. More samples of one place would tell next to nothing.
	mostInCell  = 16
	mostSamples = 200_000
	mostSources = 256
)

// Source is where a reading comes from. The readings of different sources are never merged.
type Source struct {
	Name string
	Peer bool // it is another vehicle of the fleet
}

// collector makes samples of readings, about one for each stretch of a side, and keeps them.
type collector struct {
	side    float64
	samples []field.Sample // only ever appended to
	cells   map[[2]int64]int
	open    map[Source]*batch
	own     []field.Sample // that have yet to be shared
}

type batch struct {
	readings     []field.Sample
	age, silence time.Duration
}

func newCollector(side float64, samples []field.Sample) collector {
	c := collector{side: side, cells: map[[2]int64]int{}, open: map[Source]*batch{}}
	for _, s := range samples {
		c.keep(s)
	}
	return c
}

func (c *collector) read(source Source, reading field.Sample) error {
	if b := c.open[source]; b != nil && (field.Squared(b.readings[0].At, reading.At) >= c.side*c.side || len(b.readings) == mostMerged) {
		c.close(source)
	}
	switch {
	case len(c.samples) >= mostSamples:
		return fmt.Errorf("the map has reached its limit of %d samples; a larger sample_spacing would make fewer", mostSamples)
	case c.open[source] != nil:
	case len(c.open) == mostSources:
		return fmt.Errorf("more than %d sources are sending at once", mostSources)
	default:
		c.open[source] = &batch{}
	}
	b := c.open[source]
	b.readings, b.silence = append(b.readings, reading), 0
	return nil
}

func (c *collector) elapse(step time.Duration) {
	for _, b := range c.open {
		b.age, b.silence = b.age+step, b.silence+step
	}
	c.closeAll(func(b *batch) bool { return b.age >= mergeLongest || b.silence >= mergeSilence })
}

// closeAll goes by the names of the sources, so that a simulation is the same each time.
func (c *collector) closeAll(due func(*batch) bool) {
	if len(c.open) == 0 {
		return
	}
	for _, source := range slices.SortedFunc(maps.Keys(c.open), func(a, b Source) int { return strings.Compare(a.Name, b.Name) }) {
		if due(c.open[source]) {
			c.close(source)
		}
	}
}

func (c *collector) close(source Source) {
	s := field.Merge(c.open[source].readings).Rounded()
	if delete(c.open, source); c.cells[field.Cell(s.At, c.side)] >= mostInCell {
		return
	}
	if c.keep(s); !source.Peer {
		c.own = append(c.own, s)
	}
}

// blank notes a sample whose value is not known, unless there is one at that place.
func (c *collector) blank(at orb.Point) {
	if s := (field.Sample{At: at, Value: math.NaN()}).Rounded(); c.cells[field.Cell(s.At, c.side)] == 0 && len(c.samples) < mostSamples {
		c.keep(s)
	}
}

func (c *collector) keep(s field.Sample) {
	c.samples = append(c.samples, s)
	c.cells[field.Cell(s.At, c.side)]++
}
