package driver

import (
	"cmp"
	"fmt"

	"github.com/orienteer/orienteer/internal/driver/journal"
	"github.com/orienteer/orienteer/internal/driver/place"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// siteFeed gives a mission its sites, as soon as they can be placed.
type siteFeed struct {
	mission *mission.Mission
	journal *journal.Journal
	most    int
	changed func()

	queue place.Queue
	lack  error // why the queue is not empty

	globe     place.Globe  // of the mission's list, if that is geographic
	source    string       // of that list
	misplaced *place.Batch // the last whole list, if it made no sense by the datum
}

func (f *siteFeed) add(b place.Batch, datum *travel.Datum) error {
	if b.Len() > f.most {
		return fmt.Errorf("%d sites are more than max_sites, %d", b.Len(), f.most)
	}
	if b.Admit != nil && len(f.mission.Sites()) == 0 {
		// There is no list to lose, and a fault is better told now than once there is a datum.
		if err := b.Admit(); err != nil {
			return err
		}
		b.Admit = nil
	}
	if err := f.queue.Add(b); err != nil {
		return err
	}
	f.place(datum)
	return nil
}

func (f *siteFeed) place(datum *travel.Datum) {
	f.lack = f.queue.Drain(datum, func(b *place.Batch, placed []op.Site, err error) {
		if len(b.OnGlobe) > 0 && b.Whole && err != nil {
			f.misplaced = b
		}
		if err == nil && b.Admit != nil {
			err = b.Admit()
		}
		if err == nil {
			err = f.mission.SetSites(mission.Batch{Sites: placed, Whole: b.Whole, Geographic: b.Geographic})
		}
		if err == nil && b.Whole {
			f.globe, f.source, f.misplaced = place.Remember(b.OnGlobe, datum), b.Source, nil
		}
		if err == nil {
			f.changed()
		}
		f.journal.Refuse(b.Source, err)
	})
}

// resume takes the geographic list of a saved mission.
func (f *siteFeed) resume(placed []op.Site, datum *travel.Datum) {
	f.globe, f.source = place.Recover(placed, datum), "state_file"
}

// move places the geographic sites by a new datum. Those that it cannot place are withdrawn, until a datum that can.
func (f *siteFeed) move(datum *travel.Datum) {
	if given := f.globe.Given(); len(given) > 0 {
		var present []op.Site
		for _, s := range f.mission.Sites() {
			present = append(present, s.Site)
		}
		moved, err := f.globe.Move(present, datum)
		if err != nil {
			f.globe, f.misplaced = place.Globe{}, cmp.Or(f.misplaced, &place.Batch{Source: f.source, Whole: true, Geographic: true, OnGlobe: given})
		}
		f.journal.Refuse(f.source, cmp.Or(err, f.mission.SetSites(mission.Batch{Sites: moved, Whole: true, Geographic: true})))
	}
	if b := f.misplaced; b != nil && f.lack == nil {
		f.journal.Refuse(b.Source, f.add(*b, datum))
	}
}
