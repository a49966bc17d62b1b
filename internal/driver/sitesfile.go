package driver

import (
	"context"
	"fmt"
	"os"
	"time"

	"github.com/orienteer/orienteer/internal/area"
	"github.com/orienteer/orienteer/internal/driver/job"
	"github.com/orienteer/orienteer/internal/driver/journal"
	"github.com/orienteer/orienteer/internal/driver/place"
	"github.com/orienteer/orienteer/internal/formats/sites"
	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/internal/when"
	"github.com/orienteer/orienteer/planner/op"
)

// lookPeriod is how often a watched file is looked at. It is read once it has stayed the same for that long, lest it be half written.
const lookPeriod = 500 * time.Millisecond

// sitesFile reads sites_file, and again whenever it changes if it is watched. Either it or the area may be absent.
type sitesFile struct {
	path    string
	area    sites.List // the sites that are laid beside the file's
	name    string     // of both
	options sites.Options
	watch   bool
	time    Time
	journal *journal.Journal
	jobs    *job.Runner[sitesReading]
	take    func(place.Batch) error
	times   mission.Times
	peers   mission.Peers
	sensors geo.Sensors            // that the vehicle carries
	check   func(sites.List) error // may be nil
	vehicle func() op.Point

	read, seen os.FileInfo // when it was last read, and last looked at; nil if it was missing
	looked     time.Time
	hadWindows bool
}

// sitesReading is what a look at the file has found.
type sitesReading struct {
	info  os.FileInfo
	tried bool
	list  sites.List
}

func sameVersion(a, b os.FileInfo) bool {
	if a == nil || b == nil {
		return a == nil && b == nil
	}
	return os.SameFile(a, b) && a.Size() == b.Size() && a.ModTime().Equal(b.ModTime())
}

func (f *sitesFile) load() error {
	if f.path == "" {
		return f.give(sites.List{})
	}
	f.read, _ = os.Stat(f.path) // Reading it tells of any fault.
	f.seen = f.read
	list, err := sites.Read(f.path, f.options)
	if err != nil {
		return err
	}
	return f.give(list)
}

func (f *sitesFile) give(list sites.List) error {
	list, err := area.Join(list, f.area)
	if err != nil {
		return err
	}
	batch, err := f.batch(list)
	if err != nil {
		return err
	}
	windows := list.Windows()
	batch.Admit = func() error {
		if err := f.setWindows(windows); err != nil {
			return err
		}
		f.peers.SetUnfit(f.sensors.Lacks(list.Needs()))
		return nil
	}
	if err := f.take(batch); err != nil {
		return err
	}
	f.journal.Announce(journal.Info, journal.SitesFile, "read %d sites from %s", len(list.Sites), f.name)
	f.journal.Remark(journal.SitesFile, list.Notes, list.Warnings)
	return nil
}

// setWindows goes before the sites, lest one be sampled while it is shut. A file that never had any leaves those of a topic alone.
func (f *sitesFile) setWindows(windows map[string]when.Window) error {
	if len(windows) == 0 && !f.hadWindows {
		return nil
	}
	if err := f.times.SetWindows(windows); err != nil {
		return fmt.Errorf("%s: %w", f.path, err)
	}
	f.hadWindows = len(windows) > 0
	return nil
}

func (f *sitesFile) batch(list sites.List) (b place.Batch, err error) {
	if f.check != nil {
		if err := f.check(list); err != nil {
			return b, err
		}
	}
	b = place.Batch{Source: f.name, Whole: true, Geographic: list.Geographic()}
	if !b.Geographic {
		b.Sites, err = geo.Place(list.Sites, nil)
		return b, err
	}
	if b.OnGlobe = list.Sites; list.Grid != nil && !f.options.HasDatum {
		b.OnGrid = func() (placed []op.Site) {
			if at := f.vehicle(); list.Grid.Holds(at.X, at.Y) {
				placed, _ = geo.Place(list.Grid.Sites, nil) // Metres cannot fail.
			}
			return placed
		}
	}
	return b, nil
}

// look takes up a change. A file that has gone, or cannot be read, leaves the sites as they were.
func (f *sitesFile) look(ctx context.Context) {
	if !f.watch || f.path == "" || f.jobs.Busy() || f.time.Wall().Sub(f.looked) < lookPeriod {
		return
	}
	f.looked = f.time.Wall()
	read, seen := f.read, f.seen
	f.jobs.Start(ctx, 0, func(context.Context) (r sitesReading, err error) {
		r.info, _ = os.Stat(f.path)
		// A pipe has been read to its end, and would now block.
		if r.tried = sameVersion(r.info, seen) && !sameVersion(r.info, read) && (r.info == nil || r.info.Mode().IsRegular()); r.tried {
			r.list, err = sites.Read(f.path, f.options)
		}
		return r, err
	}, func(r sitesReading, err error) {
		if f.seen = r.info; r.tried {
			if f.read = r.info; err == nil {
				err = f.give(r.list)
			}
		}
		f.journal.Refuse("sites_file", err)
	})
}
