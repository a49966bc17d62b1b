package cli

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/orienteer/orienteer/internal/atomicfile"
	"github.com/orienteer/orienteer/internal/formats/fieldmap"
	"github.com/orienteer/orienteer/internal/record"
	"github.com/orienteer/orienteer/internal/report"
)

type reportCommand struct {
	outputs []string
	title   string
	mission int
	address string
}

func newReportCommand() *cobra.Command {
	var c reportCommand
	cmd := &cobra.Command{
		Use:   "report RECORDING...",
		Short: "Turn the node's recording of a mission into an HTML report",
		Long: `Turn the recording that the node writes to record_file into one HTML page that
works offline. The node may still be running, or may have been killed.
With --serve, the page is served instead, and follows the mission as it goes.
Several recordings are shown as those of one fleet.`,
		Example: `  orienteer report mission.jsonl
  orienteer report mission.jsonl --title "North basin" -o basin.html -o track.png
  orienteer report tern.jsonl skua.jsonl
  orienteer report mission.jsonl --serve 8080`,
		Args: func(cmd *cobra.Command, args []string) error {
			return arguments("RECORDING")(cmd, args[:min(1, len(args))])
		},
		RunE: c.run,
	}
	cmd.Flags().StringArrayVarP(&c.outputs, "output", "o", []string{"report.html"}, "Write a `file`: the report (.html), the track (.png, .svg) or the map of a field (.csv, .tif)")
	cmd.Flags().StringVar(&c.title, "title", "", "The report's title")
	cmd.Flags().IntVar(&c.mission, "mission", 0, "Which mission to show, counting from 1, if the file holds several. The default is the last")
	cmd.Flags().StringVar(&c.address, "serve", "", "Serve a live report at this `address`: a PORT on loopback, or HOST:PORT")
	cmd.MarkFlagsMutuallyExclusive("serve", "output")
	cmd.MarkFlagsMutuallyExclusive("serve", "mission")
	return cmd
}

func (c *reportCommand) run(cmd *cobra.Command, args []string) error {
	switch serves := cmd.Flags().Changed("serve"); {
	case serves && len(args) > 1:
		return usageErrorf("--serve follows one recording")
	case serves:
		return c.follow(cmd, args[0])
	}
	if err := checkReportFiles(c.outputs, args); err != nil {
		return err
	}
	var runs []report.Run
	for _, path := range args {
		mission, err := c.read(cmd, path)
		if err != nil {
			return err
		}
		runs = append(runs, report.Run{Name: cmp.Or(mission.Vehicle, filepath.Base(path)), Mission: mission})
		s, whose := mission.Summary(), ""
		if len(args) > 1 {
			whose = fmt.Sprintf("%.60q: ", runs[len(runs)-1].Name)
		}
		if _, err = fmt.Fprintf(cmd.OutOrStdout(), "%sVisited %s for a reward of %s in %s, with %s of %s left.\n", whose,
			countSites(s.Visits), number(s.Collected), quantity(s.Duration-s.Idle, "s"), quantity(s.Remaining, mission.Unit), quantity(s.Budget, mission.Unit)); err != nil {
			return err
		}
	}
	page := c.page(runs[0].Mission, args[0])
	if len(runs) > 1 {
		page.Runs, page.Fleet, page.Subtitle = runs, true, fmt.Sprintf("Recorded by %d vehicles. Each one's times count from the start of its own recording.", len(runs))
	}
	return writeReportFiles(cmd, c.outputs, page, nil)
}

func (c *reportCommand) read(cmd *cobra.Command, path string) (*record.Mission, error) {
	missions, err := record.ReadFile(path)
	if err != nil {
		return nil, err
	}
	if c.mission < 0 || c.mission > len(missions) {
		return nil, fmt.Errorf("%s: there is no mission %d; the last is %d", path, c.mission, len(missions))
	}
	if c.mission == 0 && len(missions) > 1 {
		warn(cmd, "%s holds %d missions; this is the last, and --mission picks another", path, len(missions))
	}
	return missions[cmp.Or(c.mission, len(missions))-1], nil
}

func (c *reportCommand) page(mission *record.Mission, path string) report.Page {
	page := report.Page{Title: cmp.Or(c.title, mission.Title, filepath.Base(path)), Subtitle: "Recorded", Runs: []report.Run{{Mission: mission}}}
	if mission.Started != "" {
		page.Subtitle += " from " + mission.Started
	}
	page.Subtitle += " in " + filepath.Base(path) + "."
	return page
}

func (c *reportCommand) follow(cmd *cobra.Command, path string) error {
	address, err := listenAddress(c.address)
	if err != nil {
		return err
	}
	handler, err := report.Live(path, func(mission *record.Mission) report.Page { return c.page(mission, path) })
	if err != nil {
		return err
	}
	return serve(cmd, address, handler)
}

func checkReportFiles(outputs, inputs []string, moreKinds ...string) error {
	kinds := slices.Concat([]string{".html", ".png", ".svg"}, moreKinds, fieldmap.Extensions)
	for _, path := range outputs {
		if !slices.Contains(kinds, strings.ToLower(filepath.Ext(path))) {
			return usageErrorf("-o %s: the name must end in one of %s", path, strings.Join(kinds, ", "))
		}
		if err := atomicfile.CheckTarget(path, inputs...); err != nil {
			return err
		}
	}
	return nil
}

func encodeMap(page report.Page, path string) (data []byte, _ error) {
	file, err := page.Map()
	if err == nil {
		data, err = file.Encode(extensionOf(path))
	}
	if err != nil {
		return nil, fmt.Errorf("cannot write %s: %w", path, err)
	}
	return data, nil
}

// writeReportFiles takes a recording for each of the page's vehicles. Those of a fleet get their names in the file's.
func writeReportFiles(cmd *cobra.Command, outputs []string, page report.Page, recordings [][]byte) (err error) {
	for _, path := range outputs {
		paths, contents := []string{path}, make([][]byte, 1)
		switch kind := strings.ToLower(filepath.Ext(path)); {
		case kind == ".html":
			contents[0], err = page.HTML()
		case slices.Contains(fieldmap.Extensions, kind):
			contents[0], err = encodeMap(page, path)
		case kind != ".jsonl":
			contents[0], err = page.Picture(kind[1:])
		case page.Fleet:
			paths, contents = nil, recordings
			for _, run := range page.Runs {
				paths = append(paths, pathOf(path, run.Name))
			}
		default:
			contents = recordings
		}
		for i, path := range paths {
			if err == nil {
				err = atomicfile.Write(path, contents[i])
			}
			if err != nil {
				return err
			}
			cmd.PrintErrf("Wrote %s\n", path)
		}
	}
	return nil
}
