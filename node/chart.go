//go:build ros

package node

import (
	"context"
	"slices"

	"github.com/orienteer/orienteer/internal/driver/job"
	"github.com/orienteer/orienteer/internal/world"
	"github.com/orienteer/orienteer/node/internal/frames"
	"github.com/orienteer/orienteer/node/internal/msg"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// chart keeps the mission's travel model up to date with the files, the map topic and the datum.
// While a new model is being prepared, the mission carries on with the old one.
type chart struct {
	files    *world.Files
	preparer *job.Runner[*travel.Model]
	outdated bool
	failure  error

	grid, goodGrid *frames.Map // the newest from the topic, and the one in use

	// A graph is tied to the sites and to where the mission began.
	start         *op.Point
	sites         []op.Site
	sitesRevision uint64
}

func (n *node) loadChart() (err error) {
	if datum := n.launch.Datum; len(datum) > 0 {
		n.frame.Datum = &travel.Datum{Lat: datum[0], Lon: datum[1]}
	}
	n.chart = chart{preparer: job.NewRunner[*travel.Model](n.Post), outdated: true}
	n.chart.files, err = world.Load(n.launch)
	return err
}

func (n *node) onMap(_ string, m *msg.OccupancyGrid) error {
	grid, err := n.frame.Map(m)
	if err == nil && !grid.Equal(n.chart.grid) {
		n.chart.grid, n.chart.outdated = grid, true
	}
	return err
}

func (n *node) mapIsBeingPrepared() bool {
	return n.chart.grid != n.chart.goodGrid && n.chartLack() == ""
}

// chartLack completes "waiting for ...", or is empty if a model can be made.
func (n *node) chartLack() string {
	switch c := &n.chart; {
	case c.files.NeedsDatum() && n.frame.Datum == nil:
		return "a datum, to place the chart: set datum, or publish a fix"
	case c.files.NeedsSites() && (c.start == nil || c.sitesRevision == 0):
		return "sites and a position, to place the graph"
	}
	return ""
}

func (n *node) prepareChart() {
	c := &n.chart
	if c.preparer.Busy() {
		return
	}
	if c.files.NeedsSites() {
		n.tieGraphToSites()
	}
	if !c.outdated || n.chartLack() != "" {
		return
	}
	c.outdated = false
	s, grid := n.settings, c.grid
	survey := world.Survey{Datum: n.frame.Datum, Sites: c.sites}
	if c.start != nil {
		survey.Start = *c.start
	}
	c.preparer.Start(n.Context(), 0, func(context.Context) (*travel.Model, error) {
		survey.Grid = grid.Grid(s.UnknownFree)
		return c.files.Model(s, survey)
	}, func(model *travel.Model, err error) { n.adoptChart(grid, model, err) })
}

func (n *node) adoptChart(grid *frames.Map, model *travel.Model, err error) {
	c := &n.chart
	if err == nil {
		n.tick()
		err = n.mission.SetChart(model)
	}
	switch {
	case err == nil:
		c.goodGrid, c.failure = grid, nil
		n.recordChart(model)
	case grid != c.goodGrid:
		n.refuse(n.topic("map"), err)
		if c.grid == grid {
			c.grid, c.outdated = c.goodGrid, true
		}
	default:
		c.failure = err
		n.Complain("chart", err)
	}
}

// tieGraphToSites outdates the model if a site has come, gone or moved.
func (n *node) tieGraphToSites() {
	c := &n.chart
	if c.sitesRevision == n.mission.Health().SitesRevision {
		return
	}
	c.sitesRevision = n.mission.Health().SitesRevision
	var placed []op.Site
	for _, s := range n.mission.Sites() {
		placed = append(placed, op.Site{ID: s.ID, Position: s.Position})
	}
	if !slices.Equal(placed, c.sites) {
		c.sites, c.outdated = placed, true
	}
}
