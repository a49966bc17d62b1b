package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/orienteer/orienteer/internal/area"
	"github.com/orienteer/orienteer/internal/formats/sites"
	"github.com/orienteer/orienteer/internal/geo"
	"github.com/orienteer/orienteer/internal/load"
	"github.com/orienteer/orienteer/internal/settings"
)

// readSettings applies the flags, and prints their warnings.
func readSettings(cmd *cobra.Command, flags *settings.Flags) (settings.Settings, error) {
	s, warnings, err := flags.Settings()
	for _, warning := range warnings {
		warn(cmd, "%s", warning)
	}
	if err != nil && flags.Config() == "" {
		err = usageError{err}
	}
	return s, err
}

// readSites reads a file, or standard input for "-", and says how it was understood.
func readSites(cmd *cobra.Command, path string, options sites.Options) (sites.List, error) {
	list, err := interruptible(cmd.Context(), func() (sites.List, error) {
		if path == "-" {
			return sites.ReadFrom("standard input", cmd.InOrStdin(), options)
		}
		return sites.Read(path, options)
	})
	remark(cmd, list.Notes, list.Warnings)
	return list, err
}

// sitesOrArea lets SITES be left out, where the flags may name an area.
func sitesOrArea(more ...string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) == len(more) && (cmd.Flags().Changed("area") || cmd.Flags().Changed("config")) {
			return nil
		}
		return arguments(append([]string{"SITES"}, more...)...)(cmd, args)
	}
}

// firstOf is empty if there is none.
func firstOf(args []string) string {
	if len(args) == 0 {
		return ""
	}
	return args[0]
}

// readSurvey reads the file of sites, if there is a path, and lays those of the area, if there is one.
func readSurvey(cmd *cobra.Command, path string, s settings.Settings) (in surveyInputs, err error) {
	if in.settings = s; path+s.Area == "" {
		return in, usageErrorf("%s needs SITES, or --area", cmd.Name())
	}
	if path != "" {
		if in.list, err = readSites(cmd, path, sites.OptionsFrom(s)); err != nil || s.Area == "" {
			return in, err
		}
	}
	laid, err := interruptible(cmd.Context(), func() (sites.List, error) { return area.Sites(s) })
	if remark(cmd, laid.Notes, laid.Warnings); err != nil {
		return in, err
	}
	in.laid = make(map[string]bool, len(laid.Sites))
	for _, site := range laid.Sites {
		in.laid[site.ID] = true
	}
	in.list, err = area.Join(in.list, laid)
	return in, err
}

// readCharts reads the files that the settings name, and says how they were understood.
func readCharts(cmd *cobra.Command, s settings.Settings, extent *geo.Area) (*load.Files, error) {
	files, err := interruptible(cmd.Context(), func() (*load.Files, error) { return load.Read(s, extent) })
	if err == nil {
		notes, warnings := files.Remarks()
		remark(cmd, notes, warnings)
	}
	return files, err
}

func remark(cmd *cobra.Command, notes, warnings []string) {
	for _, note := range notes {
		cmd.PrintErrln(note)
	}
	for _, warning := range warnings {
		warn(cmd, "%s", warning)
	}
}

// interruptible runs work that takes no context, and gives up on it when ctx ends.
func interruptible[T any](ctx context.Context, work func() (T, error)) (T, error) {
	type outcome struct {
		value T
		err   error
	}
	done := make(chan outcome, 1)
	go func() {
		value, err := work()
		done <- outcome{value, err}
	}()
	select {
	case o := <-done:
		return o.value, o.err
	case <-ctx.Done():
		var none T
		return none, ctx.Err()
	}
}
