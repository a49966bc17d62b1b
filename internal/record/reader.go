package record

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
)

var (
	headerStart     = []byte(`{"format":"` + formatName + `"`)
	errNotRecording = errors.New("not a mission recording")
	errTooLarge     = fmt.Errorf("over the limit of %d MiB for a recording", maxFileSize>>20)
)

// Mission is a run and those that resumed it, joined. Times never go back, and site numbers
// count from zero in the order in which the sites first appear.
type Mission struct {
	Header
	Entries []Entry
}

// Read reads the missions of a recording, oldest first. There is at least one.
// A run's last line may be cut short; damage anywhere else is an error that names the line.
func Read(in io.Reader) ([]*Mission, error) {
	limited := &io.LimitedReader{R: in, N: maxFileSize + 1}
	lines := bufio.NewScanner(limited)
	lines.Buffer(nil, maxFileSize+2)
	var r reader
	for number := 1; lines.Scan(); number++ {
		if err := r.line(number, lines.Bytes()); err != nil {
			return nil, err
		}
	}
	switch {
	case lines.Err() != nil:
		return nil, lines.Err()
	case limited.N == 0:
		return nil, errTooLarge
	case len(r.missions) == 0:
		return nil, fmt.Errorf("%w: it has no header", errNotRecording)
	}
	return r.missions, nil
}

type reader struct {
	missions []*Mission
	cut      error // a line that did not parse, forgiven if its run ends there

	offset, now float64
	numbers     map[int]int // from this run's site numbers to the mission's
	stale       []int       // sites of the run before, which the next frame replaces
	sites       int
}

func (r *reader) line(number int, text []byte) error {
	var err error
	switch {
	case len(bytes.TrimSpace(text)) == 0:
		return nil
	case bytes.HasPrefix(text, headerStart) || bytes.HasPrefix(headerStart, text):
		r.cut = nil
		err = r.header(text)
	case r.cut != nil:
		return r.cut
	case len(r.missions) == 0:
		return fmt.Errorf("%w: it does not start with %s", errNotRecording, headerStart)
	default:
		err = r.entry(text)
	}
	if err == nil {
		return nil
	}
	err = fmt.Errorf("line %d: %w", number, err)
	if syntax := new(json.SyntaxError); errors.As(err, &syntax) {
		r.cut = err
		return nil
	}
	return err
}

func (r *reader) header(text []byte) error {
	var header Header
	if err := json.Unmarshal(text, &header); err != nil {
		return err
	}
	if header.Version < 1 || header.Version > Version {
		return fmt.Errorf("the recording has version %d, and this release reads up to %d", header.Version, Version)
	}
	if !header.Resumed || len(r.missions) == 0 {
		*r = reader{missions: append(r.missions, &Mission{Header: header}), numbers: map[int]int{}}
		return nil
	}
	r.offset = r.now
	r.stale = append(r.stale, slices.Sorted(maps.Values(r.numbers))...)
	clear(r.numbers)
	r.add(Entry{Time: r.now, Note: "The node started again and resumed the mission."})
	return nil
}

func (r *reader) entry(text []byte) error {
	var entry Entry
	if err := json.Unmarshal(text, &entry); err != nil {
		return err
	}
	if entry.Time += r.offset; entry.Time < r.now || entry.Time > maxFigure {
		return fmt.Errorf("the time %g s does not follow %g s", entry.Time, r.now)
	}
	if entry.Field != nil {
		if err := entry.Field.validate(); err != nil {
			return err
		}
	}
	if entry.Frame != nil {
		if err := r.renumber(entry.Frame); err != nil {
			return err
		}
	}
	r.add(entry)
	return nil
}

func (r *reader) add(entry Entry) {
	mission := r.missions[len(r.missions)-1]
	mission.Entries = append(mission.Entries, entry)
	r.now = entry.Time
}

func (r *reader) renumber(frame *Frame) error {
	for i, site := range frame.Sites {
		if _, known := r.numbers[site.Number]; !known {
			r.numbers[site.Number] = r.sites
			r.sites++
		}
		frame.Sites[i].Number = r.numbers[site.Number]
	}
	for i, change := range frame.Rewards {
		n, known := r.numbers[int(change[0])]
		if !known {
			return fmt.Errorf("a reward for site number %g, which has not appeared", change[0])
		}
		frame.Rewards[i][0] = float64(n)
	}
	for i, removed := range frame.Removed {
		n, known := r.numbers[removed]
		if !known {
			return fmt.Errorf("the removal of site number %d, which has not appeared", removed)
		}
		frame.Removed[i] = n
		delete(r.numbers, removed)
	}
	frame.Removed, r.stale = append(frame.Removed, r.stale...), nil
	return nil
}
