package scenario

import (
	"errors"
	"math/rand/v2"

	"go.yaml.in/yaml/v3"
)

// Radio is the link between the vehicles of a fleet. The zero value is a perfect one.
type Radio struct {
	Range float64 // metres; zero sets no limit
	Loss  float64 // the share of messages that each listener misses
	Delay float64 // the most seconds that a message takes. Each takes its own, so they may overtake
}

type radio struct{ reach, loss, delay span }

func (r *radio) decode(n *yaml.Node) error {
	return keys{
		"range": drawn(&r.reach, "m", 0.001, maxLength),
		"loss":  drawn(&r.loss, "fraction", 0, 1),
		"delay": drawn(&r.delay, "s", 0, 3600),
	}.decode(n)
}

func (r radio) draw(random *rand.Rand) Radio {
	return Radio{r.reach.draw(random), r.loss.draw(random), r.delay.draw(random)}
}

func (e *event) checkVehicle() error {
	switch {
	case e.dies && e.vehicle == "":
		return errors.New("dies needs vehicle, the name of the one that does")
	case e.vehicle != "" && (len(e.sites) > 0 || e.rewards != nil || e.current != nil):
		return errors.New("sites, rewards and unknown_current are the same for all, so they do not go with vehicle")
	}
	return nil
}

// Named lists the vehicles that the events name.
func (s *Scenario) Named() (names []string) {
	for _, e := range s.events {
		if e.vehicle != "" {
			names = append(names, e.vehicle)
		}
	}
	return names
}

// DrawVehicle gives the truth about one of a fleet's boats, by its index. The first is that of [Scenario.Draw].
func (s *Scenario) DrawVehicle(seed uint64, index int) Vehicle {
	seed = SeedOf(seed, index)
	random := stream(seed, surveyStream)
	s.start.draw(random)
	return s.vehicle.draw(random, stream(seed, vehicleStream))
}

// SeedOf is the seed of one of a fleet's boats.
func SeedOf(seed uint64, index int) uint64 { return seed + uint64(index)<<54 }
