package charts

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/orienteer/orienteer/internal/formats/crs"
	"github.com/orienteer/orienteer/internal/gdal"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

// The object classes of IHO S-57 that bear on where a vehicle may go. See its appendix A, chapter 1.
var (
	// solidClasses are land, what is built or moored in the water, and what has not been surveyed.
	solidClasses = strings.Fields("LNDARE SLCONS CAUSWY DAMCON DYKCON DRYDOC FLODOC GATCON HULKES PONTON PYLONS PILPNT OFSPLF MORFAC " +
		"FSHFAC MARCUL OILBAR LOGPON BCNCAR BCNISD BCNLAT BCNSAW BCNSPP BOYCAR BOYINB BOYISD BOYLAT BOYSAW BOYSPP LITFLT LITVES UNSARE")
	obstructionClasses = []string{"OBSTRN", "UWTROC", "WRECKS"}
	depthClasses       = []string{"DEPARE", "DRGARE"}
)

const coverageClass = "M_COVR"

// s57Attributes are in metres below the chart's datum, and nil where they are unknown.
type s57Attributes struct {
	Class          string   `json:"layer"`
	Least          *float64 `json:"DRVAL1"`
	Greatest       *float64 `json:"DRVAL2"`
	Sounding       *float64 `json:"VALSOU"`
	KindOfWreck    any      `json:"CATWRK"`
	KindOfCoverage any      `json:"CATCOV"`
}

// blocks takes an unknown depth for none. Without a least depth, no obstruction is known to be deep enough.
func (a s57Attributes) blocks(minDepth float64) bool {
	const harmlessWreck, overHarmlessWreck = "1", 20 // Such a wreck has at least that many metres over it.
	switch {
	case slices.Contains(depthClasses, a.Class):
		return a.Least == nil || *a.Least < minDepth
	case !slices.Contains(obstructionClasses, a.Class) || minDepth == 0:
		return true
	case a.Sounding != nil:
		return *a.Sounding < minDepth
	}
	return fmt.Sprint(a.KindOfWreck) != harmlessWreck || minDepth > overHarmlessWreck
}

// readS57 reads a nautical chart, or several, with their corrections.
func (s *Shapes) readS57(layers []gdal.Layer, o Options) error {
	wanted := slices.Concat(solidClasses, obstructionClasses, depthClasses, []string{coverageClass})
	collections, err := gdal.Merged(slices.DeleteFunc(layers, func(l gdal.Layer) bool { return !slices.Contains(wanted, l.Name) }))
	if err != nil {
		return err
	}
	var seabed depthAreas
	for _, content := range collections {
		var collection geoObject
		if err := unmarshal(s.Name, content, &collection); err != nil {
			return err
		}
		for _, feature := range collection.Features {
			if err := s.addS57(feature, o.MinDepth, &seabed); err != nil {
				return err
			}
		}
	}
	if s.Vertices() == 0 && len(seabed) == 0 {
		return errors.New("it has no land, depth area or obstruction")
	}
	if len(s.Coverage) == 0 && o.Water {
		for _, area := range seabed {
			s.Coverage = append(s.Coverage, area.polygon.Clone())
		}
	}
	s.System, s.Depths = crs.WGS84, &Depths{Least: o.MinDepth, At: seabed.at}
	s.notef("land, structures, buoys, obstructions and depth areas are read; restricted areas, traffic lanes and bridges are not")
	return nil
}

func (s *Shapes) addS57(feature *geoObject, minDepth float64, seabed *depthAreas) error {
	var attributes s57Attributes
	if err := json.Unmarshal(feature.Properties, &attributes); err != nil {
		return fmt.Errorf("a feature's attributes cannot be read: %w", err)
	}
	var own Shapes
	if err := own.add(feature.Geometry, &own.Areas); err != nil {
		return err
	}
	if slices.Contains(depthClasses, attributes.Class) {
		own.Lines = nil // which stand for a cliff between two areas
		for _, polygon := range own.Areas {
			*seabed = append(*seabed, depthArea{polygon, polygon.Bound(), cmp.Or(attributes.Greatest, attributes.Least)})
		}
	}
	const covered = "1"
	switch {
	case attributes.Class == coverageClass && fmt.Sprint(attributes.KindOfCoverage) == covered:
		s.Coverage = append(s.Coverage, own.Areas...)
	case attributes.Class != coverageClass && attributes.blocks(minDepth):
		s.KeepOut, s.Lines, s.Points = append(s.KeepOut, own.Areas...), append(s.Lines, own.Lines...), append(s.Points, own.Points...)
	}
	return nil
}

type depthArea struct {
	polygon  orb.Polygon
	bound    orb.Bound
	greatest *float64
}

type depthAreas []depthArea

// at takes the least of the areas that overlap, as those of charts of different scales do.
func (areas depthAreas) at(points []op.Point, datum *travel.Datum) ([]float64, error) {
	found := make([]float64, len(points))
	for i, p := range points {
		place := datum.ToGeo(p)
		at := orb.Point{place.Lon, place.Lat}
		found[i] = math.NaN()
		for _, area := range areas {
			if area.greatest != nil && !(found[i] <= *area.greatest) && area.bound.Contains(at) && planar.PolygonContains(area.polygon, at) {
				found[i] = *area.greatest
			}
		}
	}
	return found, nil
}
