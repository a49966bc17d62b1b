package driver

import (
	"slices"

	"github.com/orienteer/orienteer/internal/driver/journal"
	"github.com/orienteer/orienteer/internal/settings"
)

// Settings are those in force: as at launch, but for the changes made since, and before a restart.
func (d *Driver) Settings() settings.Settings { return d.settings }

// Propose checks a live change of settings, and changes nothing until commit is called.
func (d *Driver) Propose(values map[string]any) (commit func(), err error) {
	next := d.settings
	if err := next.ApplyLive(values); err != nil {
		return nil, err
	}
	if err := d.mission.Check(MissionConfig(next)); err != nil {
		return nil, err
	}
	return func() { d.configure(next) }, nil
}

func (d *Driver) configure(next settings.Settings) {
	changed := next.Changed(d.settings)
	d.tick()
	if len(changed) == 0 && next.Given("budget") == d.settings.Given("budget") {
		return
	}
	if err := d.mission.Configure(MissionConfig(next)); err != nil {
		d.journal.Complain(journal.Parameters, "parameters", err)
		return
	}
	d.settings, d.anchor.radius = next, next.VisitRadius
	for _, name := range changed {
		if row, err := settings.Lookup(name); err == nil {
			d.journal.Logf(journal.Info, "%s is now %v", name, row.Value(next))
		}
	}
	d.warnIfUnsafe()
	if slices.Contains(changed, "clearance") || slices.Contains(changed, "unknown_is_free") {
		d.chart.Outdate()
	}
	if slices.Contains(changed, "deadline") || slices.Contains(changed, "iterations") {
		d.solver.jobs.Cancel() // The old limit may have been a very long one.
	}
}

// warnIfUnsafe tells of each risk that is new, after a change of the settings or of whether there is land.
func (d *Driver) warnIfUnsafe() {
	said := d.unsafe
	d.unsafe = d.settings.Unsafe(d.settings.NamesChart() || d.chart.HasMap() || d.chart.HasFence())
	for _, sentence := range d.unsafe {
		if !slices.Contains(said, sentence) {
			d.journal.Announce(journal.Warn, journal.UnsafeSetting, "%s", sentence)
		}
	}
}
