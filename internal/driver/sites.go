package driver

import (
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

	queue place.Queue
	lack  error // why the queue is not empty
}

func (f *siteFeed) add(b place.Batch, datum *travel.Datum) error {
	if len(b.Sites) > f.most {
		return fmt.Errorf("%d sites are more than max_sites, %d", len(b.Sites), f.most)
	}
	if err := f.queue.Add(b); err != nil {
		return err
	}
	f.place(datum)
	return nil
}

func (f *siteFeed) place(datum *travel.Datum) {
	f.lack = f.queue.Drain(datum, func(b *place.Batch, placed []op.Site, err error) {
		if err == nil {
			err = f.mission.SetSites(mission.Batch{Sites: placed, Whole: b.Whole, Geographic: b.Geographic})
		}
		f.journal.Refuse(b.Source, err)
	})
}
