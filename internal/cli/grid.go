package cli

import (
	"github.com/paulmach/orb"
	"github.com/spf13/cobra"

	"github.com/orienteer/orienteer/internal/formats/sites"
	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/internal/load"
	"github.com/orienteer/orienteer/internal/settings"
)

// surveyInputs are what a survey is made of.
type surveyInputs struct {
	list     sites.List
	laid     map[string]bool // the ids of the area's sites
	settings settings.Settings
	onGlobe  bool // the result must have latitudes and longitudes
	// gridStart is where a checked route starts, if that is in metres.
	gridStart *geo.Position

	files *load.Files // if they had to be read early
}

// settleGrid deals with a start or an end that is typed in the coordinates of the sites' map grid. If nothing needs
// the globe, the survey stays on that grid, as on a plane. Otherwise they become latitude and longitude, as the sites have.
func (in *surveyInputs) settleGrid(cmd *cobra.Command) (err error) {
	s, grid := &in.settings, in.list.Grid
	start := s.Start
	if len(start) == 0 && in.gridStart != nil {
		at, _ := in.gridStart.Local(nil) // Metres cannot fail.
		start = []float64{at.X, at.Y}
	}
	if len(start) >= 2 && grid.Holds(start[0], start[1]) && !in.needsGlobe() {
		if in.files, err = readCharts(cmd, *s, nil); err != nil {
			return err
		}
		if !in.files.NeedsDatum() {
			cmd.PrintErrf("the start is in %s too, so the route stays in its metres; give --start as lat,lon for degrees\n", grid.System.Name)
			in.list = in.list.OnGrid()
			in.list.Home = in.gridStart
			return nil
		}
	}
	for _, typed := range []*[]float64{&s.Start, &s.End.At} {
		if *typed, err = offGrid(grid, *typed); err != nil {
			return err
		}
	}
	return nil
}

// offGrid turns a point that is typed in the coordinates of a grid, which may be nil, into latitude and longitude.
func offGrid(grid *sites.Grid, typed []float64) ([]float64, error) {
	if len(typed) < 2 || !grid.Holds(typed[0], typed[1]) {
		return typed, nil
	}
	at := []orb.Point{{typed[0], typed[1]}}
	err := grid.System.ToWGS84(at)
	return append([]float64{at[0].Lat(), at[0].Lon()}, typed[2:]...), err
}

// needsGlobe is true too for a system other than UTM, whose scale may be far from true.
func (in *surveyInputs) needsGlobe() bool {
	_, isUTM := in.list.Grid.System.Zone()
	s := in.settings
	return !isUTM || in.onGlobe || len(s.Datum) > 0 || s.CRS+s.Bathymetry != ""
}
