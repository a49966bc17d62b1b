package driver

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/orienteer/orienteer/internal/atomicfile"
	"github.com/orienteer/orienteer/internal/driver/checkpoint"
	"github.com/orienteer/orienteer/internal/driver/journal"
	"github.com/orienteer/orienteer/internal/driver/place"
	"github.com/orienteer/orienteer/internal/formats/sites"
	"github.com/orienteer/orienteer/internal/mission/statefile"
	"github.com/orienteer/orienteer/planner/op"
)

// open deals with the mission's own files.
func (d *Driver) open(o *Options) error {
	if err := d.checkTargets(); err != nil {
		return err
	}
	resumed, err := d.resume(o)
	if err != nil {
		return err
	}
	if err := d.loadSites(); err != nil {
		return err
	}
	return d.recorder.open(&d.settings, resumed)
}

// checkTargets makes sure that the files which the driver writes are none of its others.
func (d *Driver) checkTargets() error {
	s := &d.launch
	others := append(d.chart.Paths(), s.SitesFile)
	for _, target := range [][2]string{{"state_file", s.StateFile}, {"record_file", s.RecordFile}} {
		if target[1] == "" {
			continue
		}
		if err := atomicfile.CheckTarget(target[1], others...); err != nil {
			return fmt.Errorf("%s: %w", target[0], err)
		}
		others = append(others, target[1])
	}
	if s.StateFile != "" && s.StateFile == s.RecordFile {
		return errors.New("state_file and record_file are the same file")
	}
	return nil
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
	file, resumed, err := statefile.Resume(s.StateFile, d.restore)
	d.saver = checkpoint.New(file, d, o.Jobs, j, o.Time.Wall)
	switch {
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

// loadSites reads sites_file, unless a resumed mission has its own list, which may have been updated since.
func (d *Driver) loadSites() error {
	path, j := d.launch.SitesFile, d.journal
	if path == "" {
		return nil
	}
	if len(d.mission.Sites()) > 0 {
		j.Logf(journal.Info, "%s is not read, because the resumed mission has its own sites", path)
		return nil
	}
	list, err := sites.Read(path, sites.OptionsFrom(d.launch))
	if err == nil {
		err = d.sites.add(place.Batch{Source: path, Whole: true, Geographic: list.Geographic, Sites: list.Sites}, d.anchor.datum)
	}
	if err != nil {
		return fmt.Errorf("sites_file: %w", err)
	}
	j.Logf(journal.Info, "read %d sites from %s", len(list.Sites), path)
	for _, note := range list.Notes {
		j.Logf(journal.Info, "%s", note)
	}
	for _, warning := range list.Warnings {
		j.Announce(journal.Warn, journal.SitesFile, "%s", warning)
	}
	return nil
}
