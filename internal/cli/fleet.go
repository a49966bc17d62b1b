package cli

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/orienteer/orienteer/internal/formats/fleetfile"
	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/internal/load"
	"github.com/orienteer/orienteer/internal/voyage"
	"github.com/orienteer/orienteer/internal/when"
	"github.com/orienteer/orienteer/planner/op"
)

// fleet is a survey that several vehicles share.
type fleet struct {
	// shared has the sites, and the clock of the first departure. It has no costs.
	shared   *survey
	vehicles []vehicle
	agenda   agenda
}

// vehicle is one of a fleet. Vehicles that differ only in their names and sensors have the same survey.
type vehicle struct {
	fleetfile.Vehicle
	*survey
	delay float64 // of its departure, in seconds
}

// isFleet says whether the survey is planned as that of a team, which it may be for a single vehicle too.
func (in *surveyInputs) isFleet() bool {
	s := in.settings
	return in.vehicleCount() > 1 || s.Vehicles > 0 || s.Fleet != "" || len(s.Rendezvous)+len(s.Sensors) > 0
}

func (in *surveyInputs) vehicleCount() int {
	if in.list.Benchmark != nil {
		return cmp.Or(in.settings.Vehicles, in.list.Benchmark.Vehicles)
	}
	return max(1, in.settings.Vehicles)
}

// newFleet places the sites, each vehicle's start, end and departure, and the places of the rendezvous.
func newFleet(cmd *cobra.Command, in surveyInputs) (*fleet, error) {
	listed, err := fleetfile.From(in.settings, in.vehicleCount())
	switch {
	case err != nil && in.settings.Fleet == "":
		return nil, usageError{err}
	case err != nil:
		return nil, err
	case in.settings.Depart.Until.IsSet():
		return nil, usageErrorf("--depart: a fleet is planned for one time of departure, not for a range")
	}
	first := listed.Vehicles[0]
	if !slices.ContainsFunc(listed.Vehicles, func(v fleetfile.Vehicle) bool { return len(v.Settings.Start) == 0 }) {
		in.settings.Start = first.Settings.Start
	}
	if !in.settings.Depart.From.IsSet() && first.Depart.IsSet() && first.Depart.Kind != when.Offset {
		if err := in.settings.Set("depart", first.Depart.String()); err != nil {
			return nil, fmt.Errorf("%s: %w", first.Name, err)
		}
	}
	f := &fleet{}
	if f.shared, err = newSurvey(cmd, in); err != nil {
		return nil, err
	}
	if err := f.shared.placeWindows(f.shared.settings.Clock()); err != nil {
		return nil, err
	}
	for _, listed := range listed.Vehicles {
		if err := f.add(listed, in); err != nil {
			return nil, fmt.Errorf("vehicle %.60q: %w", listed.Name, err)
		}
	}
	f.warnOfSensors(cmd)
	return f, f.agenda.place(f, listed.Rendezvous)
}

func (f *fleet) add(listed fleetfile.Vehicle, in surveyInputs) (err error) {
	v := vehicle{Vehicle: listed}
	if v.delay, err = f.delayOf(listed.Depart); err != nil {
		return usageErrorf("depart: %v", err)
	}
	like := slices.IndexFunc(f.vehicles, func(other vehicle) bool {
		return other.delay == v.delay && !slices.ContainsFunc(listed.Settings.Changed(other.Settings), func(name string) bool { return name != "sensors" })
	})
	if like >= 0 {
		v.survey = f.vehicles[like].survey
	} else if v.survey, err = f.surveyOf(v, in); err != nil {
		return err
	}
	f.vehicles = append(f.vehicles, v)
	return nil
}

func (f *fleet) delayOf(depart when.Time) (float64, error) {
	const day = 24 * 3600
	if !depart.IsSet() {
		return 0, nil
	}
	delay, err := f.shared.clock.Seconds(depart)
	switch {
	case err != nil:
		return 0, err
	case delay < 0:
		return 0, fmt.Errorf("%v is before the fleet's departure, %v; list the first to leave first, or give its time as --depart", depart, f.shared.clock.Time(0))
	case delay >= day/2 && slices.ContainsFunc(f.shared.windows, func(w when.Window) bool { return w.Open.Kind == when.Daily || w.Close.Kind == when.Daily }):
		return 0, fmt.Errorf("%v is 12 hours or more after the first departure, and a window that is a time of day holds only once; give the windows dates", depart)
	}
	return delay, nil
}

// surveyOf is the shared survey with a vehicle's own settings, start and end.
func (f *fleet) surveyOf(v vehicle, in surveyInputs) (_ *survey, err error) {
	own := *f.shared
	s := &own.settings
	*s, own.windows = v.Settings, nil
	if s.Start, err = offGrid(own.grid, s.Start); err == nil {
		s.End.At, err = offGrid(own.grid, s.End.At)
	}
	if err != nil {
		return nil, err
	}
	if err := f.shiftTimes(&own, v.delay); err != nil {
		return nil, usageError{err}
	}
	start := geo.Metres(f.shared.problem.Start)
	if len(s.Start) > 0 {
		start = geo.Typed(s.Start, own.geographic)
	}
	if own.benchmark {
		return &own, own.adoptBenchmark(in.list.Benchmark, start)
	}
	if err := start.Validate(); err != nil {
		return nil, fmt.Errorf("start: %w", err)
	}
	return &own, own.placeEnds(start)
}

// shiftTimes counts a vehicle's times from its own departure. The tide's is that of the fleet, and a time to return by is on the vehicle's own day.
func (f *fleet) shiftTimes(own *survey, delay float64) error {
	s, first := &own.settings, f.shared.clock
	if own.clock = first.Later(delay); delay == 0 {
		return nil
	}
	if s.TideTime.Kind == when.Offset {
		s.TideTime = s.TideTime.Plus(-delay)
	}
	if s.ReturnBy.Kind != when.Daily || !first.IsSet() {
		return nil
	}
	zone, _ := when.ParseZone(s.TimeZone) // It has been checked.
	ownDay, err := when.NewClock(first.Time(delay), zone)
	if err != nil {
		return err
	}
	seconds, err := ownDay.Seconds(s.ReturnBy)
	if s.ReturnBy = when.After(seconds); err != nil {
		return fmt.Errorf("return_by: %w", err)
	}
	return nil
}

func (f *fleet) isEquipped() bool {
	return slices.ContainsFunc(f.vehicles, func(v vehicle) bool { return len(v.Settings.Sensors) > 0 })
}

func (f *fleet) warnOfSensors(cmd *cobra.Command) {
	switch needed := slices.ContainsFunc(f.shared.needs, func(needs geo.Sensors) bool { return needs != "" }); {
	case needed && !f.isEquipped():
		warn(cmd, "the sites name sensors, but no vehicle lists its own, so any may take any site")
	case !needed && f.isEquipped():
		warn(cmd, "vehicles list sensors, but no site names one; --sensor-column gives the column")
	}
}

// surveys calls a function for the first vehicle that has each.
func (f *fleet) surveys(do func(k int, v vehicle) error) error {
	for k, v := range f.vehicles {
		if slices.ContainsFunc(f.vehicles[:k], func(other vehicle) bool { return other.survey == v.survey }) {
			continue
		}
		if err := do(k, v); err != nil {
			return fmt.Errorf("vehicle %.60q: %w", v.Name, err)
		}
	}
	return nil
}

// load reads the charts and prepares each vehicle's model, once it is clear that the outputs can be written.
func (f *fleet) load(cmd *cobra.Command, flags *planFlags, inputs ...string) (err error) {
	shared, ends := f.shared, f.agenda.points()
	for _, v := range f.vehicles {
		ends = append(ends, v.problem.Start, v.problem.Position(v.problem.EndNode()))
	}
	area := shared.area(ends...)
	if shared.files == nil {
		if shared.files, err = readCharts(cmd, shared.settings, area); err != nil {
			return err
		}
	}
	if err := shared.checkFiles(cmd, flags, f.outputPaths(flags.outputs), inputs); err != nil {
		return err
	}
	err = f.surveys(func(k int, v vehicle) (err error) {
		defer warningsOf(cmd, v.Name, len(f.vehicles) > 1 && f.vehicles[len(f.vehicles)-1].survey != f.vehicles[0].survey)()
		if v.files = shared.files; v.settings.MinDepth != shared.settings.MinDepth {
			if v.files, err = load.Read(v.settings, area); err != nil {
				return err
			}
		}
		if v.checkSettings(cmd); v.benchmark {
			return nil
		}
		return f.model(cmd, k)
	})
	if err == nil {
		err = shared.dropLand(cmd, f.vehicles[0].model)
	}
	if err != nil {
		return err
	}
	return shared.learn(cmd, f.vehicles[0].model)
}

// model prepares the chart for a vehicle, unless that of an earlier one will do.
func (f *fleet) model(cmd *cobra.Command, k int) (err error) {
	v := f.vehicles[k]
	like := slices.IndexFunc(f.vehicles[:k], func(other vehicle) bool {
		return other.files == v.files && other.settings.Clearance == v.settings.Clearance && (!v.files.NeedsSites() || other.problem.Start == v.problem.Start)
	})
	if like >= 0 {
		v.model, err = f.vehicles[like].model.With(load.Conditions(v.settings))
	} else if err = v.makeModel(cmd); err == nil {
		remark(cmd, nil, v.files.Review(v.settings, v.given()))
	}
	if err == nil {
		v.warnIfEndsAshore(cmd)
	}
	return err
}

// bind makes the team, and binds each vehicle's costs to the sites and the places of some meetings.
func (f *fleet) bind(meetings []meeting) (op.Team, error) {
	team := op.Team{Sites: slices.Clip(f.shared.problem.Sites), BaseReward: f.shared.problem.BaseReward}
	for _, m := range meetings {
		r := op.Rendezvous{Name: m.Name, Vehicles: m.vehicles}
		for _, place := range m.places() {
			r.Places, team.Sites = append(r.Places, len(team.Sites)), append(team.Sites, place)
		}
		team.Rendezvous = append(team.Rendezvous, r)
	}
	for _, v := range f.vehicles {
		team.Vehicles = append(team.Vehicles, op.Vehicle{Name: v.Name, Depart: v.delay, Serves: f.serves(v, len(team.Sites))})
	}
	err := f.surveys(func(k int, v vehicle) error {
		v.problem.Sites, v.problem.BaseReward = team.Problem(k).Sites, 0
		return v.depart(v.clock)
	})
	for k, v := range f.vehicles {
		to, p := &team.Vehicles[k], &v.problem
		to.Start, to.End, to.Budget, to.Horizon, to.Costs = p.Start, p.End, p.Budget, p.Horizon, p.Costs
		to.ReturnBy = voyage.Closing(voyage.Latest(p.ReturnBy) + v.delay)
	}
	return team, err
}

// serves is nil for a vehicle that may take any site.
func (f *fleet) serves(v vehicle, sites int) []bool {
	if !v.Escort && !f.isEquipped() {
		return nil
	}
	serves, carried := make([]bool, sites), geo.ParseSensors(v.Settings.Sensors...)
	for site := range f.shared.problem.Sites {
		serves[site] = !v.Escort && (f.shared.needs == nil || carried.Cover(f.shared.needs[site]))
	}
	return serves
}
