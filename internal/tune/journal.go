package tune

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

const journalVersion = 1

// job is one mission.
type job struct {
	Trial    int    `json:"trial"`
	Scenario int    `json:"scenario"`
	Seed     uint64 `json:"seed"`
}

// line is a finished job. Each line names its study, so files may be copied and joined freely.
type line struct {
	Version int    `json:"version"`
	Study   string `json:"study"`
	job
	Result
}

// journal is a folder of finished jobs. Each process appends to a file of its own and reads them all,
// so resuming and merging are the same thing.
type journal struct {
	study string
	done  map[job]Result
	file  *os.File
}

func openJournal(folder, name, study string) (*journal, error) {
	if err := os.MkdirAll(folder, 0o750); err != nil {
		return nil, err
	}
	files, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}
	j := &journal{study: study, done: map[job]Result{}}
	for _, file := range files {
		if strings.HasSuffix(file.Name(), ".jsonl") {
			if err := j.read(filepath.Join(folder, file.Name())); err != nil {
				return nil, err
			}
		}
	}
	j.file, err = os.OpenFile(filepath.Join(folder, name+".jsonl"), os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
	return j, err
}

// read passes over lines that a kill cut short; their jobs are run again.
func (j *journal) read(path string) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	for i, text := range bytes.Split(data, []byte("\n")) {
		var l line
		switch {
		case !json.Valid(text):
		case json.Unmarshal(text, &l) != nil || l.Version != journalVersion:
			return fmt.Errorf("%s: line %d is not a trial that this release can read", path, i+1)
		case l.Study != j.study:
			return fmt.Errorf("%s: line %d: %w", path, i+1, errOtherStudy)
		default:
			// On the clock, a job that ran twice may have ended differently. A fault is never forgotten.
			if earlier, twice := j.done[l.job]; !twice || earlier.Fault == "" && l.Fault != "" {
				j.done[l.job] = l.Result
			}
		}
	}
	return nil
}

var errOtherStudy = errors.New("these trials are of other scenarios, settings or ranges; remove the folder, or choose another with --trials-dir")

// add starts its line with the line end, which sets it apart from one that was cut short.
func (j *journal) add(finished job, result Result) error {
	text, err := json.Marshal(line{journalVersion, j.study, finished, result})
	if err == nil {
		j.done[finished] = result
		_, err = j.file.Write(append([]byte("\n"), text...))
	}
	return err
}
