package scenario

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/orienteer/orienteer/internal/area"
	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/internal/settings"
)

// For is the scenario as it is sailed with some settings: with the sites of their area, and with a plume that is mapped if they map.
func (s *Scenario) For(with settings.Settings) (*Scenario, error) {
	own, maps := *s, with.Mapping().IsOn()
	switch own.mapped = maps; {
	case s.field != nil && !maps:
		return nil, errors.New("field: it is mapped only with a correlation_length among the settings")
	case s.plume != nil && s.plume.reach == 0 && !maps:
		return nil, errors.New("plume: reach is missing, and so is a correlation_length among the settings")
	case with.Area == "" && len(s.groups()) == 0 && s.field != nil:
		return nil, errors.New("sites is missing, and so is an area among the settings")
	case with.Area == "":
		return &own, nil
	}
	list, err := area.Sites(with)
	if err != nil {
		return nil, err
	}
	if list.Geographic() && len(with.Datum) == 0 {
		return nil, fmt.Errorf("%s is in latitude and longitude: under settings, set datum to the [lat, lon] where the boat starts", with.Area)
	}
	laid := group{file: with.Area}
	if laid.listed, err = geo.Place(list.Sites, with.Origin()); err != nil {
		return nil, fmt.Errorf("%s: %w", with.Area, err)
	}
	own.sites, own.Geographic = append(slices.Clip(s.sites), laid), s.Geographic || list.Geographic()
	own.AreaNotes, own.AreaWarnings = list.Notes, list.Warnings
	return &own, cmp.Or(own.checkSize(), own.checkSites())
}
