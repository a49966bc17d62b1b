package cli

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/orienteer/orienteer/internal/atomicfile"
	"github.com/orienteer/orienteer/internal/convert"
	"github.com/orienteer/orienteer/internal/formats/sites"
	"github.com/orienteer/orienteer/internal/gdal"
	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/planner/travel"
)

type convertCommand struct {
	settings      *settings.Flags
	sites, margin string
	bounds        []float64
}

func newConvertCommand() *cobra.Command {
	var c convertCommand
	cmd := &cobra.Command{
		Use:   "convert IN OUT",
		Short: "Prepare a chart, depths, sites or currents for a vehicle that has no GDAL",
		Long: `Write IN in WGS 84, in a format that needs no GDAL, cut to the survey's area if one is given.

OUT ends in .geojson for a chart, depths, hazards or sites, or in .csv for sites or
currents. Depths become the outlines of what is shallower than --min-depth.
The area is --bounds, or that round --sites, or all that --budget reaches from --start.
A vehicle that uses a cut chart stays within the area.`,
		Example: `  orienteer convert stations.gpkg stations.csv
  orienteer convert coast.shp coast.geojson --sites stations.csv
  orienteer convert gebco.nc shoals.geojson --min-depth 4 --bounds 55.5,12.4,56.1,13.0`,
		Args: arguments("IN", "OUT"),
		RunE: c.run,
	}
	cmd.Flags().SortFlags = false
	cmd.Flags().StringVar(&c.sites, "sites", "", "Cut to the area of the sites in this `file`, and of --start")
	cmd.Flags().StringVar(&c.margin, "margin", "", "The `length` to keep on each side of them. The default is half the area's size, and 2 km at least")
	cmd.Flags().Float64SliceVar(&c.bounds, "bounds", nil, "Cut to `south,west,north,east`, in degrees")
	kept := []string{"budget", "start", "speed", "propulsion_power", "hotel_power", "datum", "crs", "min_depth", "bathymetry_positive"}
	var others []string
	for _, row := range settings.For(settings.Plan) {
		if !slices.Contains(kept, row.Name) && row.Group != settings.SiteFileGroup {
			others = append(others, row.Name)
		}
	}
	c.settings = settings.AddFlags(cmd.Flags(), settings.Plan, others...)
	groupFlags(cmd, settings.Plan)
	return cmd
}

func (c *convertCommand) run(cmd *cobra.Command, args []string) error {
	in, out := args[0], args[1]
	s, err := readSettings(cmd, c.settings)
	if err != nil {
		return err
	}
	if !slices.Contains(convert.Extensions, extensionOf(out)) {
		return usageErrorf("%s: the name must end in %s", out, strings.Join(convert.Extensions, " or "))
	}
	source, _ := gdal.SplitLayer(in)
	if err := atomicfile.CheckTarget(out, source, c.sites, c.settings.Config()); err != nil {
		return err
	}
	area, err := c.area(cmd, s)
	if err != nil {
		return err
	}
	result, err := interruptible(cmd.Context(), func() (convert.Result, error) { return convert.File(in, extensionOf(out), s, area) })
	if remark(cmd, result.Notes, result.Warnings); err != nil {
		return err
	}
	if err := atomicfile.Write(out, result.Content); err != nil {
		return err
	}
	if area != nil {
		result.Summary += fmt.Sprintf(", cut to %v", area)
	}
	cmd.PrintErrf("wrote %s: %s\n", out, result.Summary)
	return nil
}

// area is nil if no flag gives one.
func (c *convertCommand) area(cmd *cobra.Command, s settings.Settings) (*geo.Area, error) {
	var area geo.Area
	switch b := c.bounds; {
	case len(b) > 0 && c.sites != "":
		return nil, usageErrorf("give --bounds or --sites, not both")
	case len(b) > 0:
		if len(b) != 4 || !(-90 <= b[0] && b[0] < b[2] && b[2] <= 90 && math.Abs(b[1]) <= 360 && math.Abs(b[3]) <= 360 && b[1] != b[3]) {
			return nil, usageErrorf("--bounds is south,west,north,east in degrees, as in 55.5,12.4,56.1,13.0")
		}
		area = geo.Box(travel.LatLon{Lat: b[0], Lon: b[1]}, travel.LatLon{Lat: b[2], Lon: b[3]})
	case c.sites != "":
		places, err := surveyPlaces(cmd, c.sites, s)
		if err != nil {
			return nil, err
		}
		if area = geo.Around(places...); c.margin == "" {
			area = area.WithDetours()
		}
	case len(s.Start) > 0 && (s.Budget > 0 || c.margin != ""):
		start := geo.Typed(s.Start, true)
		if err := start.Validate(); err != nil {
			return nil, usageErrorf("--start is lat,lon: %w", err)
		}
		area = geo.Around(start.LatLon()).Grown(s.Range())
	case c.margin != "":
		return nil, usageErrorf("--margin needs --sites, --start or --bounds")
	default:
		return nil, nil
	}
	margin, err := settings.ParseNumber(cmp.Or(c.margin, "0"), "m", 0, 1e7)
	if err != nil {
		return nil, usageErrorf("--margin: %w", err)
	}
	return new(area.Grown(margin)), nil
}

// surveyPlaces are the sites of a file, and the start.
func surveyPlaces(cmd *cobra.Command, path string, s settings.Settings) ([]travel.LatLon, error) {
	list, err := readSites(cmd, path, sites.OptionsFrom(s))
	if err != nil {
		return nil, err
	}
	if !list.Geographic() && len(s.Datum) == 0 {
		return nil, usageErrorf("%s is in metres: give --datum, the lat,lon of their origin", path)
	}
	if list.Home == nil && list.Geographic() {
		list.Home = &list.Sites[0].Position // No route is planned, so any start will do.
	}
	v, err := newSurvey(cmd, surveyInputs{list: list, settings: s, onGlobe: true})
	if err != nil {
		return nil, err
	}
	return v.places(), nil
}
