package cli

import (
	"io"
	"math"

	"github.com/spf13/cobra"

	"github.com/orienteer/orienteer/internal/audit"
	"github.com/orienteer/orienteer/internal/formats/sites"
	"github.com/orienteer/orienteer/planner/travel"
)

// capBudget lowers the budget to what the battery holds. The reserve is then a share of that.
func (v *survey) capBudget(cmd *cobra.Command) {
	s := &v.settings
	most := s.Endurance()
	if s.Budget <= most {
		return
	}
	assumed := ""
	amount, unit := s.Capacity()
	if unit != s.BudgetUnit {
		assumed = ", which assumes cruising all the time in still water"
	}
	warn(cmd, "the budget of %s is more than the battery_capacity of %s, so it is capped at %s%s",
		v.quantity(s.Budget), quantity(amount, string(unit)), v.quantity(most), assumed)
	s.Budget = most
	v.problem.Budget = s.Budget - s.Reserved()
}

// warnIfOverdrawn prices our route, and the checked one if there is one, in the battery's unit where that
// is not the budget's. Holds and currents can then take more than the budget shows.
func (p *plan) warnIfOverdrawn(cmd *cobra.Command, checked *sites.Route) error {
	amount, unit := p.settings.Capacity()
	if amount == 0 || unit == p.settings.BudgetUnit {
		return nil
	}
	v, err := p.pricedIn(travel.Unit(unit))
	if err != nil {
		return err
	}
	usable := amount * (1 - p.settings.Reserve)
	compare := func(whose string, draw float64) {
		const rounding = 1e-9
		if draw > usable*(1+rounding) && !math.IsInf(draw, 1) {
			warn(cmd, "%s takes %s of the battery, which has %s to give after the reserve; to plan within that, give --budget %g%s",
				whose, quantity(draw, string(unit)), quantity(usable, string(unit)), amount, unit)
		}
	}
	compare("the planned route", audit.Order(&v.problem, p.Route, v.way).Cost)
	if checked == nil {
		return nil
	}
	quiet := &cobra.Command{} // the first audit has given the warnings
	quiet.SetErr(io.Discard)
	report, err := v.audit(quiet, *checked)
	compare("the checked route", report.Cost)
	return err
}

// pricedIn is a copy of a prepared survey whose costs are in another unit. Its budget means nothing.
func (v survey) pricedIn(unit travel.Unit) (_ *survey, err error) {
	conditions := v.model.Conditions()
	conditions.Unit = unit
	if v.model, err = v.model.With(conditions); err != nil {
		return nil, err
	}
	v.costs = v.model.Bind(&v.problem)
	v.problem.Costs = v.costs
	return &v, nil
}
