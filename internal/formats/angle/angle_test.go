package angle

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestParseReadsEachSpelling(t *testing.T) {
	for want, spellings := range map[float64][]string{
		-76.41: {"-76.41", "-76,41", "−76.41°", "76.41W", "W76.41", "76.41° w", "76.41 West", "-76.41 W", "-7.641E+01", "-7,641E+01",
			"76 24.6 W", "W 076° 24,6'", "-76 24.6", "76-24.6W", "76°24'.6 W", "07624.6W", "76 deg 24.6 min W", "-76.0 24.6",
			`76°24'36"W`, "76º 24′ 36″ W", "76°24’36”W", "76°24'36''W", "-76:24:36", "76d24m36sW", "-76d 24m 36s", "0762436W"},
		-0.5: {"-0 30", "0 30 S", "0d30mS", "0030.0S"},
		8.25: {"8.25", "+8 15", "8.25E", "E8 15", "8d15m00s", "8 14 60"},
	} {
		for _, written := range spellings {
			got, err := Parse(written)
			require.NoError(t, err, written)
			assert.InDelta(t, want, got.Degrees, 1e-12, written)
		}
	}
}

func TestParseTellsHowAnAngleWasWritten(t *testing.T) {
	for written, want := range map[string]Angle{
		"5":      {5, 0, false, false},
		"-5":     {-5, 0, true, false},
		"5 30":   {5.5, 0, false, true},
		"5 30 N": {5.5, 'N', true, true},
	} {
		got, err := Parse(written)
		require.NoError(t, err)
		assert.Equal(t, want, got)
	}
}

func TestParseRefusesWhatIsNoAngle(t *testing.T) {
	for cause, spellings := range map[string][]string{
		"is not an angle":     {"", "N", "NaN", "inf", "1e999", "--5", "5-", "5 -3", "N5S", "1 2 3 4", "1.2.3", "about 5"},
		"more than 60":        {"38 61", "38 19 98.5"},
		"fraction before":     {"38.5 30", "38.95 76.4"},
		"contradicts its hem": {"-38 N", "+76 W"},
	} {
		for _, written := range spellings {
			_, err := Parse(written)
			assert.ErrorContains(t, err, cause, written)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{`76°24'36"W`, "-76,41", "07624.6W", "8d15m00s"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, written string) {
		a, err := Parse(written)
		if err != nil {
			return
		}
		assert.False(t, math.IsNaN(a.Degrees) || math.IsInf(a.Degrees, 0))
		assert.True(t, a.Signed || a.Degrees >= 0)
		if a.Hemisphere != 0 && a.Degrees != 0 {
			assert.Equal(t, a.Hemisphere == 'S' || a.Hemisphere == 'W', a.Degrees < 0)
		}
	})
}
