package report

import (
	"cmp"
	"errors"
	"slices"

	"github.com/orienteer/orienteer/internal/field"
	"github.com/orienteer/orienteer/internal/formats/fieldmap"
	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/internal/mapping"
	"github.com/orienteer/orienteer/internal/measured"
	"github.com/orienteer/orienteer/internal/record"
	"github.com/orienteer/orienteer/planner/op"
)

// entries are those of a run that the page shows: no samples, and an even choice of the maps, with the last.
// A page that follows a recording counts the entries, so it has them all.
func (p Page) entries(run Run) (shown []record.Entry) {
	const mostMaps = 40
	all, maps := run.Mission.Entries, 0
	for _, e := range all {
		if e.Field != nil {
			maps++
		}
	}
	if maps == 0 || p.following != "" {
		return all
	}
	every := 1 + maps/mostMaps
	for _, e := range all {
		if e.Field != nil {
			maps--
		}
		if e.Samples == nil && (e.Field == nil || maps%every == 0) {
			shown = append(shown, e)
		}
	}
	return shown
}

// Map is the field as all the samples of the first run, or of a fleet's, show it. It has the first run's sites and last kernel.
func (p Page) Map() (file fieldmap.File, err error) {
	var last *record.Field
	for _, e := range p.Runs[0].Mission.Entries {
		if e.Samples != nil {
			file.Datum = e.Samples.Origin()
		}
		last = cmp.Or(e.Field, last)
	}
	if last == nil {
		return file, errors.New("the mission mapped no field, which needs correlation_length")
	}
	picture, survey := finalPicture(p.Runs[0].Mission), mapping.Survey{Learnt: &last.Kernel}
	survey.Sites = slices.DeleteFunc(picture.Sites, func(s op.Site) bool { return geo.Ashore(picture.Chart, s.Position) })
	slices.SortStableFunc(survey.Sites, func(a, b op.Site) int {
		return cmp.Or(cmp.Compare(a.Position.Y, b.Position.Y), cmp.Compare(a.Position.X, b.Position.X))
	})
	for i := 0; i < len(p.Runs) && (i == 0 || p.Fleet); i++ {
		samples, err := measured.Place(p.Runs[i].Mission.Measurements(), file.Datum)
		if err != nil {
			return file, err
		}
		survey.Samples = append(survey.Samples, samples...)
	}
	survey.Samples = field.Distinct(survey.Samples)
	file.Map, err = mapping.Config{Kernel: last.Kernel}.Draw(survey)
	return file, err
}
