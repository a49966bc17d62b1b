package driver

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/orienteer/orienteer/internal/area"
	"github.com/orienteer/orienteer/internal/driver/checkpoint"
	"github.com/orienteer/orienteer/internal/driver/journal"
	"github.com/orienteer/orienteer/internal/mission/statefile"
	"github.com/orienteer/orienteer/planner/op"
)

// open deals with the mission's own files.
func (d *Driver) open(o *Options) error {
	if err := CheckTargets(d.launch, d.chart.Paths()); err != nil {
		return err
	}
	resumed, err := d.resume(o)
	if err != nil {
		return err
	}
	if err := d.loadSites(); err != nil {
		return err
	}
	if err := d.cartographer.open(o); err != nil {
		return err
	}
	return d.recorder.open(&d.settings, o.name(), resumed)
}

// resume carries on a saved mission, and says plainly when the budget is fresh instead.
func (d *Driver) resume(o *Options) (resumed bool, err error) {
	s, j := &d.launch, d.journal
	switch {
	case o.Resume != nil:
		return true, d.restore(*o.Resume)
	case s.StateFile == "":
		j.Logf(journal.Info, "starting on a fresh budget of %g %s; without state_file, so will a restart", s.Budget, s.BudgetUnit)
		return false, nil
	}
	var over string
	file, resumed, err := statefile.Resume(s.StateFile, func(state statefile.State) error {
		if over = whyOver(state, o); over != "" {
			return nil
		}
		d.unaged = !o.Time.HasTime()
		return d.restore(state)
	})
	d.saver = checkpoint.New(file, d, o.Jobs, j, o.Time.Wall)
	switch {
	case over != "":
		kept, err := file.Retire()
		if err != nil {
			return false, fmt.Errorf("state_file: %w", err)
		}
		j.Announce(journal.Info, journal.StateFile, "starting a new mission on a fresh budget of %g %s, since %s; the last one is kept in %s", s.Budget, s.BudgetUnit, over, kept)
		return false, nil
	case err != nil && o.NewMission:
		j.Announce(journal.Warn, journal.StateFile, "%v. It is set aside for a new mission", err)
	case err != nil:
		d.mission.Suspend(err.Error())
		j.Announce(journal.Error, journal.StateFile, "%v. It is kept, and nothing is planned until %s starts a fresh budget", err, cmp.Or(o.ResetBy, "a reset"))
	case !resumed:
		j.Logf(journal.Info, "starting on a fresh budget of %g %s, since there is no %s yet", s.Budget, s.BudgetUnit, s.StateFile)
	default:
		h, unit := d.mission.Health(), d.settings.BudgetUnit
		j.Logf(journal.Info, "resumed the mission in %s with %.1f %s spent and %.1f %s left; sites visited: %d",
			s.StateFile, h.Spent, unit, h.Remaining, unit, len(d.mission.Plan().Visited))
	}
	return resumed, nil
}

// restore gives a state to the mission, and to the parts that need some of it.
func (d *Driver) restore(state statefile.State) (err error) {
	if d.settings, err = Restore(d.mission, d.launch, state); err != nil {
		return err
	}
	d.timekeeper.clock.Set(state.Clock)
	if datum := d.mission.Health().Datum; datum != nil {
		d.anchor.set(datum)
		if state.Geographic {
			d.sites.resume(state.Sites, datum)
		}
	}
	if home := state.Home; home != nil {
		d.chart.Begin(op.Point{X: home[0], Y: home[1], Z: home[2]})
	}
	return nil
}

// loadSites reads sites_file and lays the area, unless a resumed mission has its own list, which may have been updated since.
func (d *Driver) loadSites() (err error) {
	f, resumed := &d.sitesFile, len(d.mission.Sites()) > 0
	f.name = strings.Join(slices.DeleteFunc([]string{f.path, d.launch.Area}, func(name string) bool { return name == "" }), " and ")
	if d.launch.Area != "" && (!resumed || f.watch) {
		if f.area, err = area.Sites(d.launch); err != nil {
			return err
		}
	}
	switch {
	case f.name == "":
	case !resumed:
		if err := f.load(); err != nil {
			return fmt.Errorf("sites_file: %w", err)
		}
	case f.watch:
		d.journal.Refuse("sites_file", f.load())
	default:
		d.journal.Logf(journal.Info, "%s is not read, because the resumed mission has its own sites", f.name)
	}
	return nil
}
