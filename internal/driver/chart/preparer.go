// Package chart keeps a mission's travel model up to date with the files, the map and the datum.
// While a new model is being prepared, the mission carries on with the old one.
package chart

import (
	"context"
	"reflect"
	"slices"
	"time"

	"github.com/orienteer/orienteer/internal/driver/job"
	"github.com/orienteer/orienteer/internal/driver/journal"
	"github.com/orienteer/orienteer/internal/load"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/internal/when"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// Source makes travel models, as [load.Files] does. Model and Review are called from jobs.
type Source interface {
	Paths() []string
	NeedsDatum() bool
	NeedsSites() bool
	Forecast() when.Time
	Model(settings.Settings, load.Survey) (*travel.Model, error)
	Remarks() (notes, warnings []string)
	Review(settings.Settings, load.Survey) []string
}

// Preparer makes one model at a time.
type Preparer struct {
	source  Source
	mission *mission.Mission
	journal *journal.Journal
	now     func() time.Time
	jobs    *job.Runner[*travel.Model]
	adopt   func(*travel.Model) error

	outdated bool
	failure  error
	asks     time.Time // when next to ask whether the mission wants less clearance

	datum          *travel.Datum
	grid, goodGrid *Map // the newest, and the one in use
	fence          *load.Fence

	// A graph is tied to the sites and to where the mission began.
	graph         bool
	start         *op.Point
	sites         []op.Site
	sitesRevision uint64
}

// NewPreparer gives each model to adopt, which may refuse it. It takes the monotonic clock as now.
func NewPreparer(source Source, m *mission.Mission, jobs job.Scheduler, j *journal.Journal, now func() time.Time, adopt func(*travel.Model) error) *Preparer {
	return &Preparer{
		source: source, mission: m, journal: j, now: now, jobs: job.NewRunner[*travel.Model](jobs), adopt: adopt,
		outdated: true, graph: source.NeedsSites(),
	}
}

// Assume says that the mission already has its model, and that a graph has all the sites that it will need.
func (p *Preparer) Assume() { p.outdated, p.graph = false, false }

// Outdate asks for a new model, after a change of the settings that shape it.
func (p *Preparer) Outdate() { p.outdated = true }

// SetDatum places the files that are in degrees. No model for an earlier datum is adopted after it.
func (p *Preparer) SetDatum(datum *travel.Datum) { p.datum, p.outdated = datum, true }

// SetMap takes the place of the map file.
func (p *Preparer) SetMap(grid *Map) {
	if !grid.Equal(p.grid) {
		p.grid, p.outdated = grid, true
	}
}

// SetFence adds the autopilot's fence, or takes it away if it is nil.
func (p *Preparer) SetFence(fence *load.Fence) {
	if !reflect.DeepEqual(fence, p.fence) {
		p.fence, p.outdated = fence, true
	}
}

// Begin says where the mission began, unless that is known.
func (p *Preparer) Begin(start op.Point) {
	if p.start == nil {
		p.start = new(start)
	}
}

// MoveStart says that the mission begins somewhere else after all.
func (p *Preparer) MoveStart(start op.Point) { p.start, p.outdated = new(start), p.outdated || p.graph }

// IsGraph says whether models depend on where the sites are.
func (p *Preparer) IsGraph() bool { return p.graph }

// Coming says whether a model is being prepared, or is about to be.
func (p *Preparer) Coming() bool { return p.jobs.Busy() || p.outdated && p.Lack() == "" }

// HasMap says whether a map has been given.
func (p *Preparer) HasMap() bool { return p.grid != nil }

// HasFence says whether a fence has been given.
func (p *Preparer) HasFence() bool { return p.fence != nil }

// MapIsComing says whether a map has been given that is not in use yet, and soon will be.
func (p *Preparer) MapIsComing() bool { return p.grid != p.goodGrid && p.Lack() == "" }

// Paths lists the files that models are made from.
func (p *Preparer) Paths() []string { return p.source.Paths() }

// Failure is why the last model could not be made, if it could not.
func (p *Preparer) Failure() error { return p.failure }

// Lack completes "waiting for ...", or is empty if a model can be made.
func (p *Preparer) Lack() string {
	switch {
	case p.datum == nil && (p.source.NeedsDatum() || p.fence != nil):
		return "a datum, to place the chart: set datum, or publish a fix"
	case p.graph && (p.start == nil || p.sitesRevision == 0):
		return "sites and a position, to place the graph"
	}
	return ""
}

// Prepare starts on a new model, if one is wanted and can be made.
func (p *Preparer) Prepare(ctx context.Context, s *settings.Settings) {
	if p.jobs.Busy() {
		return
	}
	if p.graph {
		p.tieGraphToSites()
	}
	if !p.outdated {
		p.narrow(ctx, s)
		return
	}
	if p.Lack() != "" {
		return
	}
	p.outdated = false
	grid, datum := p.grid, p.datum
	p.jobs.Start(ctx, 0, p.recipe(*s, grid), func(model *travel.Model, err error) {
		if datum == p.datum {
			p.finish(grid, model, err)
		}
	})
}

// recipe makes a model of things as they now stand, on any goroutine.
func (p *Preparer) recipe(s settings.Settings, grid *Map) func(context.Context) (*travel.Model, error) {
	survey := load.Survey{Datum: p.datum, Sites: p.sites, Fence: p.fence}
	if p.start != nil {
		survey.Start = *p.start
	}
	return func(context.Context) (*travel.Model, error) {
		survey.Grid = grid.Grid(s.UnknownFree)
		return p.source.Model(s, survey)
	}
}

func (p *Preparer) finish(grid *Map, model *travel.Model, err error) {
	if err == nil {
		err = p.adopt(model)
	}
	switch {
	case err == nil:
		p.goodGrid, p.failure, p.asks = grid, nil, time.Time{}
	case grid != p.goodGrid:
		p.journal.Refuse(grid.Source, err)
		if p.grid == grid {
			p.grid, p.outdated = p.goodGrid, true
		}
	default:
		p.failure = err
		p.journal.Complain(journal.Chart, "chart", err)
	}
}

// tieGraphToSites outdates the model if a site has come, gone or moved.
func (p *Preparer) tieGraphToSites() {
	revision := p.mission.Health().SitesRevision
	if p.sitesRevision == revision {
		return
	}
	p.sitesRevision = revision
	var placed []op.Site
	for _, s := range p.mission.Sites() {
		placed = append(placed, op.Site{ID: s.ID, Position: s.Position})
	}
	if !slices.Equal(placed, p.sites) {
		p.sites, p.outdated = placed, true
	}
}
