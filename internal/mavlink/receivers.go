package mavlink

import (
	"errors"
	"fmt"
	"time"

	"github.com/bluenviron/gomavlib/v3/pkg/dialects/common"

	"github.com/orienteer/orienteer/planner/travel"
)

// fixLife is how long a receiver's report stands.
const fixLife = 10 * time.Second

// receivers follows the quality of the autopilot's satellite fixes. It goes on giving a position without one.
type receivers [2]receiver

type receiver struct {
	reported bool
	at       time.Duration
	fix      common.GPS_FIX_TYPE
	accuracy float64 // metres; 0 if unknown
}

func (r *receivers) report(index int, now time.Duration, fix common.GPS_FIX_TYPE, accuracyMillimetres uint32) {
	r[index] = receiver{true, now, fix, float64(accuracyMillimetres) / 1000}
}

// best is the zero receiver if none has reported of late.
func (r *receivers) best(now time.Duration) (best receiver) {
	for _, one := range r {
		if one.reported && now-one.at < fixLife && (!best.reported || one.fix > best.fix) {
			best = one
		}
	}
	return best
}

// check says why a position is not to be believed.
func (r *receivers) check(now time.Duration, at travel.LatLon) error {
	switch best := r.best(now); {
	case best.reported && best.fix < common.GPS_FIX_TYPE_3D_FIX:
		return fmt.Errorf("the receiver has no 3D fix, but %v", best.fix)
	case at == travel.LatLon{}:
		return errors.New("the autopilot does not know its position yet")
	}
	return nil
}

// doubt tells of a fix that is too poor to find a site by.
func (r *receivers) doubt(now time.Duration, visitRadius float64) error {
	if accuracy := r.best(now).accuracy; accuracy > visitRadius {
		return fmt.Errorf("it is good to only %.1f m, which is more than visit_radius", accuracy)
	}
	return nil
}
