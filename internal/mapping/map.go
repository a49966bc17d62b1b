package mapping

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"gonum.org/v1/gonum/floats"

	"github.com/orienteer/orienteer/internal/field"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// Config is how a field is mapped. docs/settings.md gives the meanings.
type Config struct {
	Kernel    field.Kernel // a length of zero maps nothing
	Fit       bool
	Goal      field.Goal
	SampleAt  string
	Spacing   float64
	Range     [2]float64
	HasSensor bool // so readings are expected from the start
}

// The values of [Config.SampleAt] that do not leave it to the sites.
const (
	AtSites    = "sites"
	AlongTrack = "track"
)

// IsOn says whether rewards are correlated.
func (c Config) IsOn() bool { return c.Kernel.Length > 0 }

// SpacingAmong is [Objective.Spacing] for a survey of some sites.
func (c Config) SpacingAmong(sites []op.Site) float64 {
	if c.SampleAt == AtSites || c.SampleAt != AlongTrack && slices.ContainsFunc(sites, func(s op.Site) bool { return s.ServiceTime > 0 }) {
		return 0
	}
	return c.Spacing
}

// Admits says whether the sensor can truly read a value.
func (c Config) Admits(value float64) bool { return value >= c.Range[0] && value <= c.Range[1] }

// Survey is what a map is drawn from.
type Survey struct {
	Sites   []op.Site // whose rewards are their importance
	Samples []field.Sample
	Chart   *travel.Model // nil for open water
	// Cells is about the most that the raster may have. With none there is no raster.
	Cells int
	// Learnt is the kernel of an earlier fit, which spares another. It may be nil.
	Learnt *field.Kernel
}

// OnWater says whether a point is not on the land of a chart, which may be nil.
func OnWater(chart *travel.Model, p orb.Point) bool {
	const step = 0.001 // metres
	return chart == nil || !chart.Crosses(op.Point{X: p[0], Y: p[1]}, op.Point{X: p[0] + step, Y: p[1]})
}

// Map is a field as some samples show it. It does not change.
type Map struct {
	field.Process
	Measured []field.Sample // that are believed
	Blanks   []orb.Point    // where there is a sample, but no value near
	Spikes   int

	Sites []op.Site // those on the water
	// Estimate is at the sites. Its variance is what the measured samples leave or, if there are none, the blank ones.
	field.Estimate
	Covered []float64 // the variance that both leave
	Raster  field.Raster

	ranks map[orb.Point]int // of every site that was given; -1 on land
}

// Draw leaves out the spikes, fits the process and estimates the field.
func (c Config) Draw(v Survey) (m *Map, err error) {
	m = &Map{ranks: make(map[orb.Point]int, len(v.Sites))}
	c.learn(m, v)
	var points []orb.Point
	for _, site := range v.Sites {
		at := Flat(site.Position)
		if m.ranks[at] = -1; OnWater(v.Chart, at) {
			m.ranks[at], m.Sites, points = len(points), append(m.Sites, site), append(points, at)
		}
	}
	if v.Cells > 0 {
		m.Raster = field.NewRaster(points, m.Length, v.Cells)
		m.Raster.Cells = slices.DeleteFunc(m.Raster.Cells, func(cell int) bool { return !OnWater(v.Chart, m.Raster.Middle(cell)) })
		for _, cell := range m.Raster.Cells {
			points = append(points, m.Raster.Middle(cell))
		}
	}
	n := len(m.Sites)
	e, err := m.At(points, len(m.Measured) == 0)
	m.Estimate, m.Raster.Estimate = field.Estimate{Mean: e.Mean[:n], Variance: e.Variance[:n]}, field.Estimate{Mean: e.Mean[n:], Variance: e.Variance[n:]}
	if m.Covered = m.Variance; err == nil && len(m.Measured) > 0 && len(m.Blanks) > 0 {
		e, err = m.Process.Estimate(slices.Concat(m.Measured, field.Blanks(m.Blanks)), points[:n])
		m.Covered = e.Variance
	}
	return m, err
}

func (c Config) learn(m *Map, v Survey) {
	valued := slices.DeleteFunc(slices.Clone(v.Samples), field.Sample.IsBlank)
	m.Measured = field.WithoutSpikes(valued, c.Kernel.Length)
	switch m.Spikes = len(valued) - len(m.Measured); {
	case v.Learnt != nil:
		m.Process = field.Assume(*v.Learnt, m.Measured)
	case c.Fit:
		m.Process = field.Fit(c.Kernel, m.Measured)
	default:
		m.Process = field.Assume(c.Kernel, m.Measured)
	}
	near := m.Length / 4
	index := field.NewIndex(field.Places(m.Measured), near)
	for _, s := range v.Samples {
		if s.IsBlank() && index.Nearest(s.At, near) < 0 {
			m.Blanks = append(m.Blanks, s.At)
		}
	}
}

// At estimates the field at any points. The mean is NaN if nothing has been measured. The variance may count the blank samples as taken.
func (m *Map) At(points []orb.Point, blanks bool) (field.Estimate, error) {
	e, err := m.Process.Estimate(m.Measured, points)
	if len(m.Measured) == 0 {
		floats.AddConst(math.NaN(), e.Mean)
	}
	if err != nil || !blanks || len(m.Blanks) == 0 {
		return e, err
	}
	covered, err := m.Process.Estimate(slices.Concat(m.Measured, field.Blanks(m.Blanks)), points)
	return field.Estimate{Mean: e.Mean, Variance: covered.Variance}, err
}

// LayerNames are those of [Map.Layers].
var LayerNames = [...]string{"mean", "deviation", "variance_left"}

// Layers are what is shown of one place of an estimate. Those that need more measurements are NaN.
func (m *Map) Layers(e field.Estimate, place int) [len(LayerNames)]float64 {
	deviation := m.Deviation * math.Sqrt(e.Variance[place])
	if len(m.Measured) < 2 {
		deviation = math.NaN()
	}
	return [...]float64{e.Mean[place], deviation, e.Variance[place]}
}

// Unsampled is the map of no samples and no sites, by which every site is unknown.
func (c Config) Unsampled() *Map { return &Map{Process: field.Process{Kernel: c.Kernel}} }

// Left is the mean of some variance at the sites, weighted by their importance.
func (m *Map) Left(variance []float64) float64 {
	removed, all := m.weigh(variance)
	if all == 0 {
		return 1
	}
	return 1 - removed/all
}

// IsBlind says whether no sample tells anything of the sites.
func (m *Map) IsBlind() bool {
	const slight = 1e-6
	return !slices.ContainsFunc(m.Covered, func(variance float64) bool { return variance < 1-slight })
}

// Reward is what all the samples have collected.
func (m *Map) Reward() float64 {
	removed, _ := m.weigh(m.Covered)
	return removed
}

func (m *Map) weigh(variance []float64) (removed, all float64) {
	for i, site := range m.Sites {
		removed, all = removed+site.Reward*(1-variance[i]), all+site.Reward
	}
	return removed, all
}

// Objective is what more samples are worth. The sites may have changed since the map was drawn, and nothing is known of a new one.
func (m *Map) Objective(c Config, sites []op.Site) *Objective {
	o := &Objective{Kernel: m.Kernel, Earlier: append(field.Places(m.Measured), m.Blanks...), Spacing: c.SpacingAmong(sites)}
	var importance []float64
	var known field.Estimate
	for _, site := range sites {
		t, mean := Target{At: Flat(site.Position), Variance: 1}, m.Process.Mean
		if rank, drawn := m.ranks[t.At]; rank < 0 {
			continue
		} else if drawn {
			t.Variance, mean = m.Covered[rank], m.Estimate.Mean[rank]
		}
		o.Targets, importance = append(o.Targets, t), append(importance, site.Reward)
		known.Mean, known.Variance = append(known.Mean, mean), append(known.Variance, t.Variance)
	}
	for i, weight := range c.Goal.Weights(m.Process, known, importance) {
		o.Targets[i].Weight = weight
	}
	o.Eager = c.Goal.Aim == field.Peak && m.Deviation > 0
	return o
}
