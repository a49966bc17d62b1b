package frames

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/orienteer/orienteer/node/internal/msg"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// Batch is the sites of one message or file.
type Batch struct {
	Source     string // the topic or the file
	Whole      bool   // they replace the list, rather than update it
	Geographic bool   // X is longitude and Y latitude
	Header     msg.Header
	Sites      []op.Site
}

// GeoSites gives sites for a geographic [Batch].
func GeoSites(m *msg.GeoSiteArray) []op.Site {
	sites := make([]op.Site, len(m.Sites))
	for i, s := range m.Sites {
		position := op.Point{X: s.Longitude, Y: s.Latitude, Z: 0 - s.Depth} // Subtracting avoids a negative zero.
		sites[i] = op.Site{ID: s.ID, Position: position, Reward: s.Reward, ServiceTime: s.ServiceTime, Required: s.Required}
	}
	return sites
}

// Waypoints makes a site of each pose, named by its place to the centimetre, as "100,-2.5". A name by number
// would make a new list's first waypoint count as visited. Poses at one place make one site.
func Waypoints(m *msg.PoseArray) []op.Site {
	round := func(v float64) string { return strconv.FormatFloat(math.Round(v*100)/100+0, 'f', -1, 64) }
	sites, seen := make([]op.Site, 0, len(m.Poses)), map[string]bool{}
	for _, pose := range m.Poses {
		id := round(pose.Position.X) + "," + round(pose.Position.Y)
		if z := round(pose.Position.Z); z != "0" {
			id += "," + z
		}
		if !seen[id] {
			seen[id] = true
			sites = append(sites, op.Site{ID: id, Position: pose.Position, Reward: 1})
		}
	}
	return sites
}

func latLon(s op.Site) travel.LatLon { return travel.LatLon{Lat: s.Position.Y, Lon: s.Position.X} }

func (b *Batch) validate() error {
	if b.Geographic {
		for _, s := range b.Sites {
			if err := latLon(s).Validate(); err != nil {
				return fmt.Errorf("site %.60q: %w", s.ID, err)
			}
		}
	}
	return op.ValidateSites(b.Sites)
}

// place gives a batch's sites in the planning frame.
func (f *Frame) place(b *Batch) ([]op.Site, error) {
	if b.Geographic {
		return f.placeGeographic(b.Sites)
	}
	transform, err := f.from(b.Header)
	if err != nil {
		return nil, err
	}
	sites := slices.Clone(b.Sites)
	for i := range sites {
		sites[i].Position = transform.Point(sites[i].Position)
	}
	return sites, nil
}

func (f *Frame) placeGeographic(given []op.Site) ([]op.Site, error) {
	if f.Datum == nil {
		return nil, errNoDatum
	}
	positions := make([]travel.LatLon, len(given))
	for i, s := range given {
		positions[i] = latLon(s)
	}
	if err := travel.Diagnose(travel.LatLon(*f.Datum), positions...); err != nil {
		return nil, err
	}
	sites := slices.Clone(given)
	for i := range sites {
		p, err := f.Datum.ToLocal(positions[i])
		if err != nil {
			return nil, fmt.Errorf("site %.60q: %w", sites[i].ID, err)
		}
		sites[i].Position.X, sites[i].Position.Y = p.X, p.Y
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
func (q *Queue) Drain(f *Frame, deliver func(b *Batch, sites []op.Site, err error)) (lack error) {
	var kept []*Batch
	for i, b := range q.waiting {
		sites, err := f.place(b)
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
