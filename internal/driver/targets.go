package driver

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/orienteer/orienteer/internal/atomicfile"
	"github.com/orienteer/orienteer/internal/settings"
)

// CheckTargets makes sure that the files which a driver is to write can be, and are neither its sites nor any of some charts.
func CheckTargets(s settings.Settings, charts []string) error {
	if err := expandHome(&s); err != nil {
		return err
	}
	others := append(slices.Concat(charts, s.MappingFiles()), s.SitesFile)
	for _, target := range [][2]string{{"state_file", s.StateFile}, {"record_file", s.RecordFile}} {
		if target[1] == "" {
			continue
		}
		if err := atomicfile.CheckTarget(target[1], others...); err != nil {
			return fmt.Errorf("%s: %w", target[0], err)
		}
		others = append(others, target[1])
	}
	if s.StateFile != "" && s.StateFile == s.RecordFile {
		return errors.New("state_file and record_file are the same file")
	}
	return nil
}

// expandHome lets a parameter file name a place to write that does not depend on the working folder.
func expandHome(s *settings.Settings) error {
	for _, path := range []*string{&s.StateFile, &s.RecordFile} {
		if rest, ok := strings.CutPrefix(*path, "~/"); ok {
			home, err := os.UserHomeDir()
			if err != nil {
				return fmt.Errorf("%s: %w", *path, err)
			}
			*path = filepath.Join(home, rest)
		}
	}
	return nil
}
