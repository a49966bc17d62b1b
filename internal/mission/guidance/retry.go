package guidance

import (
	"slices"

	"github.com/orienteer/orienteer/internal/mission/sites"
	"github.com/orienteer/orienteer/planner/op"
)

// clearSeconds of cruising take a vehicle clear of where it was stopped.
const clearSeconds = 30

// retry gives a second chance to the sites that were given up only because the vehicle was still
// held where it gave up another: by the same obstacle, or by its operator.
type retry struct {
	place   *op.Point // where a site was given up, until the vehicle is clear of it
	waiting []string
	tried   map[string]bool
}

func (r *retry) blocked(id string, vehicle op.Point) {
	if r.place == nil {
		r.place = &vehicle
	} else if !r.tried[id] {
		r.waiting = append(r.waiting, id)
	}
}

// follow reopens the sites once the vehicle is clear, and says whether there were any.
func (r *retry) follow(list *sites.List, vehicle op.Point, speed float64) (reopened bool) {
	if r.place == nil || vehicle.Distance(*r.place) < clearSeconds*speed {
		return false
	}
	if r.tried == nil {
		r.tried = map[string]bool{}
	}
	for _, id := range r.waiting {
		r.tried[id], reopened = true, true
	}
	list.Retry(func(id string) bool { return slices.Contains(r.waiting, id) })
	r.place, r.waiting = nil, nil
	return reopened
}
