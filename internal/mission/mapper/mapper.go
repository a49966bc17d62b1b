// Package mapper answers what is known of the field. It owns the samples, and the map that was last drawn of them.
package mapper

import (
	"slices"
	"time"

	"github.com/paulmach/orb"

	"github.com/orienteer/orienteer/internal/field"
	"github.com/orienteer/orienteer/internal/mapping"
	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/internal/mission/sites"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

const (
	// A map is drawn again after samples along so many correlation lengths, if they are this share of all; and else after longestWait.
	redrawLengths, redrawShare = 0.5, 0.01
	longestWait                = 30 * time.Second
	// The kernel is fitted again when the samples have grown by this factor.
	refitGrowth = 1.15
	// rasterCells bounds the map that is shown and recorded.
	rasterCells = 6400
)

// Mapper hands out at most one request for a map at a time.
type Mapper struct {
	log     *notice.Log
	list    *sites.List
	sampler *Sampler
	config  mapping.Config

	drawn   *mapping.Map // nil until there is one
	basis   basis        // of that
	tried   basis        // of the last request
	running *Request
	since   time.Duration
	fitted  int // samples, at the last fit

	sites   []op.Site // a copy of the list, which is never changed
	edition uint64    // of that
	spacing float64   // see [mapping.Objective]
	retired uint64    // sites, when their samples were last noted
}

// basis is what a map is drawn from.
type basis struct {
	chart          *travel.Model
	edition, frame uint64
	samples        int
}

// New has no map.
func New(log *notice.Log, list *sites.List, sampler *Sampler) *Mapper {
	return &Mapper{log: log, list: list, sampler: sampler, config: sampler.config}
}

// SetGoal takes effect at the next solve.
func (m *Mapper) SetGoal(g field.Goal) { m.config.Goal = g }

// IsOn says whether the mission maps a field.
func (m *Mapper) IsOn() bool { return m.config.IsOn() }

// Map is the last that was drawn, or nil.
func (m *Mapper) Map() *mapping.Map { return m.drawn }

// AlongTrack says whether the sensor samples there, and not at sites alone.
func (m *Mapper) AlongTrack() bool {
	m.followSites()
	return m.spacing > 0
}

func (m *Mapper) followSites() {
	if edition := m.list.Edition(); edition != m.edition {
		m.sites, m.edition = m.list.All(), edition
		m.spacing = m.config.SpacingAmong(m.sites)
	}
}

// noteVisits makes a sample of each visit that the track has not: those of other vehicles, and those of a point sampler.
func (m *Mapper) noteVisits() {
	if m.followSites(); m.retired == m.list.Retired() {
		return
	}
	m.retired = m.list.Retired()
	shared := m.list.Shared()
	for _, site := range m.sites {
		if shared.Sampled(m.list.Find(site.ID)) && (m.spacing == 0 || !shared.Visited(site.ID)) {
			m.sampler.blank(mapping.Flat(site.Position))
		}
	}
}

// Elapse lets time pass.
func (m *Mapper) Elapse(step time.Duration) {
	m.since += step
	m.sampler.Elapse(step)
}

// Request is the drawing of one map, with its own copy of all that it needs.
type Request struct {
	config mapping.Config
	survey mapping.Survey
}

// Run draws, on any goroutine.
func (r *Request) Run() (*mapping.Map, error) { return r.config.Draw(r.survey) }

// Next hands out a request if one is due and none is out. Its outcome must be given to [Mapper.Accept].
// When a mission is over, it does not wait for more samples.
func (m *Mapper) Next(chart *travel.Model, over bool) *Request {
	if m.running != nil {
		return nil
	}
	m.noteVisits()
	s := m.sampler
	now, all := basis{chart, m.edition, s.frame, len(s.samples)}, len(s.earlier)+len(s.samples)
	fresh := float64(now.samples - m.tried.samples)
	enough := (m.spacing == 0 || fresh*s.side >= redrawLengths*m.config.Kernel.Length) && fresh >= redrawShare*float64(all)
	switch {
	case now == m.tried:
		return nil
	case now.chart == m.tried.chart && now.frame == m.tried.frame && !over && !enough && m.since < longestWait && now.edition == m.tried.edition:
		return nil
	}
	r := &Request{m.config, mapping.Survey{Sites: m.sites, Samples: slices.Concat(s.earlier, s.samples), Chart: chart, Cells: rasterCells}}
	if m.drawn != nil && now.frame == m.basis.frame && !over && float64(all) < refitGrowth*float64(m.fitted) {
		r.survey.Learnt = new(m.drawn.Kernel)
	}
	m.running, m.tried, m.since = r, now, 0
	return r
}

// Accept takes the outcome of the last request, and says whether there is a new map.
func (m *Mapper) Accept(drawn *mapping.Map, err error) bool {
	r := m.running
	switch m.running = nil; {
	case err != nil:
		m.log.Warn(notice.SolverFailed, "the map could not be drawn, so the last one stands: %v", err)
		return false
	case m.tried.frame != m.sampler.frame:
		return false
	case r.survey.Learnt == nil:
		m.fitted = len(r.survey.Samples)
	}
	if m.basis.frame != m.tried.frame && len(m.sampler.earlier) > 0 && drawn.IsBlind() {
		m.log.Warn(notice.Sensor, "no measurement of measurements_file is near the sites; is it the right file, in the right coordinate system?")
	}
	m.drawn, m.basis = drawn, m.tried
	return true
}

// Worth gives what more samples are worth, beside those that other vehicles mean to take: along some tracks, and at some sites.
// Any goroutine may call the function that it returns.
func (m *Mapper) Worth(tracks [][]op.Point, held []orb.Point) func() *mapping.Objective {
	m.noteVisits()
	config, all, drawn, s := m.config, m.sites, m.drawn, m.sampler
	var unmapped [2][]field.Sample
	if drawn == nil || m.basis.frame != s.frame {
		drawn, unmapped = config.Unsampled(), [2][]field.Sample{s.earlier, s.Samples()}
	} else {
		unmapped[0] = s.Samples()[m.basis.samples:]
	}
	return func() *mapping.Objective {
		o := drawn.Objective(config, all)
		o.Expected = slices.Concat(field.Places(unmapped[0]), field.Places(unmapped[1]), held)
		for i := 0; i < len(tracks) && o.Spacing > 0; i++ {
			o.Expected = append(o.Expected, mapping.Along(tracks[i], o.Spacing)...)
		}
		return o
	}
}
