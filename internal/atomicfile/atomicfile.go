// Package atomicfile writes files whole or not at all.
package atomicfile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/google/renameio/v2/maybe"
)

// Write replaces the file at path by data, so that after a crash or a full disk it holds
// either the old content or the new. A symbolic link is followed, and an existing file keeps
// its permissions. Windows has no such guarantee, and gets a plain write.
func Write(path string, data []byte) error {
	target := path
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		target = resolved
	}
	write := maybe.WriteFile
	if info, err := os.Stat(target); err == nil && !info.Mode().IsRegular() {
		write = os.WriteFile // a pipe or a device must not be replaced by a file
	}
	if err := write(target, data, 0o666); err != nil {
		if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
			err = pathErr.Err // its path is that of the temporary file
		}
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return nil
}

// CheckTarget reports, before any long work, why path should not be written: it is a folder,
// its folder is missing, or it is one of the inputs under any name.
func CheckTarget(path string, inputs ...string) error {
	if folder, err := os.Stat(filepath.Dir(path)); err != nil || !folder.IsDir() {
		return fmt.Errorf("cannot write %s: there is no folder %s", path, filepath.Dir(path))
	}
	target, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil
	case err != nil:
		return fmt.Errorf("cannot write %s: %w", path, err)
	case target.IsDir():
		return fmt.Errorf("cannot write %s: it is a folder", path)
	}
	for _, input := range inputs {
		if source, err := os.Stat(input); err == nil && os.SameFile(source, target) {
			return fmt.Errorf("will not write %s: that would overwrite the input %s", path, input)
		}
	}
	return nil
}
