package order

import (
	"errors"
	"slices"
	"time"

	"github.com/orienteer/orienteer/internal/driver/place"
	"github.com/orienteer/orienteer/planner/op"
)

// ErrSuperseded is for an update that comes after the list which was sent to replace it.
var ErrSuperseded = errors.New("it was sent before the present list of sites, which replaces it")

// Sites gives lists and updates the effect that they would have had in the order of their sending. The zero value is ready.
type Sites struct {
	recent []taken // by arrival
	newest time.Duration
}

type taken struct {
	Receipt
	batch place.Batch // of a whole list, without its sites
}

// Put passes a batch to give, less what has since been sent again. A list is followed by the updates that overtook it.
func (s *Sites) Put(b place.Batch, r Receipt, give func(place.Batch) error) error {
	for len(s.recent) > 0 && r.Heard.Sub(s.recent[0].Heard) >= window {
		s.recent[0], s.recent = taken{}, s.recent[1:]
	}
	var updates []taken
	for _, t := range s.overtaking(r) {
		switch {
		case !t.batch.Whole:
			updates = append(updates, t)
		case !b.Whole:
			return ErrSuperseded
		case r.From.sharesClockWith(t.From): // Of two senders' lists, the last to come stands.
			return nil
		}
	}
	kept := b
	if kept.Sites, kept.OnGlobe = nil, nil; !b.Whole {
		b.Sites = without(b.Sites, updates)
		kept.Sites = slices.Clone(b.Sites)
	}
	if err := give(b); err != nil {
		return err
	}
	s.newest = max(s.newest, r.Sent)
	if !b.Whole {
		s.recent = append(s.recent, taken{r, kept})
		return nil
	}
	s.recent = append(updates, taken{r, kept}) //nolint:gocritic // All the rest is replaced by this list.
	var errs []error
	for _, t := range updates {
		t.batch.Sites = slices.Clone(t.batch.Sites)
		errs = append(errs, give(t.batch))
	}
	return errors.Join(errs...)
}

func (s *Sites) overtaking(r Receipt) (later []taken) {
	if r.Sent >= s.newest {
		return nil
	}
	for _, t := range s.recent {
		if r.OvertakenBy(t.Receipt) {
			later = append(later, t)
		}
	}
	return later
}

func without(sites []op.Site, later []taken) []op.Site {
	if len(later) == 0 {
		return sites
	}
	given := map[string]bool{}
	for _, t := range later {
		for _, s := range t.batch.Sites {
			given[s.ID] = true
		}
	}
	return slices.DeleteFunc(slices.Clone(sites), func(s op.Site) bool { return given[s.ID] })
}
