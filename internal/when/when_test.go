package when_test

import (
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/orienteer/orienteer/internal/when"
)

func parsed(t *testing.T, text string) when.Time {
	t.Helper()
	at, err := when.Parse(text, when.Unstated)
	require.NoError(t, err)
	return at
}

func TestTimesAreReadAsPeopleWriteThem(t *testing.T) {
	for text, want := range map[string]string{
		"": "", "600": "600s", "90 min": "5400s", "1h30m": "5400s", "1h 30min": "5400s", "+2h": "7200s", "1.5 hours": "5400s",
		"8:30": "08:30", "08:30:15": "08:30:15", "8:30 PM": "20:30", "12am": "00:00", "12:05 p.m.": "12:05", "24:00": "24:00",
		"08:30Z": "08:30Z", "08:30 UTC+2": "08:30+02:00", "8:30 CEST": "08:30+02:00",
		"2026-06-01T08:30Z":                       "2026-06-01T08:30:00Z",
		"2026-06-01 08:30:00.250-0700":            "2026-06-01T08:30:00.25-07:00",
		"2026/06/01 08:30:00+00":                  "2026-06-01T08:30:00Z",
		"20260601T083000Z":                        "2026-06-01T08:30:00Z",
		"2026-06-01 24:00":                        "2026-06-02T00:00:00",
		"2026-01-15 08:30 Europe/Oslo":            "2026-01-15T08:30:00+01:00",
		"2026-06-01T08:30:00+02:00[Europe/Paris]": "2026-06-01T08:30:00+02:00",
		"Mon, 01 Jun 2026 08:30:00 GMT":           "2026-06-01T08:30:00Z",
		"June 1st, 2026 at 8:30 pm (PDT)":         "2026-06-01T20:30:00-07:00",
		"1-Jun-2026 08:30":                        "2026-06-01T08:30:00",
		"01.06.2026 08:30":                        "2026-06-01T08:30:00",
		"13/06/2026 08:30":                        "2026-06-13T08:30:00",
		"6/13/26 8:30":                            "2026-06-13T08:30:00",
		"6/13/2026 8:30 AM":                       "2026-06-13T08:30:00",
	} {
		at := parsed(t, text)
		assert.Equal(t, want, at.String(), text)
		assert.Equal(t, at, parsed(t, at.String()), "%s is read back", text)
	}
}

func TestWhatCouldMeanTwoThingsIsRefused(t *testing.T) {
	for text, why := range map[string]string{
		"03/04/2026 08:00": "more than one date", "13/04/26 08:00": "more than one date", "0800": "a time of day or a number", "1780300000": "Unix time",
		"2026-06-01": "no time of day", "08:00 CST": "different zones", "08:00 IST": "different zones", "08:00 Europe/Oslo": "needs a date",
		"2026-10-25 02:30 Europe/Oslo": "clocks change", "2026-03-29 02:30 Europe/Oslo": "clocks change", "2026-02-30 08:00": "no date",
		"25:00": "no time of day", "13:00 pm": "no time of day", "8:75": "no time of day", "-5": "before the departure", "dawn": "not a time",
		"08h00": "not a time", "NaN": "not a time", "Inf": "too many", "5 km": "not a time",
	} {
		_, err := when.Parse(text, when.Unstated)
		assert.ErrorContains(t, err, why, text)
	}
}

func TestARangeOfHoursIsNotTakenForATimeAndItsZone(t *testing.T) {
	for _, text := range []string{"08:00-10:00", "8:00 - 10:00", "08:00-10"} {
		_, err := when.Parse(text, when.Unstated)
		assert.ErrorContains(t, err, "could be a range", text)
	}
	assert.Equal(t, -7*3600, parsed(t, "08:00 UTC-07:00").East)
}

func clockOf(t *testing.T, depart, zone string) when.Clock {
	t.Helper()
	location, err := when.ParseZone(zone)
	require.NoError(t, err)
	clock, err := when.NewClock(parsed(t, depart), location)
	require.NoError(t, err)
	return clock
}

func TestAWindowIsPlacedByTheDeparture(t *testing.T) {
	never := math.Inf(1)
	for _, c := range []struct {
		depart, zone, opens, closes string
		from, until                 float64 // hours
	}{
		{"", "", "1h", "", 1, never},
		{"06:00", "", "08:00", "09:00", 2, 3},
		{"06:00", "", "20:00", "22:00", 14, 16},
		{"10:00", "", "08:00", "09:00", 0, -1},
		{"10:00", "", "08:00", "11:00", 0, 1},
		{"22:00", "", "02:00", "03:00", 4, 5},
		{"10:00", "", "22:00", "02:00", 12, 16},
		{"01:00", "", "22:00", "02:00", 0, 1},
		{"2026-06-01T06:00+02:00", "", "08:00", "07:00Z", 2, 3},
		{"2026-06-01T06:00", "", "2026-06-02 06:00", "", 24, never},
		{"2026-06-01T06:00", "Europe/Oslo", "2026-06-01T06:00Z", "2026-06-01 09:00", 2, 3},
		{"2026-03-28T22:00", "Europe/Oslo", "04:00", "05:00", 5, 6}, // the clocks go forward
	} {
		from, until, err := clockOf(t, c.depart, c.zone).Window(when.Window{Open: parsed(t, c.opens), Close: parsed(t, c.closes)})
		require.NoError(t, err, c)
		assert.Equal(t, [2]float64{c.from, c.until}, [2]float64{from / 3600, until / 3600}, c)
	}
}

func TestATimeThatTheDepartureCannotPlaceIsRefusedWithWhatToGive(t *testing.T) {
	for _, c := range [][3]string{
		{"", "08:00", "give depart"},
		{"06:00", "2026-06-01T08:00Z", "a date and a zone"},
		{"2026-06-01T06:00", "2026-06-01T08:00Z", "depart has none"},
		{"2026-06-01T06:00Z", "2026-06-01 08:00", "time_zone"},
	} {
		_, err := clockOf(t, c[0], "").Seconds(parsed(t, c[1]))
		assert.ErrorContains(t, err, c[2], c)
	}
	_, err := when.Departing(time.Now(), nil).Seconds(parsed(t, "08:00"))
	assert.ErrorContains(t, err, "time_zone")
}

func TestALaterDepartureLeavesTimesOfDayOnTheirDays(t *testing.T) {
	clock := clockOf(t, "06:00", "").Later(15 * 3600)
	_, until, err := clock.Window(when.Window{Close: parsed(t, "08:00")})
	require.NoError(t, err)
	assert.Equal(t, -13*3600.0, until)
	assert.Equal(t, "21:00", clock.Time(0).String())
	assert.Equal(t, "01:00:00 +1 d", clock.Short(4*3600))
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"90min", "8:30 pm", "2026-06-01T08:30+02:00", "1 June 2026 08:30 Europe/Oslo", "13/06/2026 24:00"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		at, err := when.Parse(text, when.Unstated)
		if err != nil {
			return
		}
		again, err := when.Parse(at.String(), when.Unstated)
		require.NoError(t, err, "%q gave %v", text, at)
		require.True(t, again.Like(at))
		require.InDelta(t, 0, again.Minus(at), 1e-3, "%q gave %v", text, at)
	})
}
