// Package tsplib reads the benchmark formats of the orienteering literature: OPLib, the
// TSPLIB files that it extends, the classic format of Tsiligirides and Chao, Chao's for teams, and Cordeau's with time windows.
package tsplib

import (
	"bytes"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/orienteer/orienteer/planner/op"
)

// maxNodes bounds DIMENSION, which sizes allocations before the data is seen.
const maxNodes = 2_000_000

var keywordLine = regexp.MustCompile(`(^|[\r\n])[ \t]*(DIMENSION|EDGE_WEIGHT_TYPE)[ \t]*:`)

// vastDimension finds a size that may be over the limit, before any memory is spent on the lines.
var vastDimension = regexp.MustCompile(`DIMENSION[ \t]*:[ \t]*(\d{7,})`)

// Sniff says whether UTF-8 text looks like one of the formats.
func Sniff(text []byte) bool {
	head := text[:min(len(text), 1<<14)]
	lines := splitLines(head)
	return keywordLine.Match(head) || sniffClassic(lines) || sniffTeam(lines) || sniffWindows(lines)
}

// Instance is what a file holds.
type Instance struct {
	op.Problem
	Vehicles int      // each with the problem's start, end and budget
	Depots   []string // the node numbers of the start and the end
}

// Parse reads UTF-8 text as a problem; name is for messages. A site's id is its node number
// in the file: from 1, or for a team or with windows from 0. A TSPLIB file has no scores or limit: its sites are worth 1 each and
// its budget is 0. The costs of OPLib and TSPLIB files are tied to the depot, so the start
// must not be moved, nor the end put at another point.
func Parse(name string, text []byte) (Instance, error) {
	if m := vastDimension.FindSubmatch(text[:min(len(text), 1<<14)]); m != nil {
		if size, err := strconv.Atoi(string(m[1])); err != nil || size > maxNodes {
			return Instance{}, fmt.Errorf("%s: DIMENSION %.40q is not a whole number from 1 to %d", name, m[1], maxNodes)
		}
	}
	parse := parseOPLib
	lines := splitLines(text)
	switch {
	case sniffClassic(lines):
		parse = parseClassic
	case sniffTeam(lines):
		parse = parseTeam
	case sniffWindows(lines):
		parse = parseWindows
	}
	problem, err := parse(lines)
	if err == nil {
		err = problem.Validate()
	}
	if err != nil {
		return Instance{}, fmt.Errorf("%s: %w", name, err)
	}
	return problem, nil
}

// line is a line that is not blank.
type line struct {
	number int
	text   string
}

func splitLines(text []byte) []line {
	all := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(bytes.TrimPrefix(text, []byte("\ufeff"))))
	var lines []line
	number := 0
	for s := range strings.Lines(all) {
		number++
		if s = strings.TrimSpace(s); s != "" {
			lines = append(lines, line{number, s})
		}
	}
	return lines
}

func (l line) errorf(format string, args ...any) error {
	return fmt.Errorf("line %d: %s", l.number, fmt.Sprintf(format, args...))
}

// numbers appends the line's fields to dst.
func (l line) numbers(dst []float64) ([]float64, error) {
	for field := range strings.FieldsSeq(l.text) {
		v, err := strconv.ParseFloat(field, 64)
		if err != nil || math.IsNaN(v) || math.IsInf(v, 0) {
			return nil, l.errorf("%.40q is not a finite number", field)
		}
		dst = append(dst, v)
	}
	return dst, nil
}

// row is the line's fields, which must be the named columns.
func (l line) row(columns ...string) ([]float64, error) {
	values, err := l.numbers(make([]float64, 0, len(columns)))
	if err == nil && len(values) != len(columns) {
		err = l.errorf("%d numbers, where %d are expected (%s)", len(values), len(columns), strings.Join(columns, ", "))
	}
	return values, err
}
