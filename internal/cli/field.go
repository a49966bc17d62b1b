package cli

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"github.com/spf13/cobra"

	"github.com/orienteer/orienteer/internal/atomicfile"
	"github.com/orienteer/orienteer/internal/field"
	"github.com/orienteer/orienteer/internal/formats/fieldmap"
	"github.com/orienteer/orienteer/internal/formats/text"
	"github.com/orienteer/orienteer/internal/mapping"
	"github.com/orienteer/orienteer/internal/measured"
	"github.com/orienteer/orienteer/internal/report"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// knowledge is what is known of a field before the survey.
type knowledge struct {
	fieldmap.File
	objective *mapping.Objective
}

// dropLand leaves out those of the area's sites that are on a chart's land.
func (v *survey) dropLand(cmd *cobra.Command, chart *travel.Model) error {
	if len(v.laid) == 0 {
		return nil
	}
	all, kept := v.problem.Sites, 0
	for i, site := range all {
		if v.laid[site.ID] && !mapping.OnWater(chart, mapping.Flat(site.Position)) {
			continue
		}
		if all[kept], v.needs[kept] = site, v.needs[i]; v.windows != nil {
			v.windows[kept] = v.windows[i]
		}
		kept++
	}
	switch {
	case kept == len(all):
		return nil
	case kept == 0:
		return fmt.Errorf("area: %s: all of it is on land, by the chart", v.settings.Area)
	}
	cmd.PrintErrf("%s: left out %s on land\n", v.settings.Area, countSites(len(all)-kept))
	v.problem.Sites, v.needs, v.windows = all[:kept], v.needs[:kept], v.windows[:min(kept, len(v.windows))]
	return nil
}

// learn draws the map of the earlier measurements, if rewards are correlated.
func (v *survey) learn(cmd *cobra.Command, chart *travel.Model) error {
	config := v.settings.Mapping()
	switch {
	case !config.IsOn():
		return nil
	case v.benchmark:
		return usageErrorf("a benchmark's rewards add up, so it takes no --correlation-length")
	case v.settings.Depart.Until.IsSet():
		return usageErrorf("--depart: a field is mapped for one time of departure, not for a range")
	}
	earlier, err := measured.Read(v.settings)
	if remark(cmd, earlier.Notes, earlier.Warnings); err != nil {
		return err
	}
	samples, err := earlier.Place(v.datum)
	if err != nil {
		return err
	}
	drawn, err := interruptible(cmd.Context(), func() (*mapping.Map, error) {
		return config.Draw(mapping.Survey{Sites: v.problem.Sites, Samples: samples, Chart: chart})
	})
	switch {
	case err != nil:
		return err
	case len(samples) > 0 && drawn.IsBlind():
		warn(cmd, "no earlier measurement is near the sites; is it the right file, in the right coordinate system?")
	case drawn.Spikes > 0:
		warn(cmd, "left out %s far from the values round about", text.Count(drawn.Spikes, "spike"))
	}
	if config.Goal.Aim != field.Everywhere && drawn.Deviation == 0 {
		warn(cmd, "survey_goal %s needs earlier measurements that differ, so this plan maps everywhere", config.Goal.Aim)
	}
	v.field = &knowledge{fieldmap.File{Map: drawn, Datum: v.datum, Chart: chart, Foreseen: true}, drawn.Objective(config, v.problem.Sites)}
	return nil
}

// forecast is what some routes will add to what is known.
type forecast struct {
	*knowledge
	samples []orb.Point
	reward  float64
	left    float64 // of the variance
}

// add takes one more route, and gives what it adds to those before it.
func (f *forecast) add(path []op.Point, sites []op.Site, route op.Route) (float64, error) {
	visited := make([]op.Site, len(route))
	for i, site := range route {
		visited[i] = sites[site]
	}
	before := f.reward
	f.samples = append(f.samples, f.objective.Samples(path, visited)...)
	reward, variance, err := f.objective.Effect(f.samples)
	f.reward, f.left = max(before, reward), f.Left(variance)
	return f.reward - before, err
}

// fieldReport is a part of the output of `plan --json`. Its names are a promise: add to them, but change none.
type fieldReport struct {
	VarianceLeft      float64 `json:"variance_left"`
	VarianceBefore    float64 `json:"variance_before"`
	CorrelationLength float64 `json:"correlation_length"`
	NoiseVariance     float64 `json:"noise_variance"`
	Samples           int     `json:"samples"`
}

// report is nil if there is no forecast.
func (f *forecast) report() *fieldReport {
	if f == nil {
		return nil
	}
	return &fieldReport{f.left, f.Left(f.Covered), f.Length, f.Noise, len(f.samples)}
}

func (f *forecast) summarise(s *summary) {
	if f == nil {
		return
	}
	words := fmt.Sprintf("%.1f%% of the variance is left after %s", 100*f.left, text.Count(len(f.samples), "sample"))
	if f.objective.Spacing > 0 {
		words += ", one every " + quantity(f.objective.Spacing, "m")
	}
	if s.line("Map", "%s", words); len(f.objective.Earlier) > 0 {
		s.line("", "%s left %.1f%%, with a correlation length of %s and a noise variance of %.2g",
			text.Count(len(f.objective.Earlier), "earlier one"), 100*f.Left(f.Covered), quantity(f.Length, "m"), f.Noise)
	}
}

func (f *forecast) facts() []report.Fact {
	if f == nil {
		return nil
	}
	return []report.Fact{{Name: "Variance left", Value: fmt.Sprintf("%.1f%%", 100*f.left), Note: "after " + text.Count(len(f.samples), "sample")}}
}

// write writes the map as it will be. There are no paths without a forecast.
func (f *forecast) write(cmd *cobra.Command, paths []string) error {
	return writeAll(cmd, paths, func(path string) ([]byte, error) {
		file, drawn := f.File, *f.Map
		drawn.Blanks, file.Map = slices.Concat(drawn.Blanks, f.samples), &drawn
		return file.Encode(extensionOf(path))
	})
}

func (v *survey) checkMaps(maps, others []string) (err error) {
	if len(maps) > 0 && !v.settings.Mapping().IsOn() {
		return usageErrorf("--map-out needs --correlation-length")
	}
	for _, path := range maps {
		if !slices.Contains(fieldmap.Extensions, extensionOf(path)) {
			return usageErrorf("--map-out %s: the name must end in one of %s", path, strings.Join(fieldmap.Extensions, " "))
		}
		if slices.ContainsFunc(others, func(other string) bool { return filepath.Clean(other) == filepath.Clean(path) }) {
			return usageErrorf("--map-out %s: that file is also an input or another output", path)
		}
		err = errors.Join(err, atomicfile.CheckTarget(path, others...))
	}
	return err
}
