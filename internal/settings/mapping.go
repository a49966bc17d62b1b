package settings

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/orienteer/orienteer/internal/field"
	"github.com/orienteer/orienteer/internal/gdal"
	"github.com/orienteer/orienteer/internal/mapping"
)

// Mapping is how the field is mapped. It is off without a correlation_length.
func (s Settings) Mapping() mapping.Config {
	const samplesPerLength = 3
	usual := s.CorrelationLength / samplesPerLength
	c := mapping.Config{
		Kernel: field.Kernel{Length: s.CorrelationLength, Noise: s.NoiseVariance}, Fit: s.FitKernel, Goal: field.Goal{Aim: s.SurveyGoal, Level: s.ContourLevel},
		HasSensor: s.SensorType+s.SensorValue != "", SampleAt: s.SampleAt, Spacing: cmp.Or(s.SampleSpacing, min(usual, cmp.Or(s.Spacing, usual))), Range: [2]float64{-maxAmount, maxAmount},
	}
	if copy(c.Range[:], s.MeasurementRange); s.WaitForSampler && s.SampleAt != mapping.AlongTrack {
		c.SampleAt = mapping.AtSites
	}
	return c
}

// MappingFiles are those that the settings for mapping name, which no output may replace.
func (s Settings) MappingFiles() (paths []string) {
	for _, name := range append(slices.Clip(s.MeasurementsFiles), s.Area, s.ImportanceFile) {
		if path, _ := gdal.SplitLayer(name); path != "" {
			paths = append(paths, path)
		}
	}
	return paths
}

func checkRange(v []float64) error {
	if len(v) != 2 || v[0] >= v[1] {
		return errors.New("a range is two numbers, the lesser first")
	}
	return nil
}

func (s *Settings) checkMapping() error {
	const shortest, finest = 0.01, 1000
	switch {
	case s.Area != "" && s.Spacing == 0:
		return errors.New("area: it needs spacing, the metres between its sites")
	case s.Area == "" && (s.ImportanceFile != "" || s.AreaServiceTime > 0):
		return errors.New("area: importance_file and area_service_time are for its sites, and it is not set")
	case s.SurveyGoal == field.Contour && !s.Given("contour_level"):
		return errors.New("survey_goal: contour needs contour_level, the value to trace")
	case s.CorrelationLength == 0 && (s.SurveyGoal != field.Everywhere || len(s.MeasurementsFiles) > 0 || s.SensorType+s.SensorValue != ""):
		return errors.New("correlation_length: survey_goal, measurements_file, sensor_type and sensor_value need one; a rough guess will do")
	case s.CorrelationLength > 0 && s.CorrelationLength < shortest:
		return fmt.Errorf("correlation_length: %g m is less than %g m", s.CorrelationLength, shortest)
	case s.CorrelationLength > 0 && s.Mapping().Spacing < s.CorrelationLength/finest:
		return fmt.Errorf("sample_spacing: %g m is less than a thousandth of correlation_length; give the distance over which the sensor's errors differ", s.Mapping().Spacing)
	}
	return nil
}
