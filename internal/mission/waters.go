package mission

import (
	"github.com/orienteer/orienteer/planner/travel"
)

// waters is the chart and the current, and the travel model that they make.
type waters struct {
	model    *travel.Model // open water until charted
	charted  bool
	datum    *travel.Datum
	measured *travel.Current // in place of the setting
}

// under is the same waters in other conditions.
func (w waters) under(conditions travel.Conditions) (_ waters, err error) {
	if w.measured != nil {
		conditions.Current = *w.measured
	}
	if w.model == nil {
		w.model, err = travel.New(travel.Area{}, conditions)
	} else if conditions != w.model.Conditions() {
		w.model, err = w.model.With(conditions)
	}
	if err != nil {
		return w, err
	}
	if datum, ok := w.model.Datum(); ok {
		w.datum = &datum
	}
	return w, nil
}
