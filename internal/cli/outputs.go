package cli

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/orienteer/orienteer/internal/atomicfile"
	"github.com/orienteer/orienteer/internal/draw"
	"github.com/orienteer/orienteer/internal/formats/routes"
	"github.com/orienteer/orienteer/internal/report"
	"github.com/orienteer/orienteer/planner/op"
	"github.com/orienteer/orienteer/planner/travel"
)

func outputExtensions() []string {
	var extensions []string
	for _, format := range routes.Formats {
		extensions = append(extensions, format.Extension)
	}
	return append(extensions, ".json", ".html", ".svg", ".png")
}

func extensionList() string { return strings.Join(outputExtensions(), " ") }

func extensionOf(path string) string { return strings.ToLower(filepath.Ext(path)) }

func needsDatum(path string) bool {
	format, _ := routes.ByExtension(extensionOf(path))
	return format.NeedsDatum
}

// checkOutputs finds, before the search, what would keep a file from being written after it.
func checkOutputs(paths []string, hasDatum bool, inputs []string) error {
	for _, path := range paths {
		if !slices.Contains(outputExtensions(), extensionOf(path)) {
			return usageErrorf("-o %s: the extension picks the format, and must be one of %s", path, extensionList())
		}
		if err := atomicfile.CheckTarget(path, inputs...); err != nil {
			return err
		}
		if needsDatum(path) && !hasDatum {
			return usageErrorf("-o %s needs latitude and longitude, but the sites are in metres: give --datum, the lat,lon of their origin", path)
		}
	}
	return nil
}

// checkNotStdin refuses to write the file that the shell has put on standard input.
func checkNotStdin(cmd *cobra.Command, paths []string) error {
	stdin, ok := cmd.InOrStdin().(*os.File)
	if !ok {
		return nil
	}
	source, _ := stdin.Stat()
	for _, path := range paths {
		if target, err := os.Stat(path); err == nil && os.SameFile(source, target) {
			return fmt.Errorf("will not write %s: that would overwrite the input", path)
		}
	}
	return nil
}

// write writes each file that it can.
func (p *plan) write(cmd *cobra.Command, paths []string, picture draw.Picture) error {
	return writeAll(cmd, paths, func(path string) ([]byte, error) {
		if isMission(path) {
			return p.encodeMission(cmd, path)
		}
		return p.encodeOverview(cmd, path, picture, func() any { return p.report() }, p.briefing)
	})
}

func writeAll(cmd *cobra.Command, paths []string, encode func(path string) ([]byte, error)) error {
	var failures []error
	for _, path := range paths {
		data, err := encode(path)
		if err != nil {
			failures = append(failures, fmt.Errorf("cannot write %s: %w", path, err))
		} else if err := atomicfile.Write(path, data); err != nil {
			failures = append(failures, err)
		} else {
			cmd.PrintErrln("wrote", path)
		}
	}
	return errors.Join(failures...)
}

// isMission says whether a file is in a format that holds one vehicle's route.
func isMission(path string) bool {
	_, ok := routes.ByExtension(extensionOf(path))
	return ok
}

func (p *plan) encodeMission(cmd *cobra.Command, path string) ([]byte, error) {
	format, _ := routes.ByExtension(extensionOf(path))
	for _, caveat := range format.Caveats(&p.itinerary) {
		warn(cmd, "%s: %s", path, caveat)
	}
	return format.Encode(&p.itinerary)
}

// encodeOverview makes the JSON, the briefing or a picture.
func (v *survey) encodeOverview(cmd *cobra.Command, path string, picture draw.Picture, result func() any, briefing func(draw.Picture) report.Briefing) ([]byte, error) {
	extension := extensionOf(path)
	if extension == ".json" {
		data, err := json.Marshal(result())
		return append(data, '\n'), err
	}
	bar := newProgress(cmd, "drawing", 0)
	defer bar.Close()
	if v.model != nil {
		picture.Chart = v.model.Outline()
		if err := v.addFences(&picture); err != nil {
			return nil, err
		}
	}
	if extension == ".html" {
		return briefing(picture).HTML()
	}
	return draw.Render(picture, extension[1:])
}

// picture leaves out the chart, which is slow to trace and seldom wanted.
func (p *plan) picture() draw.Picture {
	picture := draw.Picture{
		Title: fmt.Sprintf("Reward %s; cost %s", p.rewardWords(p.Reward, len(p.Route)), p.costWords(p.Cost)),
		Sites: p.problem.Sites, Visited: p.Route, Path: p.path(), Unreachable: p.unreachable(), Unitless: p.benchmark,
	}
	if p.geographic {
		picture.Datum = p.datum
	}
	return picture
}

func (p *plan) path() (points []op.Point) {
	for _, stop := range p.itinerary.Stops {
		points = append(points, stop.Position)
	}
	return points
}

// addFences marks the zones that the chart's outline would show as land.
func (v *survey) addFences(picture *draw.Picture) error {
	for _, zone := range v.files.Fences() {
		ring, err := zone.Ring()
		if err != nil {
			return err
		}
		var outline []op.Point
		for _, corner := range ring {
			if at, err := v.datum.ToLocal(travel.LatLon{Lat: corner.Lat(), Lon: corner.Lon()}); err == nil {
				outline = append(outline, at)
			}
		}
		if outline = append(outline, outline[:min(1, len(outline))]...); zone.Inclusion {
			picture.Fences = append(picture.Fences, outline)
		} else {
			picture.KeepOut = append(picture.KeepOut, outline)
		}
	}
	return nil
}
