// Package place brings latitudes and longitudes into the planning frame, and keeps sites that cannot be placed until they can.
package place

import (
	"errors"

	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// NotYetError is for input that is well formed, but lacks something that may still come.
// It completes "waiting for ...".
type NotYetError string

func (e NotYetError) Error() string { return "waiting for " + string(e) }

// IsNotYet says whether input that gave this error should be tried again.
func IsNotYet(err error) bool {
	_, ok := errors.AsType[NotYetError](err)
	return ok
}

// ErrNoDatum is for a position on the globe that cannot be placed yet.
const ErrNoDatum NotYetError = "a datum, to place latitudes and longitudes: set datum, or publish a fix"

// Anchor is the datum by which a fix lies at a position.
func Anchor(fix travel.LatLon, at op.Point) (*travel.Datum, error) {
	// North at the datum is not quite north at the fix, so the first guess is a little out.
	datum := travel.Datum(fix)
	for range 4 {
		p, err := datum.ToLocal(fix)
		if err != nil {
			return nil, err
		}
		if miss := (op.Point{X: p.X - at.X, Y: p.Y - at.Y}); miss.Distance(op.Point{}) > 1e-4 {
			datum = travel.Datum(datum.ToGeo(miss))
		}
	}
	if err := travel.LatLon(datum).Validate(); err != nil {
		return nil, err
	}
	return &datum, nil
}

// geographic places sites that are on the globe.
func geographic(datum *travel.Datum, given []geo.Site) ([]op.Site, error) {
	if datum == nil {
		return nil, ErrNoDatum
	}
	positions := make([]travel.LatLon, len(given))
	for i, s := range given {
		positions[i] = s.Position.LatLon()
	}
	if err := travel.Diagnose(travel.LatLon(*datum), positions...); err != nil {
		return nil, err
	}
	return geo.Place(given, datum)
}
