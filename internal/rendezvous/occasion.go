package rendezvous

import (
	"fmt"
	"math"
	"slices"

	"github.com/orienteer/orienteer/internal/when"
)

// MostRepeats is how often a rendezvous may repeat.
const MostRepeats = 200

// Occasion is one meeting of a rendezvous. It must begin between Open and Close, in seconds from departure.
type Occasion struct {
	Name        string
	Open, Close float64
}

// Occasions are the one meeting of a rendezvous or, if it repeats, the first so many.
func (s Spec) Occasions(clock when.Clock, count int) ([]Occasion, error) {
	if s.Every == 0 {
		opens, closes, err := clock.Window(s.Window)
		if err != nil {
			return nil, fmt.Errorf("rendezvous %.60q: %w", s.Name, err)
		}
		return []Occasion{{s.Name, opens, closes}}, nil
	}
	occasions := make([]Occasion, count)
	for i := range occasions {
		due := float64(i+1) * s.Every
		occasions[i] = Occasion{fmt.Sprintf("%s %d", s.Name, i+1), due - s.Within, due}
	}
	return occasions, nil
}

// DueBefore is how many meetings of a repeating rendezvous fall due before a time.
func (s Spec) DueBefore(seconds float64) int {
	return int(max(0, min(math.Ceil(seconds/s.Every)-1, MostRepeats+1)))
}

// Invites says whether a vehicle is to come.
func (s Spec) Invites(vehicle string) bool {
	return len(s.Vehicles) == 0 || slices.Contains(s.Vehicles, vehicle)
}
