package cli

import (
	"fmt"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"github.com/orienteer/orienteer/internal/formats/routes"
	"github.com/orienteer/orienteer/internal/voyage"
	"github.com/orienteer/orienteer/internal/when"
	"github.com/orienteer/orienteer/planner/op"
)

// depart sets the problem's times and costs for a departure. It changes nothing that an earlier copy of the survey has.
func (v *survey) depart(clock when.Clock) error {
	placed, err := v.settings.Schedule(v.files.Forecast()).Place(clock)
	if err != nil {
		return usageError{err}
	}
	if err := v.placeWindows(clock); err != nil {
		return err
	}
	if v.problem.ReturnBy = voyage.Closing(placed.ReturnBy); v.benchmark {
		return nil
	}
	if v.model, err = v.model.With(placed.Set(v.model.Conditions(), 0)); err != nil {
		return err
	}
	if first, last, ok := v.model.Forecast(); ok {
		now, origin := v.model.Conditions().Time, v.files.Forecast()
		if now < first || now >= last {
			return fmt.Errorf("current_file: %s covers the times from %v to %v, but the departure is at %v", v.settings.CurrentFile, origin.Plus(first), origin.Plus(last), clock.Time(0))
		}
		if v.cutoff = last-now < placed.ReturnBy; v.cutoff {
			v.problem.ReturnBy = last - now
		}
	}
	v.costs = v.model.Bind(&v.problem)
	v.problem.Costs = v.costs
	return nil
}

func (v *survey) placeWindows(clock when.Clock) error {
	if v.clock = clock; v.windows != nil {
		v.problem.Sites = slices.Clone(v.problem.Sites)
	}
	for i, window := range v.windows {
		site := &v.problem.Sites[i]
		opens, closes, err := clock.Window(window)
		if err != nil {
			return usageErrorf("site %.60q: %v", site.ID, err)
		}
		site.Open, site.Close = opens, voyage.Closing(closes)
	}
	return nil
}

// warnIfCutOff tells of a forecast that ends while the budget might still last.
func (p *plan) warnIfCutOff(cmd *cobra.Command) {
	if !p.cutoff {
		return
	}
	conditions := p.model.Conditions()
	lasts := p.duration() + (p.problem.Budget-p.Cost)/conditions.MovingCost(conditions.Speed, 1)
	if lasts >= 0.95*p.problem.ReturnBy && len(p.Skipped) > 0 || p.Late > 0 {
		warn(cmd, "%s ends %s, so the route is planned to end by then; a longer forecast may allow more", p.settings.CurrentFile, p.atWords(p.problem.ReturnBy))
	}
}

func (p *plan) total() routes.Spent { return p.itinerary.Stops[len(p.itinerary.Stops)-1].Total }
func (p *plan) duration() float64   { return p.total().Time }

// timeWords is some seconds after departure: by the clock on the wall if that is known.
func (v *survey) timeWords(seconds float64) string {
	if v.clock.IsSet() {
		return v.clock.Short(seconds)
	}
	return clock(seconds)
}

func (v *survey) atWords(seconds float64) string {
	switch {
	case v.clock.IsSet():
		return "at " + v.clock.Short(seconds)
	case v.benchmark:
		return "at " + number(seconds)
	}
	return quantity(seconds, "s") + " after departure"
}

// windowWords is empty for a site that has none.
func (v *survey) windowWords(s op.Site) string {
	switch {
	case s.Open > 0 && s.Close != 0:
		return v.timeWords(s.Open) + " to " + v.timeWords(s.Close)
	case s.Open > 0:
		return "from " + v.timeWords(s.Open)
	case s.Close != 0:
		return "until " + v.timeWords(s.Close)
	}
	return ""
}

// waited is the seconds for which the route waits for sites to open.
func (p *plan) waited() (seconds float64) {
	for _, stop := range p.itinerary.Stops {
		seconds += stop.Wait
	}
	return seconds
}

// clockWords is empty for a plan that has no clock.
func (p *plan) clockWords() string {
	if !p.itinerary.Timed && !p.clock.IsSet() || p.benchmark {
		return ""
	}
	words := "ends " + p.atWords(p.duration())
	if p.clock.IsSet() {
		words = fmt.Sprintf("leaves at %v and %s", p.clock.Time(0), words)
	}
	if waited := math.Round(p.waited()); waited > 0 {
		words += ", and waits " + quantity(waited, "s") + " for sites to open"
	}
	return words
}
