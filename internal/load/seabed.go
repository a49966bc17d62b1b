package load

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/orienteer/orienteer/internal/settings"
	"github.com/orienteer/orienteer/planner/op"
)

// seabed gives the least depth under each site that some files give, or NaN. It is nil if none of them gives any.
func seabed(files []shapeFile, survey Survey) (found []float64, _ error) {
	points := make([]op.Point, len(survey.Sites))
	for i, site := range survey.Sites {
		points[i] = site.Position
	}
	for _, file := range files {
		if file.Depths == nil || file.Depths.At == nil || len(points) == 0 {
			continue
		}
		depths, err := file.Depths.At(points, survey.Datum)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", file.Name, err)
		}
		if found == nil {
			found = depths
		}
		for i, depth := range depths {
			if math.IsNaN(found[i]) || depth < found[i] {
				found[i] = depth
			}
		}
	}
	return found, nil
}

// reviewDepths tells of sites below the seabed, and of those where no depth is known.
func (f *Files) reviewDepths(s settings.Settings, survey Survey) (warnings []string) {
	depths, err := seabed(f.shapes, survey)
	if err != nil {
		return []string{err.Error()}
	}
	var buried, unknown []string
	for i, depth := range depths {
		switch site := survey.Sites[i]; {
		case math.IsNaN(depth):
			unknown = append(unknown, fmt.Sprintf("%.60q", site.ID))
		case site.Position.Z < 0 && -site.Position.Z > depth:
			buried = append(buried, fmt.Sprintf("%.60q (%.4g m down, in %.4g m of water)", site.ID, -site.Position.Z, max(depth, 0)))
		}
	}
	if len(buried) > 0 {
		warnings = append(warnings, "deeper than the seabed, so the vehicle would dive into it: "+firstFew(buried))
	}
	covered := slices.ContainsFunc(f.shapes, func(file shapeFile) bool { return len(file.Coverage) > 0 })
	if len(unknown) > 0 && covered && !s.UnknownFree {
		warnings = append(warnings, "no depth is known at "+firstFew(unknown)+"; such water is closed, unless unknown_is_free is set")
	}
	return warnings
}

func firstFew(items []string) string {
	const most = 20
	if len(items) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(items[:most], ", "), len(items)-most)
	}
	return strings.Join(items, ", ")
}

// checkWayUp refuses a grid that does not say which way is up, if the usual way leaves most of the sites on dry land.
func (f *Files) checkWayUp(survey Survey) error {
	for i, file := range f.shapes {
		if file.Depths == nil || !file.Depths.UpAssumed {
			continue
		}
		depths, err := seabed(f.shapes[i:i+1], survey)
		if err != nil {
			return err
		}
		dry, wet := 0, 0
		for _, depth := range depths {
			if depth < 0 {
				dry++
			} else if depth > 0 {
				wet++
			}
		}
		if dry > 2*wet {
			return fmt.Errorf("%s: its numbers are positive at most of the sites, and it does not say what that means; "+
				"give --bathymetry-positive down if they are depths, or up if they are heights", file.Name)
		}
	}
	return nil
}
