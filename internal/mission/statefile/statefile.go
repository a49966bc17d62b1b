// Package statefile keeps a mission on disk, so that it can resume after a crash.
//
// A file is three lines: a header with the format's version and the CRC-32 of the rest,
// the mission as JSON, and its sites as JSON.
package statefile

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io/fs"
	"os"
	"time"

	"github.com/orienteer/orienteer/internal/atomicfile"
	"github.com/orienteer/orienteer/internal/mission"
	"github.com/orienteer/orienteer/planner/op"
)

const (
	version = 1
	header  = "orienteer-state %d crc32 %08x\n"
)

// File is a mission's state file. It belongs to one goroutine at a time.
type File struct {
	path    string
	refused bool // the file there could not be resumed, and must not be lost

	sites   []op.Site
	encoded []byte // sites, which change far less often than the rest
}

// State is what a file holds. Its JSON names are a stored format: add to them, but never change one.
type State struct {
	Clock   time.Duration `json:"clock_ns"`
	FrameID string        `json:"frame_id"`
	// Tuned holds the settings that were changed under way.
	Tuned map[string]Tuning `json:"tuned,omitempty"`
	mission.Snapshot
}

// Tuning is a setting's value at launch, and the value that it was given later.
type Tuning struct {
	Launch any `json:"launch"`
	Live   any `json:"live"`
}

// Resume gives restore what the file at path holds, and says whether there was one.
//
// If the file is damaged, or restore refuses it, the error says so. The File is usable
// even then: it moves the old one aside before it first saves.
func Resume(path string, restore func(State) error) (file *File, resumed bool, err error) {
	file = &File{path: path}
	data, err := os.ReadFile(path) //nolint:gosec // The user names the file.
	if errors.Is(err, fs.ErrNotExist) {
		return file, false, nil
	}
	var snapshot State
	if err == nil {
		snapshot, err = decode(data)
	}
	if err == nil {
		err = restore(snapshot)
	}
	if err != nil {
		file.refused = true
		err = fmt.Errorf("the state file %s cannot be resumed: %w", path, err)
	}
	return file, err == nil, err
}

// Save replaces the file. After a crash or a full disk it holds this snapshot or the one before.
func (f *File) Save(snapshot State) error {
	data, err := f.encode(snapshot)
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", f.path, err)
	}
	if f.refused {
		if err := setAside(f.path); err != nil {
			return err
		}
		f.refused = false
	}
	return atomicfile.Write(f.path, data)
}

// Retire keeps the file of a mission that is over as path.previous, in place of the one before, and gives that name.
func (f *File) Retire() (kept string, err error) {
	kept = f.path + ".previous"
	return kept, os.Rename(f.path, kept)
}

// setAside renames a file to the first free name of path.damaged-1, path.damaged-2 and so on.
func setAside(path string) error {
	if info, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) || err == nil && !info.Mode().IsRegular() {
		return nil
	}
	for i := 1; ; i++ {
		aside := fmt.Sprintf("%s.damaged-%d", path, i)
		if _, err := os.Lstat(aside); err != nil {
			return os.Rename(path, aside)
		}
	}
}

// site is the stored form of an [op.Site].
type site struct {
	ID          string  `json:"id"`
	X           float64 `json:"x"`
	Y           float64 `json:"y"`
	Z           float64 `json:"z,omitempty"`
	Reward      float64 `json:"reward"`
	ServiceTime float64 `json:"service_time,omitempty"`
	Required    bool    `json:"required,omitempty"`
}

func (f *File) encode(snapshot State) ([]byte, error) {
	sites := snapshot.Sites
	if len(sites) == 0 || len(sites) != len(f.sites) || &sites[0] != &f.sites[0] {
		encoded, err := encodeSites(sites)
		if err != nil {
			return nil, err
		}
		f.sites, f.encoded = sites, encoded
	}
	progress, err := json.Marshal(snapshot)
	if err != nil {
		return nil, err
	}
	progress = append(progress, '\n')
	sum := crc32.Update(crc32.ChecksumIEEE(progress), crc32.IEEETable, f.encoded)
	return bytes.Join([][]byte{fmt.Appendf(nil, header, version, sum), progress, f.encoded}, nil), nil
}

func encodeSites(sites []op.Site) ([]byte, error) {
	var stored []site
	if sites != nil {
		stored = make([]site, len(sites))
	}
	for i, s := range sites {
		stored[i] = site{s.ID, s.Position.X, s.Position.Y, s.Position.Z, s.Reward, s.ServiceTime, s.Required}
	}
	encoded, err := json.Marshal(stored)
	return append(encoded, '\n'), err
}

func decode(data []byte) (State, error) {
	var snapshot State
	first, body, _ := bytes.Cut(data, []byte("\n"))
	var written int
	var sum uint32
	switch read, _ := fmt.Sscanf(string(first[:min(len(first), 64)])+"\n", header, &written, &sum); {
	case read == 0 || written < 1:
		return snapshot, errors.New("it is damaged, or is not a state file: the header is missing")
	case written > version:
		return snapshot, fmt.Errorf("it has format %d, and this release reads up to %d", written, version)
	case sum != crc32.ChecksumIEEE(body) || read < 2:
		return snapshot, errors.New("it is damaged: the checksum does not match")
	}
	progress, list, _ := bytes.Cut(body, []byte("\n"))
	var stored []site
	if err := errors.Join(json.Unmarshal(progress, &snapshot), json.Unmarshal(list, &stored)); err != nil {
		return snapshot, fmt.Errorf("it is damaged: %w", err)
	}
	if stored != nil {
		snapshot.Sites = make([]op.Site, len(stored))
	}
	for i, s := range stored {
		snapshot.Sites[i] = op.Site{
			ID: s.ID, Position: op.Point{X: s.X, Y: s.Y, Z: s.Z}, Reward: s.Reward, ServiceTime: s.ServiceTime, Required: s.Required,
		}
	}
	return snapshot, nil
}
