package sim

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/orienteer/orienteer/internal/field"
	"github.com/orienteer/orienteer/internal/mapping"
	"github.com/orienteer/orienteer/internal/sim/scenario"
)

// MapScore is how good the map of a mission, or of a fleet's, truly is.
type MapScore struct {
	// VarianceLeft goes by the true track and the kernel of the settings.
	VarianceLeft float64 `json:"variance_left"`
	// These need a true field.
	*MapError
}

// MapError compares a map with the truth, at the sites.
type MapError struct {
	// Error is the root of the mean square, over the standard deviation of the truth.
	Error float64 `json:"error"`
	// PeakMetres is the travel after which the highest site of each map was truly in the top tenth of the field's range.
	// If that never came to be, it is all the travel.
	PeakMetres float64 `json:"peak_metres"`
	PeakFound  bool    `json:"peak_found"`
	// Misclassified is the share of the sites that the map puts on the wrong side of contour_level.
	Misclassified float64 `json:"misclassified"`

	CorrelationLength float64 `json:"correlation_length"` // as fitted
	NoiseVariance     float64 `json:"noise_variance"`
}

// mapJudge follows the mapping of one outing.
type mapJudge struct {
	config  mapping.Config
	survey  mapping.Survey  // with the earlier samples
	truth   *scenario.Field // nil if there is none
	spacing float64

	metres  float64 // that all have sailed
	found   bool
	foundAt float64
}

// newMapJudge is nil unless the settings map a field.
func (s *Simulator) newMapJudge(drawn scenario.Case) (_ *mapJudge, err error) {
	j := &mapJudge{config: drawn.Scaled(s.Settings).Mapping(), truth: drawn.Field, survey: mapping.Survey{Sites: drawn.AllSites(), Chart: s.area}}
	if !j.config.IsOn() {
		return nil, nil
	}
	j.spacing = j.config.SpacingAmong(j.survey.Sites)
	j.survey.Samples, err = s.earlier.Place(s.Settings.Origin())
	return j, err
}

// compare gives the truth and a map's mean at each site that has the former. The mean is zero before any measurement.
func (j *mapJudge) compare(m *mapping.Map) (truth, mean []float64) {
	for i, site := range m.Sites {
		if value := j.truth.At(site.Position); math.Abs(value) < math.Inf(1) {
			if truth, mean = append(truth, value), append(mean, m.Estimate.Mean[i]); len(m.Measured) == 0 {
				mean[len(mean)-1] = 0
			}
		}
	}
	return truth, mean
}

// watch takes each map that a vehicle draws.
func (j *mapJudge) watch(m *mapping.Map) {
	const top = 0.9
	if j.truth == nil {
		return
	}
	truth, mean := j.compare(m)
	if len(truth) == 0 {
		return
	}
	found := truth[floats.MaxIdx(mean)] >= top*floats.Max(truth)+(1-top)*floats.Min(truth) && len(m.Measured) > 0
	if found && !j.found {
		j.foundAt = j.metres
	}
	j.found = found
}

// score gives each vehicle the reward that it adds to those before it, and judges the map of all their samples.
func (j *mapJudge) score(voyages []*voyage) (score *MapScore, _ error) {
	survey, measured := j.survey, j.survey
	survey.Learnt, survey.Samples = &j.config.Kernel, field.Blanks(field.Places(survey.Samples))
	reward := 0.0
	for _, v := range voyages {
		survey.Samples, measured.Samples = slices.Concat(survey.Samples, field.Blanks(v.probe.truly)), slices.Concat(measured.Samples, v.probe.samples)
		m, err := j.config.Draw(survey)
		if err != nil {
			return nil, err
		}
		v.day.outcome.Reward, reward, score = m.Reward()-reward, m.Reward(), &MapScore{VarianceLeft: m.Left(m.Covered)}
	}
	if j.truth == nil {
		return score, nil
	}
	measured.Samples = field.Distinct(measured.Samples)
	m, err := j.config.Draw(measured)
	if err == nil {
		score.MapError, err = j.errorOf(m)
	}
	return score, err
}

func (j *mapJudge) errorOf(m *mapping.Map) (*MapError, error) {
	truth, mean := j.compare(m)
	if len(truth) == 0 || !(stat.PopStdDev(truth, nil) > 0) {
		return nil, errors.New("field: it has no value at the sites, or the same at all")
	}
	count := float64(len(truth))
	e := &MapError{Error: floats.Distance(truth, mean, 2) / math.Sqrt(count) / stat.PopStdDev(truth, nil), CorrelationLength: m.Length, NoiseVariance: m.Noise}
	if j.watch(m); j.found {
		e.PeakFound, e.PeakMetres = true, j.foundAt
	} else {
		e.PeakMetres = j.metres
	}
	for i := range truth {
		if (truth[i] > j.config.Goal.Level) != (mean[i] > j.config.Goal.Level) {
			e.Misclassified += 1 / count
		}
	}
	return e, nil
}
