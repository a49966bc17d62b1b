package scenario

import (
	"errors"
	"maps"
	"math/rand/v2"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/orienteer/orienteer/internal/when"
	"github.com/orienteer/orienteer/planner/op"
)

// ForecastError is how the true tide differs from the one that the settings give. The zero value is not at all.
type ForecastError struct {
	Late    float64 // seconds
	Surplus float64 // the share by which it is stronger
}

type forecastError struct{ late, strength span }

func (e *forecastError) decode(n *yaml.Node) error {
	e.strength = exactly(1)
	return keys{"late": drawn(&e.late, "s", -maxTime, maxTime), "strength": drawn(&e.strength, "fraction", 0, 10)}.decode(n)
}

func (e *forecastError) draw(random *rand.Rand) ForecastError {
	if e == nil {
		return ForecastError{}
	}
	return ForecastError{e.late.draw(random), e.strength.draw(random) - 1}
}

// windowEntry gives each site of a group a window, in seconds from departure.
type windowEntry struct{ open, length span }

func (w *windowEntry) decode(n *yaml.Node) error {
	return keys{"open": drawn(&w.open, "s", 0, maxTime), "for": drawn(&w.length, "s", 0, maxTime)}.decode(n, "for")
}

// drawWindows gives those of every site that the scenario may have.
func (s *Scenario) drawWindows(all []op.Site, scale float64, random *rand.Rand) map[string]when.Window {
	windows := map[string]when.Window{}
	for _, g := range s.groups() {
		maps.Copy(windows, g.windows)
		for _, site := range all {
			if g.window != nil && g.has(site.ID) {
				open := scale * g.window.open.draw(random)
				windows[site.ID] = when.Window{Open: when.After(open), Close: when.After(open + scale*g.window.length.draw(random))}
			}
		}
	}
	if len(windows) == 0 {
		return nil
	}
	return windows
}

// has says whether an id is one that the group gives.
func (g *group) has(id string) bool {
	if g.count == 0 && g.spacing == 0 {
		return id == g.id
	}
	number, ours := strings.CutPrefix(id, g.id+"-")
	return ours && strings.Trim(number, "0123456789") == ""
}

func (s *Scenario) checkDelay() error {
	if s.delay != (span{}) && !s.Settings.Depart.From.IsSet() {
		return errors.New("delay: under settings, give depart, from which it is counted")
	}
	return nil
}
