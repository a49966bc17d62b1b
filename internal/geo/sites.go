package geo

import (
	"fmt"

	"github.com/orienteer/orienteer/internal/when"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// Site is a site that has yet to be placed. Its Position hides that of the [op.Site], which is not used.
type Site struct {
	op.Site
	Position Position
	// Window is as it was written. The site's own Open and Close are in seconds, once a clock has placed it.
	Window when.Window
	Needs  Sensors
}

// InMetres takes sites of the local frame.
func InMetres(placed []op.Site) []Site {
	sites := make([]Site, len(placed))
	for i, s := range placed {
		sites[i] = Site{Site: s, Position: Metres(s.Position)}
		sites[i].Site.Position = op.Point{}
	}
	return sites
}

// InDegrees takes sites of the local frame back to the globe.
func InDegrees(placed []op.Site, datum travel.Datum) []Site {
	sites := InMetres(placed)
	for i, s := range placed {
		sites[i].Position = Degrees(datum.ToGeo(s.Position))
		sites[i].Position.Z = s.Position.Z
	}
	return sites
}

// Local is the site in the frame of a datum.
func (s Site) Local(datum *travel.Datum) (_ op.Site, err error) {
	if s.Site.Position, err = s.Position.Local(datum); err != nil {
		return op.Site{}, fmt.Errorf("site %.60q: %w", s.ID, err)
	}
	return s.Site, nil
}

// Place gives all the sites in the frame of a datum, or fails.
func Place(sites []Site, datum *travel.Datum) (placed []op.Site, err error) {
	placed = make([]op.Site, len(sites))
	for i, s := range sites {
		if placed[i], err = s.Local(datum); err != nil {
			return nil, err
		}
	}
	return placed, nil
}

// ValidateSites is [op.ValidateSites] before the sites are placed.
func ValidateSites(sites []Site) error {
	unplaced := make([]op.Site, len(sites))
	for i, s := range sites {
		if err := s.Position.Validate(); err != nil {
			return fmt.Errorf("site %.60q: %w", s.ID, err)
		}
		unplaced[i] = s.Site
	}
	return op.ValidateSites(unplaced)
}
