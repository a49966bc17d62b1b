package guidance

import (
	"maps"
	"slices"
	"time"

	"github.com/orienteer/orienteer/internal/mission/notice"
	"github.com/orienteer/orienteer/internal/mission/sites"
	"github.com/orienteer/orienteer/internal/mission/track"
	"github.com/orienteer/orienteer/planner/op"
)

// Arrivals decides when a site has been reached, and times the stays at those that take a while.
type Arrivals struct {
	log    *notice.Log
	list   *sites.List
	window func(op.Site) op.Site
	config Config

	waiting  string                   // the target, while the vehicle is there before it opens
	stays    map[string]time.Duration // time spent so far at the sites that the vehicle is at
	unserved time.Duration            // see [Arrivals.Serve]
}

// NewArrivals marks its visits in list. Window gives a site its window, in seconds from now.
func NewArrivals(log *notice.Log, list *sites.List, window func(op.Site) op.Site) *Arrivals {
	return &Arrivals{log: log, list: list, window: window, stays: map[string]time.Duration{}}
}

// Configure takes effect at the next step.
func (r *Arrivals) Configure(c Config) { r.config = c }

// Along visits every site, planned or not, that the vehicle's step from a point passes, and starts or stops
// the clock at those that take time. Where the sampler decides, only the target counts.
// It says whether the vehicle has begun a stay, or is done with its target.
func (r *Arrivals) Along(from op.Point, vehicle track.Fix, approach *Approach) (turning bool) {
	radius, at, target := max(r.config.VisitRadius, 1e-6), vehicle.At, approach.to.ID
	r.leave(vehicle, approach)
	waited := r.wait(vehicle, approach)
	// A site ashore is served from as far as one radius away.
	for _, s := range r.list.Near(from, at, 2*radius) {
		stays := s.ServiceTime > 0 || r.config.WaitForSampler
		switch {
		case s.Done() || r.At(s.ID) || r.config.WaitForSampler && s.ID != target:
		case !r.isOpen(s, waited):
		case !stays && gap(s, from, at, approach) <= radius:
			r.log.About(s.Site, notice.Arrived, "arrived at %q", s.ID)
			r.Visit(s)
			turning = turning || s.ID == target
		case stays && gap(s, at, at, approach) <= radius:
			r.log.About(s.Site, notice.Arrived, "on station at %q", s.ID)
			r.stays[s.ID], turning = 0, true
		}
	}
	return r.Finish(vehicle, target) || turning || r.waiting != waited
}

// wait begins or ends a wait at the target, and gives the site that was waited for until now.
func (r *Arrivals) wait(vehicle track.Fix, approach *Approach) (waited string) {
	waited, r.waiting = r.waiting, ""
	s := r.list.Find(approach.to.ID)
	if s == nil || s.Done() || r.At(s.ID) {
		return waited
	}
	within := r.config.VisitRadius
	if waited == s.ID {
		within = r.reach(vehicle)
	}
	if opens := r.window(s.Site).Open; opens > 0 && gap(s, vehicle.At, vehicle.At, approach) <= within {
		if r.waiting = s.ID; waited != s.ID {
			r.log.About(s.Site, notice.Early, "waiting at %q, which opens in %.0f s", s.ID, opens)
		}
	}
	return waited
}

// isOpen says whether a site's service may begin. One that was waited for was reached in time, however short its window.
func (r *Arrivals) isOpen(s *sites.Entry, waited string) bool {
	now := r.window(s.Site)
	return now.Open <= 0 && (now.Close >= 0 || s.ID == waited)
}

// Waiting says whether the vehicle is at a site, and waits for it to open.
func (r *Arrivals) Waiting(id string) bool { return id != "" && id == r.waiting }

// reach is how far from a site a stay that has begun may go on. Neither jitter nor a controller's swing starts it again.
func (r *Arrivals) reach(vehicle track.Fix) float64 {
	return r.config.VisitRadius + max(r.config.VisitRadius/2, vehicle.Tolerance)
}

func (r *Arrivals) leave(vehicle track.Fix, approach *Approach) {
	if len(r.stays) == 0 {
		return
	}
	for _, id := range slices.Sorted(maps.Keys(r.stays)) {
		switch s := r.list.Find(id); {
		case s == nil || s.Done():
			delete(r.stays, id)
		case gap(s, vehicle.At, vehicle.At, approach) > r.reach(vehicle) || r.config.WaitForSampler && id != approach.to.ID:
			delete(r.stays, id)
			r.log.About(s.Site, notice.Left, "off station at %q, which is not yet visited", id)
		}
	}
}

// gap is how near the track from a to b comes to a site. A target ashore is also reached within
// half the radius of the water that serves it, as no controller could hit the sliver within the whole radius.
func gap(s *sites.Entry, a, b op.Point, approach *Approach) float64 {
	gap := track.Miss(s.Position, a, b)
	if ahead := approach.ahead; len(ahead) > 0 && approach.to == (Place{s.ID, s.Position}) {
		gap = min(gap, 2*track.Miss(ahead[len(ahead)-1], a, b))
	}
	return gap
}

// Elapse lets time pass, which counts towards the stays at the next [Arrivals.Serve].
func (r *Arrivals) Elapse(step time.Duration) { r.unserved += step }

// Serve credits the stays with the time that has passed. It is put off while the pose is
// stale, since only the next pose can show that the vehicle has stayed.
func (r *Arrivals) Serve() {
	for id := range r.stays {
		r.stays[id] += r.unserved
	}
	r.unserved = 0
}

// Finish visits the sites at which the vehicle has stayed for long enough, and says whether one was the target.
func (r *Arrivals) Finish(vehicle track.Fix, target string) (wasTarget bool) {
	if len(r.stays) == 0 || r.config.WaitForSampler {
		return false
	}
	// The list, unlike the map, gives the same order on every run.
	for _, s := range r.list.Near(vehicle.At, vehicle.At, r.config.VisitRadius+r.reach(vehicle)) {
		if stayed, ok := r.stays[s.ID]; ok && !s.Done() && stayed.Seconds() >= s.ServiceTime {
			r.Visit(s)
			wasTarget = wasTarget || s.ID == target
		}
	}
	return wasTarget
}

// Visit counts a site as visited, wherever the vehicle is.
func (r *Arrivals) Visit(s *sites.Entry) {
	r.list.Visit(s)
	delete(r.stays, s.ID)
	r.log.About(s.Site, notice.Visited, "visited %q, reward %g", s.ID, s.Reward)
}

// Skip leaves a site out.
func (r *Arrivals) Skip(s *sites.Entry, reason op.Reason) {
	r.list.Skip(s, reason)
	delete(r.stays, s.ID)
	r.log.About(s.Site, notice.Skipped, "skipped %q: %s", s.ID, reason)
}

// At says whether the vehicle is staying at a site.
func (r *Arrivals) At(id string) bool {
	_, ok := r.stays[id]
	return ok
}

// Sampling says whether the vehicle is being held at a site for the sampler.
func (r *Arrivals) Sampling(id string) bool { return r.config.WaitForSampler && r.At(id) }

// ToServe is a site with only the service time that it still needs, and as much of its window as still matters.
func (r *Arrivals) ToServe(s op.Site) op.Site {
	switch s = r.window(s); {
	case s.Open == 0 && s.Close == 0:
	case r.At(s.ID):
		s.Open, s.Close = 0, 0
	case r.Waiting(s.ID):
		s.Close = 0
	}
	if s.ServiceTime > 0 {
		s.ServiceTime = max(0, s.ServiceTime-r.stays[s.ID].Seconds())
	}
	return s
}

// Reset forgets the stays.
func (r *Arrivals) Reset() {
	clear(r.stays)
	r.waiting = ""
}
