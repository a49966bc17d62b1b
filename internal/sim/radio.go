package sim

import (
	"math/rand/v2"
	"slices"

	"github.com/orienteer/orienteer/internal/driver"
	"github.com/orienteer/orienteer/internal/sim/scenario"
)

// radio carries messages between the voyages of a fleet.
type radio struct {
	scenario.Radio
	random *rand.Rand
	flying []packet
}

type packet struct {
	give func(*driver.Driver) error
	to   *voyage
	due  float64
}

// send goes by the true distances.
func (r *radio) send(give func(*driver.Driver) error, from *voyage, all []*voyage) {
	for _, to := range all {
		lost, delay := r.random.Float64() < r.Loss, r.random.Float64()*r.Delay
		if to != from && !lost && (r.Range == 0 || distance(from.day.vessel.Position, to.day.vessel.Position) <= r.Range) {
			r.flying = append(r.flying, packet{give, to, from.day.now + delay})
		}
	}
}

// deliver gives the messages that are due to those whose computers are up.
func (r *radio) deliver(now float64) (err error) {
	r.flying = slices.DeleteFunc(r.flying, func(p packet) bool {
		if p.due <= now && p.to.driver != nil && !p.to.over && err == nil {
			err = p.give(p.to.driver)
		}
		return p.due <= now
	})
	return err
}
