package sim

import (
	"sync"

	"github.com/orienteer/orienteer/internal/load"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/planner/travel"
)

// charts prepares a scenario's chart once for each clearance that its missions fall back on.
type charts struct {
	*load.Files
	models sync.Map // from a clearance to the function that gives its model
}

// Model may be called from several goroutines at once.
func (c *charts) Model(s settings.Settings, survey load.Survey) (*travel.Model, error) {
	model, _ := c.models.LoadOrStore(s.Clearance, sync.OnceValues(func() (*travel.Model, error) { return c.Files.Model(s, survey) }))
	return model.(func() (*travel.Model, error))()
}
