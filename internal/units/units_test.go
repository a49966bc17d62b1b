package units

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestUnitsAsPeopleAndProgramsSpellThem(t *testing.T) {
	for want, spellings := range map[Unit][]string{
		{Length, 1852}:         {"nmi", "NM", "nautical miles", "Nautical_Mile", "n.mi."},
		{Length, 1.8288}:       {"fathoms", "fm"},
		{Length, 0.3048006096}: {"US survey feet", "ftUS"},
		{Time, 3600}:           {"h", "Hour", "hrs."},
		{Time, 0.001}:          {"ms"},
		{Speed, 1}:             {"m/s", "m s-1", "m.s^-1", "m s**-1", "ms-1", "m s⁻¹", "meters per second", "metre/sec"},
		{Speed, 0.01}:          {"cm/s", "cm s-1"},
		{Speed, 1 / 3.6}:       {"km/h", "kph", "km/hr"},
		{Speed, 0.5144444444}:  {"kn", "knots", "nautical miles per hour"},
	} {
		for _, written := range spellings {
			assert.InEpsilon(t, want.Scale, want.Dimension.Scale(written), 1e-9, written)
		}
	}
	for _, written := range []string{"", "furlongs", "m/fortnight", "s/m", "m2", "m s-2", "min", "-1", "/"} {
		assert.Zero(t, Length.Scale(written)+Speed.Scale(written), written)
	}
}

func TestAQuantityPartsIntoItsNumberAndItsUnit(t *testing.T) {
	for written, want := range map[string][2]string{
		"5 min": {"5", "min"}, "1,5h": {"1,5", "h"}, "1e3km": {"1e3", "km"}, "2e-3": {"2e-3", ""}, "3 m s-1": {"3", "m s-1"}, "10%": {"10", "%"}, "km": {"km", ""},
	} {
		number, unit := Split(written)
		assert.Equal(t, want, [2]string{number, unit})
	}
}
