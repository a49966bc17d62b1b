package place

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// Batch is the sites of one message or file.
type Batch struct {
	Source string // the topic or the file
	Whole  bool   // they replace the list, rather than update it
	// Geographic says that the list was given in latitude and longitude, even if the front end has placed it. The end is then read so too.
	Geographic bool

	// Sites are in metres, and OnGlobe in degrees. A batch has one or the other.
	Sites   []op.Site
	OnGlobe []geo.Site
	// Frame gives the way from the sites' frame to the planning frame, or a [NotYetError]. Nil means that they are in it.
	Frame func() (func(op.Point) op.Point, error)
	// OnGrid, if set, gives OnGlobe in the metres of a map grid, once the vehicle turns out to be located in those. Until then it gives nil.
	OnGrid func() []op.Site
	// Admit, if set, puts in force what came with the sites. It is called before they are taken, and its error refuses them.
	Admit func() error
}

// Len counts the sites.
func (b *Batch) Len() int { return len(b.Sites) + len(b.OnGlobe) }

func (b *Batch) validate() error {
	return cmp.Or(geo.ValidateSites(b.OnGlobe), op.ValidateSites(b.Sites))
}

// place gives the sites in the planning frame.
func (b *Batch) place(datum *travel.Datum) ([]op.Site, error) {
	if b.OnGrid != nil {
		if sites := b.OnGrid(); sites != nil {
			*b = Batch{Source: b.Source, Whole: b.Whole, Sites: sites, Admit: b.Admit}
		}
	}
	switch {
	case len(b.OnGlobe) > 0:
		return geographic(datum, b.OnGlobe)
	case b.Frame == nil:
		return b.Sites, nil
	}
	transform, err := b.Frame()
	if err != nil {
		return nil, err
	}
	sites := slices.Clone(b.Sites)
	for i := range sites {
		sites[i].Position = transform(sites[i].Position)
	}
	return sites, nil
}

// maxWaiting bounds the batches that a queue holds.
const maxWaiting = 1000

// Queue holds batches until they can be placed. The zero value is empty.
type Queue struct {
	waiting []*Batch // only the first can be whole
}

// Add checks a batch and queues it. A whole list supersedes all that waits.
func (q *Queue) Add(b Batch) error {
	if err := b.validate(); err != nil {
		return err
	}
	if b.Whole {
		q.waiting = nil
	}
	if len(q.waiting) == maxWaiting {
		return fmt.Errorf("%d messages are already waiting to be placed", maxWaiting)
	}
	q.waiting = append(q.waiting, &b)
	return nil
}

// Drain passes on, in order, each batch that can now be placed or never will be: the first with its sites
// in the planning frame, the second with an error. It returns what the oldest of the rest is waiting for.
// Updates wait behind a whole list, but not behind one another, so that one wrong frame does not stop them all.
func (q *Queue) Drain(datum *travel.Datum, deliver func(b *Batch, sites []op.Site, err error)) (lack error) {
	var kept []*Batch
	for i, b := range q.waiting {
		sites, err := b.place(datum)
		if !IsNotYet(err) {
			deliver(b, sites, err)
			supersede(kept, sites)
			continue
		}
		if lack == nil {
			lack = fmt.Errorf("%s: %w", b.Source, err)
		}
		if b.Whole {
			kept = q.waiting[i:]
			break
		}
		kept = append(kept, b)
	}
	q.waiting = kept
	return lack
}

// supersede takes from older batches the sites that have since been given again.
func supersede(older []*Batch, sites []op.Site) {
	if len(older) == 0 {
		return
	}
	given := make(map[string]bool, len(sites))
	for _, s := range sites {
		given[s.ID] = true
	}
	for _, b := range older {
		b.Sites = slices.DeleteFunc(b.Sites, func(s op.Site) bool { return given[s.ID] })
	}
}
