package scenario

import (
	"math"

	"github.com/orienteer/orienteer/planner/op"
)

// priorWeight is how much a site's own reward counts, against 1 for a sample taken on the spot.
const priorWeight = 0.2

// Survey is the sites of a case as they are believed to be, while events happen and samples come in.
// Its methods return the sites that have changed, as they would be sent on site_updates.
type Survey struct {
	plume   *Plume
	beliefs []*belief
	byID    map[string]*belief
}

type belief struct {
	op.Site             // with the reward that the scenario gives
	weight, sum float64 // of the samples nearby
	visited     bool
}

// site has the kernel-weighted mean of the samples nearby and the prior as its reward (Nadaraya and Watson, 1964).
func (b *belief) site() op.Site {
	site := b.Site
	if b.weight > 0 {
		site.Reward = (priorWeight*b.Reward + b.sum) / (priorWeight + b.weight)
	}
	return site
}

// NewSurvey starts from the case's first sites.
func (c Case) NewSurvey() *Survey {
	s := &Survey{plume: c.Plume, byID: map[string]*belief{}}
	if c.Field != nil {
		s.plume = nil
	}
	s.Apply(Event{Sites: c.Sites})
	return s
}

// Apply rescales the rewards and then adds the sites, as an event asks.
func (s *Survey) Apply(event Event) (updates []op.Site) {
	changed := map[*belief]bool{}
	for _, b := range s.beliefs {
		if r := event.Rescale; r != nil && !b.visited && b.Position.Distance(r.At) <= r.Radius {
			b.Reward, changed[b] = min(b.Reward*r.Times, maxReward), true
		}
	}
	for _, site := range event.Sites {
		b := s.byID[site.ID]
		if b == nil {
			b = new(belief)
			s.byID[site.ID], s.beliefs = b, append(s.beliefs, b)
		}
		b.Site, changed[b] = site, true
	}
	for _, b := range s.beliefs {
		if changed[b] {
			updates = append(updates, b.site())
		}
	}
	return updates
}

// Has says whether a site is known.
func (s *Survey) Has(id string) bool { return s.byID[id] != nil }

// Open lists the sites that have not been sampled, as they are believed to be.
func (s *Survey) Open() (sites []op.Site) {
	for _, b := range s.beliefs {
		if !b.visited {
			sites = append(sites, b.site())
		}
	}
	return sites
}

// Site is a known site as the scenario gives it, and whether it has been sampled.
func (s *Survey) Site(id string) (_ op.Site, sampled bool) {
	return s.byID[id].Site, s.byID[id].visited
}

// Sample visits a known site, and gives it with its true reward.
// In a plume that is not mapped, that raises or lowers the rewards nearby.
func (s *Survey) Sample(id string) (sampled op.Site, updates []op.Site) {
	s.byID[id].visited = true
	sampled = s.byID[id].Site
	if s.plume == nil {
		return sampled, nil
	}
	sampled.Reward = s.plume.Value(sampled.Position)
	for _, b := range s.beliefs {
		if d := b.Position.Distance(sampled.Position) / s.plume.Reach; d < 3 && !b.visited {
			weight := math.Exp(-d * d / 2)
			b.weight, b.sum = b.weight+weight, b.sum+weight*sampled.Reward
			updates = append(updates, b.site())
		}
	}
	return sampled, updates
}
