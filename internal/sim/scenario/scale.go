package scenario

import (
	"math/rand/v2"
	"time"

	"go.yaml.in/yaml/v3"

	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/planner/op"
)

// scale makes some of a scenario's missions longer and wider.
type scale struct {
	chance odds
	times  span
}

func (s *scale) decode(n *yaml.Node) error {
	s.chance = always
	return keys{"chance": s.chance.decode, "times": drawn(&s.times, "", 0.01, 100)}.decode(n, "times")
}

func (s *scale) draw(random *rand.Rand) float64 {
	if s == nil || !s.chance.draw(random) {
		return 1
	}
	return s.times.draw(random)
}

// spread moves a place away from the start by the case's scale.
func (c *Case) spread(p op.Point) op.Point {
	if c.Scale == 1 {
		return p // to the last bit
	}
	return op.Point{X: c.Start.X + c.Scale*(p.X-c.Start.X), Y: c.Start.Y + c.Scale*(p.Y-c.Start.Y)}
}

// enlarge applies the scale to the survey and to the times of the day.
func (c *Case) enlarge() {
	spreadSites := func(sites []op.Site) {
		for i := range sites {
			sites[i].Position = c.spread(sites[i].Position)
		}
	}
	spreadSites(c.Sites)
	for i := range c.Events {
		event := &c.Events[i]
		event.Time *= c.Scale
		spreadSites(event.Sites)
		if r := event.Rescale; r != nil {
			r.At, r.Radius = c.spread(r.At), c.Scale*r.Radius
		}
	}
	if p := c.Plume; p != nil {
		p.Source = flat(c.spread(op.Point{X: p.Source.X, Y: p.Source.Y}))
		p.Length, p.Width, p.Reach = c.Scale*p.Length, c.Scale*p.Width, c.Scale*p.Reach
	}
	// A short tide stands for a real one on a short day, so it is stretched no further than to that.
	c.Tide.Period = min(c.Scale*c.Tide.Period, max(c.Tide.Period, semidiurnal))
}

// Scaled is the settings for a mission of this case's scale and time of departure.
func (c Case) Scaled(s settings.Settings) settings.Settings {
	s.Budget *= c.Scale
	s.BatteryCapacity *= c.Scale
	s.Horizon *= c.Scale
	s.CorrelationLength, s.Spacing, s.SampleSpacing = c.Scale*s.CorrelationLength, c.Scale*s.Spacing, c.Scale*s.SampleSpacing
	s.ReplanPeriod = time.Duration(c.Scale * float64(s.ReplanPeriod))
	if s.Depart.From.IsSet() && c.Delay > 0 {
		s.Depart.From = s.Clock().Time(c.Delay)
	}
	return s
}
